import { countBy, max } from '../../model/collections.js';
import { EntrawlError } from '../../model/errors.js';
import { quoted } from '../../text/escape.js';
import type { RowOptions } from '../row.js';
import { CsvParser, type GridRow } from './csv.js';
import { countHeadings, HEADER_SAMPLE, hasNameHeading, isFilled, openingRows } from './header.js';

/** On a tie the first wins, since a comma is the likeliest to be part of a value. */
const DELIMITERS = ['\t', ';', ',', '|'];
const ONE_COLUMN = '\n';
const NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({ tab: '\t', '\\t': '\t', comma: ',', semicolon: ';', pipe: '|', space: ' ', none: ONE_COLUMN }),
);
/** Excel's hint. */
const SEP_LINE = /^"?sep=([^\n"])"?[,;\t ]*\n/i;
/** How far down one usual heading marks its delimiter. Further down it takes a plain "name", or two, above regular rows. */
const HEADER_ROWS = 10;
const REGULAR = 0.6;

function sampleOf(head: string, delimiter: string, options: RowOptions): GridRow[] {
  const parser = new CsvParser(delimiter);
  const rows = [...parser.push(head), ...parser.end()].filter(isFilled);
  const stated = rows.findIndex(({ line }) => line === options.headerRow);
  return stated < 0 ? openingRows(rows, options) : rows.slice(stated, stated + HEADER_SAMPLE);
}

/** The share of rows that have the commonest number of cells above one. */
function regularity(rows: readonly GridRow[]): number {
  const widths = countBy(rows.map(({ cells }) => cells.length).filter((width) => width > 1));
  return max(widths.values()) / (rows.length || 1);
}

function detected(head: string, options: RowOptions): string {
  const [firstLine] = sampleOf(head, ONE_COLUMN, options);
  const startsWithHeading = firstLine !== undefined && countHeadings(firstLine, options) > 0;
  const trials = DELIMITERS.map((delimiter) => {
    const rows = sampleOf(head, delimiter, options);
    const isList = startsWithHeading && rows[0]?.cells.length === 1;
    const headsTheRest = (row: GridRow, i: number): boolean =>
      !isList && (hasNameHeading(row) || countHeadings(row, options) > 1) && regularity(rows.slice(i + 1)) >= REGULAR;
    const wide = rows.filter((row, i) => row.cells.length > 1 && (i < HEADER_ROWS || headsTheRest(row, i)));
    const headings = max(wide.map((row) => countHeadings(row, options)));
    // Under a lone "name", commas belong to the names, unless that was a title and a real header follows.
    const hasHeader = headings > 1 || (wide[0] !== undefined && hasNameHeading(wide[0]));
    const fits = isList ? hasHeader : headings > 0 || regularity(rows) >= REGULAR;
    return { delimiter, score: fits ? headings + regularity(rows) : 0 };
  });
  const best = trials.reduce((a, b) => (b.score > a.score ? b : a));
  return best.score > 0 ? best.delimiter : ONE_COLUMN;
}

function named(delimiter: string): string {
  const character = NAMES.get(delimiter.toLowerCase()) ?? delimiter;
  if (character.length === 1 && character !== '"') return character;
  const message = `--delimiter ${quoted(delimiter)} must be one character, or tab, comma, semicolon, pipe, space or none.`;
  throw new EntrawlError('invalid_option', message);
}

/** The delimiter of a text that starts with `head`, and that start with any `sep=` line left blank. */
export function findDelimiter(head: string, options: RowOptions): { delimiter: string; head: string } {
  const hint = SEP_LINE.exec(head);
  const rest = hint ? head.slice(hint[0].length - 1) : head;
  if (options.delimiter !== undefined) return { delimiter: named(options.delimiter), head: rest };
  return { delimiter: hint?.[1] ?? detected(rest, options), head: rest };
}

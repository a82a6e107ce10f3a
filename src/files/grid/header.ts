import { max } from '../../model/collections.js';
import { quoted } from '../../text/escape.js';
import { fileFault, located } from '../faults.js';
import { headingKey, isUsualHeading } from '../headings.js';
import { LIST_HEADING, type RowOptions } from '../row.js';
import type { GridRow } from './csv.js';

/** The rows that are looked at to find the header. */
export const HEADER_SAMPLE = 50;
/** The most rows of title above the heading of a one-column list. */
const LIST_TITLE_ROWS = 3;

export interface Header {
  /** Data starts below this line. */
  line: number;
  /** An empty one marks a column without a heading. */
  cells: string[];
}

/** Whether a row holds anything. The fence round a table that was copied from Markdown is nothing. */
export function isFilled({ cells, fault }: GridRow): boolean {
  if (cells.length === 1 && /^```\w*$/.test(cells[0]!)) return false;
  return fault !== undefined || cells.some((cell) => cell !== '');
}

export function isNumeric(cell: string): boolean {
  return /^[-+$€£]?\d[\d.,\s]*%?$/.test(cell);
}

export function countHeadings({ cells }: GridRow, { headings = [] }: RowOptions): number {
  const wanted = new Set(headings.filter((heading) => heading !== undefined).map(headingKey));
  const isWanted = (cell: string): boolean => wanted.size > 0 && wanted.has(headingKey(cell));
  return cells.slice(0, 200).filter((cell) => isUsualHeading(cell) || isWanted(cell)).length;
}

const filledCount = ({ cells }: GridRow): number => cells.filter((cell) => cell !== '').length;
const isComment = ({ cells: [first = ''] }: GridRow): boolean => /^(#|\/\/) ./.test(first);

/** The first row about as wide as the table, unless a narrower one above, or a wider one just below, reads more like it. */
function tableHeader(rows: readonly GridRow[], options: RowOptions): GridRow {
  const counts = rows.map(filledCount).sort((a, b) => b - a);
  // The widest row may be a broken one.
  const width = Math.max(2, counts[rows.length > 2 ? 1 : 0]!);
  const first = rows.findIndex((row) => filledCount(row) * 2 > width);
  const wide = rows[first]!;
  const above = rows.slice(0, first).filter(({ cells }) => cells.length >= width);
  const wider = rows.slice(first + 1).find((row) => filledCount(row) > filledCount(wide));
  const below = wider && rows.indexOf(wider) <= first + 5 && !wider.cells.some(isNumeric) ? [wider] : [];
  return [...above, ...below].reduce((a, b) => (countHeadings(b, options) > countHeadings(a, options) ? b : a), wide);
}

function headerless(rows: readonly GridRow[]): Header {
  const width = max(rows.map(({ cells }) => cells.length));
  const isUsed = (column: number): boolean => rows.some(({ cells }) => cells[column]);
  const cells = Array.from({ length: width }, () => '');
  const used = cells.map((_, column) => column).filter(isUsed);
  if (used.length === 1) cells[used[0]!] = LIST_HEADING;
  return { line: 0, cells };
}

function statedHeader(rows: readonly GridRow[], line: number, file: string): Header {
  const header = line === 0 ? headerless(rows) : rows.find((row) => row.line === line);
  if (!header) throw fileFault({ file, line }, 'there are no headings here. Check --header-row.');
  return header;
}

/** Finds the header among a table's first filled rows, and warns where that takes a guess. */
export function findHeader(sample: readonly GridRow[], file: string, options: RowOptions): Header {
  if (options.headerRow !== undefined) return statedHeader(sample, options.headerRow, file);
  const plain = sample.filter((row) => !isComment(row) || (row.cells.length > 1 && countHeadings(row, options) > 0));
  const rows = (plain.length > 0 ? plain : sample).slice(0, HEADER_SAMPLE);
  const warn = (line: number, cause: string): void =>
    options.onWarning?.({ code: 'header_guessed', message: located({ file, line }, cause) });

  if (rows.some((row) => filledCount(row) > 1)) {
    const header = tableHeader(rows, options);
    if (header !== rows[0] && countHeadings(header, options) === 0) {
      warn(header.line, 'taken as the headings, and the lines above as a title. If that is wrong, pass --header-row.');
    }
    return header;
  }
  // In a list, a heading further down must stand after a gap, or a name like "Model" would cost the names above it.
  const startsBlock = (row: GridRow, index: number): boolean => index === 0 || row.line > rows[index - 1]!.line + 1;
  const heading = rows
    .slice(0, LIST_TITLE_ROWS + 1)
    .find((row, index) => startsBlock(row, index) && countHeadings(row, options) > 0);
  if (heading) return heading;
  const { line, cells } = rows[0]!;
  warn(line, `${quoted(cells.join(''))} was read as a name. If it is a heading, pass --header-row ${line}.`);
  return { ...headerless(rows), line: line - 1 };
}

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
/** The cells of a row that are looked at. */
const MOST_HEADINGS = 200;
/** How far below the first wide row a better header is looked for. */
const ROWS_BELOW = 5;
const TITLE_SKIPPED = 'taken as the headings, and the lines above as a title. If that is wrong, pass --header-row.';

export interface Header {
  /** Data starts below this line. */
  line: number;
  /** An empty one marks a column without a heading. */
  cells: string[];
}

/** Whether a row holds anything. A Markdown fence is nothing, and so is the Ctrl-Z that ends a DOS file. */
export function isFilled({ cells, fault }: GridRow): boolean {
  if (cells.length === 1 && (cells[0] === '\x1a' || /^```\w*$/.test(cells[0]!))) return false;
  return fault !== undefined || cells.some((cell) => cell !== '');
}

export function isNumeric(cell: string): boolean {
  return /^[-+$€£]?\d[\d.,\s]*%?$/.test(cell);
}

export function countHeadings({ cells }: GridRow, { headings = [] }: RowOptions): number {
  const wanted = new Set(headings.filter((heading) => heading !== undefined).map(headingKey));
  const isWanted = (cell: string): boolean => wanted.size > 0 && wanted.has(headingKey(cell));
  return cells.slice(0, MOST_HEADINGS).filter((cell) => isUsualHeading(cell) || isWanted(cell)).length;
}

/** Words such as "Products" or "Model" may be a title or a value too. A plain "name" is hardly anything but a heading. */
export function hasNameHeading({ cells }: GridRow): boolean {
  return cells.slice(0, MOST_HEADINGS).some((cell) => cell.toLowerCase() === LIST_HEADING);
}

const filledCount = ({ cells }: GridRow): number => cells.filter((cell) => cell !== '').length;
const isComment = ({ cells: [first = ''] }: GridRow): boolean => /^(#|\/\/) ./.test(first);

/** The rows among which the header is looked for: the first that are no comments. */
export function openingRows(sample: readonly GridRow[], options: RowOptions): GridRow[] {
  const plain = sample.filter((row) => !isComment(row) || (row.cells.length > 1 && countHeadings(row, options) > 0));
  return (plain.length > 0 ? plain : sample).slice(0, HEADER_SAMPLE);
}

/** The first row about as wide as the table, unless a narrower one above, or a wider one just below, reads more like it. */
function tableHeader(rows: readonly GridRow[], options: RowOptions): GridRow {
  const counts = rows.map(filledCount).sort((a, b) => b - a);
  // The widest row may be a broken one.
  const width = Math.max(2, counts[rows.length > 2 ? 1 : 0]!);
  const first = rows.findIndex((row) => filledCount(row) * 2 > width);
  const wide = rows[first]!;
  const above = rows.slice(0, first).filter(({ cells }) => cells.length >= width);
  const wider = rows.slice(first + 1).find((row) => filledCount(row) > filledCount(wide));
  const below = wider && rows.indexOf(wider) <= first + ROWS_BELOW && !wider.cells.some(isNumeric) ? [wider] : [];
  // A title may be as wide as the table, as in `Supplier,Acme`.
  const named = rows
    .slice(first + 1, first + 1 + ROWS_BELOW)
    .filter((row) => !hasNameHeading(wide) && hasNameHeading(row) && countHeadings(row, options) > 1);
  return [...above, ...below, ...named].reduce(
    (a, b) => (countHeadings(b, options) > countHeadings(a, options) ? b : a),
    wide,
  );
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
  const rows = openingRows(sample, options);
  const warn = (line: number, cause: string): void =>
    options.onWarning?.({ code: 'header_guessed', message: located({ file, line }, cause) });

  if (rows.some((row) => filledCount(row) > 1)) {
    const header = tableHeader(rows, options);
    if (header !== rows[0] && countHeadings(header, options) === 0) warn(header.line, TITLE_SKIPPED);
    return header;
  }
  // In a list, a heading further down must stand after a gap, or a name like "Model" would cost the names above it.
  const startsBlock = (row: GridRow, index: number): boolean => index === 0 || row.line > rows[index - 1]!.line + 1;
  const top = rows.slice(0, LIST_TITLE_ROWS + 1);
  const usual = top.find((row, index) => startsBlock(row, index) && countHeadings(row, options) > 0);
  const heading = top.find(hasNameHeading) ?? usual;
  if (heading && heading !== usual) warn(heading.line, TITLE_SKIPPED);
  if (heading) return heading;
  const { line, cells } = rows[0]!;
  warn(line, `${quoted(cells.join(''))} was read as a name. If it is a heading, pass --header-row ${line}.`);
  return { ...headerless(rows), line: line - 1 };
}

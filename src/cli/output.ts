import { cellText, csvLine } from '../files/csv-output.js';
import { max } from '../model/collections.js';
import { printable } from '../text/escape.js';
import type { Format } from './flags.js';
import { paint } from './terminal.js';
import { widthOf } from './width.js';

type Row = Readonly<Record<string, unknown>>;

/** JSON leaves some control characters raw, and a terminal would obey them. */
function jsonText(value: unknown, indent?: number): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, null, indent).replace(/[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g, escaped)}\n`;
}

export function printJson(value: unknown): void {
  process.stdout.write(jsonText(value, 2));
}

function aligned(columns: readonly string[], rows: readonly Row[]): string {
  const cells = [columns, ...rows.map((row) => columns.map((column) => cellText(row[column])))].map((line) =>
    line.map(printable),
  );
  const widths = columns.map((_, i) => max(cells.map((line) => widthOf(line[i]!))));
  const isNumeric = columns.map((_, i) => cells.slice(1).every((line) => /^(-?\$?\d[\d,.]*%?)?$/.test(line[i]!)));
  const padded = (cell: string, i: number): string => {
    const padding = ' '.repeat(widths[i]! - widthOf(cell));
    return isNumeric[i] ? padding + cell : cell + padding;
  };
  const lines = cells.map((line) => line.map(padded).join('  ').trimEnd());
  return `${[paint('bold', lines[0]!), ...lines.slice(1)].join('\n')}\n`;
}

/** Prints flat rows in any format. Their keys are the headings, unless `columns` gives them. */
export function printRows(format: Format, rows: readonly Row[], columns?: readonly string[]): void {
  const headings = columns ?? [...new Set(rows.flatMap(Object.keys))];
  if (format === 'json') printJson(rows);
  else if (format === 'jsonl') process.stdout.write(rows.map((row) => jsonText(row)).join(''));
  else if (headings.length === 0) return;
  else if (format === 'table') process.stdout.write(aligned(headings, rows));
  else process.stdout.write([headings, ...rows.map((row) => headings.map((key) => row[key]))].map(csvLine).join(''));
}

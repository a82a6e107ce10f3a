import { mapValues } from '../../model/collections.js';
import type { Format } from '../flags.js';
import { printJson, printRows } from '../output.js';

type Row = Readonly<Record<string, unknown>>;

const COUNTS = ['cases', 'queries', 'num_q'];

/** As C prints it, where an exact half goes to the even digit, so that the table reads as trec_eval's does. */
function fourDecimals(value: number): string {
  const isExactHalf = (value * 32) % 2 === 1;
  return (isExactHalf ? Math.round(value * 5000) / 5000 : value).toFixed(4);
}

function shown(value: unknown, column: string): unknown {
  if (typeof value !== 'number' || COUNTS.includes(column)) return value;
  return column === 'calls' ? value.toFixed(1) : fourDecimals(value);
}

/** `json` prints the whole result. The other formats print its tables, rounded only for a person's eyes. */
export function printFigures(format: Format, whole: object, ...tables: (readonly Row[])[]): void {
  if (format === 'json') printJson(whole);
  else if (format !== 'table') printRows(format, tables.flat());
  else {
    for (const [index, rows] of tables.filter((table) => table.length > 0).entries()) {
      if (index > 0) process.stdout.write('\n');
      printRows(
        format,
        rows.map((row) => mapValues(row, shown)),
      );
    }
  }
}

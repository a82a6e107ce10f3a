import { quoted } from '../../text/escape.js';
import { didYouMean } from '../../text/suggest.js';
import { fileFault } from '../faults.js';
import { findHeading } from '../headings.js';

export const BATCH_ROWS = 1000;
const LISTED = 10;

function listed(names: readonly string[]): string {
  const shown = names.slice(0, LISTED).map((name) => quoted(name));
  return shown.join(', ') + (names.length > LISTED ? ' and more' : '');
}

/** The sheet or table that `--sheet` names, in any letter case. */
export function namedPart(wanted: string, names: readonly string[], kind: string, file: string): string {
  const name = findHeading(names, [wanted]);
  if (name !== undefined) return name;
  const advice = didYouMean(wanted, names) || (names.length > 0 ? ` It has ${listed(names)}.` : '');
  throw fileFault({ file }, `there is no ${kind} ${quoted(wanted)}.${advice}`, 'invalid_option');
}

/** The table that the user names, or else the only one. */
export function chooseTable(wanted: string | undefined, names: readonly string[], file: string): string {
  if (wanted !== undefined) return namedPart(wanted, names, 'table', file);
  if (names.length === 1) return names[0]!;
  if (names.length === 0) throw fileFault({ file }, 'this database has no tables.');
  throw fileFault(
    { file },
    `it has the tables ${listed(names)}. Pick one with --sheet, or pass --sql.`,
    'invalid_option',
  );
}

/** A database's integer as JSON would hold it: a number where that is exact, and otherwise its digits. */
export function exactInteger(value: bigint | string): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

import type { Warning } from '../model/report.js';
import { printable } from '../text/escape.js';

const CODES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39], cyan: [36, 39] };

function hasColour(stream: NodeJS.WriteStream = process.stdout): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== '0';
  return stream.isTTY === true && !NO_COLOR && TERM !== 'dumb';
}

/** Colours text for a terminal, and leaves it plain for a pipe. */
export function paint(style: keyof typeof CODES, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  const [on, off] = CODES[style];
  return hasColour(stream) && text !== '' ? `\x1b[${on}m${text}\x1b[${off}m` : text;
}

/** Says something on stderr, which keeps stdout for results. */
export function note(message: string): void {
  process.stderr.write(`${paint('dim', printable(message), process.stderr)}\n`);
}

export function printWarnings(warnings: readonly Pick<Warning, 'message'>[]): void {
  for (const { message } of warnings) {
    process.stderr.write(`${paint('yellow', 'warning:', process.stderr)} ${printable(message)}\n`);
  }
}

export function printError(message: string): void {
  process.stderr.write(`${paint('red', 'error:', process.stderr)} ${printable(message)}\n`);
}

export function dollars(amount: number): string {
  return `$${amount.toFixed(amount > 0 && amount < 1 ? 4 : 2).replace(/(?<=\.\d\d\d*?)0+$/, '')}`;
}

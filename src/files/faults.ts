import { EntrawlError, type ErrorCode } from '../model/errors.js';
import type { Warning } from '../model/report.js';

/** A place in a file, with the name that messages give it. */
export interface At {
  file: string;
  line?: number;
  column?: number;
}

/** Where the doubts and faults of one reading go. */
export interface Listener {
  /** Takes a row that cannot be used, with any values that were read, and reading goes on. Without it, the error is thrown. */
  onBadRow?(error: EntrawlError, line: number, values?: Record<string, unknown>): void;
  /** Takes each guess that was made. Without it, text that is not Unicode needs `encoding`. */
  onWarning?(warning: Warning): void;
}

/** `file, line 3, column 7: cause` */
export function located({ file, line, column }: At, cause: string): string {
  return `${file}${line ? `, line ${line}` : ''}${column ? `, column ${column}` : ''}: ${cause}`;
}

export function fileFault(at: At, cause: string, code: ErrorCode = 'invalid_file'): EntrawlError {
  return new EntrawlError(code, located(at, cause), { place: at });
}

export function tooLarge(at: At, what: string, limit: number, fix: string): EntrawlError {
  const size = limit >= 2 ** 20 ? `${Math.round(limit / 2 ** 20)} MB` : `${limit} bytes`;
  return fileFault(at, `${what} is larger than ${size}. ${fix}`, 'limit_exceeded');
}

export function reportBadRow(
  { onBadRow }: Listener,
  error: unknown,
  line: number,
  values?: Record<string, unknown>,
): void {
  if (!onBadRow || !(error instanceof EntrawlError)) throw error;
  onBadRow(error, line, values);
}

import type { ReadOptions } from '../config/options/reading.js';
import type { EntrawlError } from '../model/errors.js';
import type { Warning } from '../model/report.js';

export interface Row {
  /** Where it starts in its file, or its number in a database; from 1. */
  line: number;
  /** By heading, as the source spells it. */
  values: Record<string, unknown>;
}

export interface RowOptions extends ReadOptions {
  /** Takes a row that cannot be read, and reading goes on. Without it, the error is thrown. */
  onBadRow?(error: EntrawlError, line: number): void;
  onWarning?(warning: Warning): void;
  signal?: AbortSignal;
}

/** The one reader of rows: streams a file, `-` or a `postgres://` URL, in batches. */
export function readRows(_source: string, _options: RowOptions = {}): AsyncGenerator<Row[]> {
  throw new Error('SEAM');
}

/** Changes when the source's rows may have; undefined when there is no cheap way to tell, as for PostgreSQL. */
export function sourceFingerprint(_source: string): string | undefined {
  throw new Error('SEAM');
}

/** The source as messages name it, without a password. */
export function sourceName(_source: string): string {
  throw new Error('SEAM');
}

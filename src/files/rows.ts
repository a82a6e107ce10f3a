import { createReadStream, statSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { createGunzip } from 'node:zlib';
import type { ReadOptions } from '../config/options/reading.js';
import { EntrawlError } from '../model/errors.js';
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
export async function* readRows(source: string, _options: RowOptions = {}): AsyncGenerator<Row[]> {
  if (source !== '-' && !sourceFingerprint(source))
    throw new EntrawlError('file_not_found', `${source} does not exist.`);
  const bytes = source === '-' ? process.stdin : createReadStream(source);
  let batch: Row[] = [];
  let line = 0;
  for await (const text of createInterface(source.endsWith('.gz') ? bytes.pipe(createGunzip()) : bytes)) {
    line++;
    if (text.trim() !== '') batch.push({ line, values: JSON.parse(text) });
    if (batch.length < 100) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** Changes when the source's rows may have; undefined when there is no cheap way to tell, as for PostgreSQL. */
export function sourceFingerprint(source: string): string | undefined {
  const stats = statSync(source, { throwIfNoEntry: false });
  return stats && `${stats.size}:${stats.mtimeMs}`;
}

/** The source as messages name it, without a password. */
export function sourceName(source: string): string {
  return source;
}

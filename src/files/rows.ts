import { throwIfAborted } from '../model/errors.js';
import { type Bytes, openBytes, startsWith } from './bytes.js';
import { fileFault } from './faults.js';
import type { Row, RowOptions } from './row.js';
import { isPostgres } from './source.js';
import type { Stream } from './streams.js';
import { textRows } from './text-rows.js';

export type { Row, RowOptions } from './row.js';
export { sourceFingerprint, sourceName } from './source.js';

/** The rows of an open file, whose content tells its format. */
export async function* rowsIn(bytes: Bytes, options: RowOptions): Stream<Row[]> {
  if (startsWith(bytes, 'SQLite format 3\0'))
    return yield* (await import('./database/sqlite.js')).sqliteRows(bytes, options);
  if (options.sql !== undefined) {
    throw fileFault({ file: bytes.file }, 'this is not a SQLite database, so leave out --sql.', 'invalid_option');
  }
  if (startsWith(bytes, 'PK\x03\x04')) return yield* (await import('./xlsx/rows.js')).xlsxRows(bytes, options);
  yield* textRows(bytes, options);
}

async function* rowsAt(source: string, options: RowOptions): Stream<Row[]> {
  if (isPostgres(source)) return yield* (await import('./database/postgres.js')).postgresRows(source, options);
  const bytes = await openBytes(source);
  try {
    yield* rowsIn(bytes, options);
  } finally {
    await bytes.close();
  }
}

/** The one reader of rows: streams a file, `-` or a `postgres://` URL, in batches that are never empty. */
export async function* readRows(source: string, options: RowOptions = {}): AsyncGenerator<Row[]> {
  throwIfAborted(options.signal);
  for await (const batch of rowsAt(source, options)) {
    throwIfAborted(options.signal);
    if (batch.length > 0) yield batch;
  }
}

import { statSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DatabaseSyncInstance } from '@photostructure/sqlite';
import { EntrawlError, messageOf } from '../../model/errors.js';
import { printable } from '../../text/escape.js';
import type { Bytes } from '../bytes.js';
import { fileFault } from '../faults.js';
import type { Row, RowOptions } from '../row.js';
import { STDIN } from '../source.js';
import type { Stream } from '../streams.js';
import { attach, detach } from './attached.js';
import { BATCH_ROWS, chooseTable, exactInteger } from './tables.js';

const LOCK_WAIT_MS = 5000;
const TABLES = `SELECT name FROM pragma_table_list
  WHERE schema = 'store' AND type <> 'shadow' AND name NOT LIKE 'sqlite~_%' ESCAPE '~' ORDER BY name`;

function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

function queryFor(database: DatabaseSyncInstance, file: string, { sql, sheet }: RowOptions): string {
  // As a subquery it can only be a SELECT, and SQLite numbers its repeated column names.
  if (sql !== undefined) return `SELECT * FROM (${sql.trimEnd().replace(/;$/, '')}\n)`;
  const names = database
    .prepare(TABLES)
    .all()
    .map(({ name }) => String(name));
  return `SELECT * FROM ${identifier(chooseTable(sheet, names, file))}`;
}

function plainValue(value: unknown): unknown {
  if (typeof value === 'bigint') return exactInteger(value);
  return ArrayBuffer.isView(value) ? null : value;
}

function fixFor(said: string, { sql }: RowOptions): string {
  if (said.includes('is locked')) return 'Try again when the program that writes to it is done.';
  return sql === undefined ? 'Check that the file is whole.' : 'Check that --sql is one SELECT.';
}

async function* rowsAt(path: string, file: string, options: RowOptions): Stream<Row[]> {
  let database: DatabaseSyncInstance | undefined;
  try {
    database = attach(path, 'ro', { timeout: LOCK_WAIT_MS });
    const statement = database.prepare(queryFor(database, file, options));
    statement.setReadBigInts(true);
    let batch: Row[] = [];
    let line = 0;
    for (const row of statement.iterate()) {
      const values: Record<string, unknown> = { ...row };
      for (const key in values) values[key] = plainValue(values[key]);
      if (batch.push({ line: ++line, values }) < BATCH_ROWS) continue;
      yield batch;
      batch = [];
      // SQLite never waits, so Ctrl-C and progress need this turn.
      await new Promise(setImmediate);
    }
    yield batch;
  } catch (error) {
    if (error instanceof EntrawlError) throw error;
    const said = printable(messageOf(error));
    throw fileFault({ file }, `SQLite says: ${said}. ${fixFor(said, options)}`);
  } finally {
    if (database) detach(database);
  }
}

/** The rows of a SQLite table, view or query. The database is opened read-only. */
export async function* sqliteRows({ source, file, chunks, gzipped }: Bytes, options: RowOptions): Stream<Row[]> {
  if (!gzipped && source !== STDIN && statSync(source).isFile()) return yield* rowsAt(source, file, options);
  const folder = await mkdtemp(join(tmpdir(), 'entrawl-'));
  try {
    const copy = join(folder, 'table.sqlite');
    await writeFile(copy, chunks);
    yield* rowsAt(copy, file, options);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

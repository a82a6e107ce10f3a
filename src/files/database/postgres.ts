import pg from 'pg';
import Cursor from 'pg-cursor';
import { EntrawlError, messageOf, throwIfAborted } from '../../model/errors.js';
import { printable } from '../../text/escape.js';
import { fileFault } from '../faults.js';
import { uniqueHeadings } from '../headings.js';
import { parseJson } from '../json/parse.js';
import type { Row, RowOptions } from '../row.js';
import { sourceName } from '../source.js';
import type { Stream } from '../streams.js';
import { BATCH_ROWS, chooseTable, exactInteger } from './tables.js';

const CONNECT_TIMEOUT_MS = 10_000;
/** Without the two settings, a large table's rows come in another order on each run. */
const BEGIN = `BEGIN READ ONLY; SET LOCAL synchronize_seqscans = off; SET LOCAL max_parallel_workers_per_gather = 0;
  SET LOCAL DateStyle = ISO; SET LOCAL TimeZone = 'UTC'`;
const TABLES = `SELECT c.oid::regclass::text AS quoted, nspname || '.' || relname AS path,
    CASE WHEN pg_table_is_visible(c.oid) THEN '' ELSE nspname || '.' END || relname AS name
  FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
  WHERE relkind IN ('r', 'v', 'm', 'f', 'p') AND NOT relispartition AND nspname !~ '^(pg_|information_schema$)'
  ORDER BY name`;

const { BOOL, INT2, INT4, INT8, FLOAT4, FLOAT8, JSON: JSON_TEXT, JSONB, BYTEA } = pg.types.builtins;
const [TEXT_ARRAY, VARCHAR_ARRAY, INT4_ARRAY] = [1009, 1015, 1007];
const PARSED: readonly number[] = [BOOL, INT2, INT4, FLOAT4, FLOAT8, TEXT_ARRAY, VARCHAR_ARRAY, INT4_ARRAY];

/** Values as JSON could hold them. Dates and decimals keep the server's text, which no time zone or double has bent. */
function valueParser(type: number, file: string): (text: string) => unknown {
  if (type === INT8) return exactInteger;
  if (type === BYTEA) return () => null;
  if (type === JSON_TEXT || type === JSONB) return (text) => parseJson(text, file);
  return PARSED.includes(type) ? pg.types.getTypeParser(type) : String;
}

async function queryFor(client: pg.Client, file: string, { sql, sheet }: RowOptions): Promise<string> {
  if (sql !== undefined) return sql;
  const { rows } = await client.query<{ quoted: string; path: string; name: string }>(TABLES);
  const names = rows.map(({ name }) => name);
  const table = rows.find(({ path }) => path === sheet) ?? rows[names.indexOf(chooseTable(sheet, names, file))]!;
  return `SELECT * FROM ${table.quoted}`;
}

function nextBatch(cursor: Cursor): Promise<{ rows: (string | null)[][]; fields: pg.FieldDef[] }> {
  return new Promise((resolve, reject) => {
    cursor.read(BATCH_ROWS, (error, rows, result) =>
      error ? reject(error) : resolve({ rows, fields: result?.fields ?? [] }),
    );
  });
}

async function* cursorRows(client: pg.Client, query: string, file: string): Stream<Row[]> {
  const asText = { getTypeParser: () => String } as pg.CustomTypesConfig;
  // A cursor takes one statement, so the query cannot leave its read-only transaction.
  const cursor = client.query(new Cursor(query, [], { rowMode: 'array', types: asText }));
  let line = 0;
  for (let batch = await nextBatch(cursor); batch.rows.length > 0; batch = await nextBatch(cursor)) {
    const keys = uniqueHeadings(batch.fields.map(({ name }) => name));
    const parsers = batch.fields.map(({ dataTypeID }) => valueParser(dataTypeID, file));
    yield batch.rows.map((cells) => ({
      line: ++line,
      values: Object.fromEntries(cells.map((cell, at) => [keys[at], cell === null ? null : parsers[at]!(cell)])),
    }));
  }
}

function databaseFault(error: unknown, file: string): EntrawlError {
  if (error instanceof EntrawlError) return error;
  const { code = '' } = error as { code?: string };
  const said = printable(messageOf(error) || code);
  if (code.startsWith('28') || said.startsWith('SASL')) {
    return fileFault(
      { file },
      'PostgreSQL refused the login. Check the user, and the password or PGPASSWORD.',
      'unauthorized',
    );
  }
  if (error instanceof pg.DatabaseError && !/^(08|53|57)/.test(code)) {
    return fileFault({ file }, `PostgreSQL says: ${said}. Check the URL, --sheet and --sql.`, 'invalid_input');
  }
  return fileFault({ file }, `the connection failed (${said}). Check that the server is running.`, 'network_failed');
}

function clientFor(url: string, file: string): pg.Client {
  // A raw `/`, `?` or `#` in a password would pass a part of it off as the host or the database, which errors quote.
  if (!/^[^/]*\/\/[^/?#@]*:[^/?#@]*[/?#][^=]*@/.test(url)) {
    try {
      return new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS, keepAlive: true });
    } catch {
      // The parser's own error quotes the URL.
    }
  }
  throw fileFault({ file }, 'this URL is not valid. Percent-encode its password, or set PGPASSWORD.', 'invalid_option');
}

/** The rows of a PostgreSQL table or query, through a cursor in a read-only transaction. */
export async function* postgresRows(url: string, options: RowOptions): Stream<Row[]> {
  const file = sourceName(url);
  const client = clientFor(url, file);
  const hangUp = (): void => void client.connection.stream.destroy();
  // A lost connection also fails the call that is waiting, which reports it.
  client.on('error', () => {});
  options.signal?.addEventListener('abort', hangUp);
  try {
    await client.connect();
    await client.query(BEGIN);
    yield* cursorRows(client, await queryFor(client, file, options), file);
  } catch (error) {
    throwIfAborted(options.signal);
    throw databaseFault(error, file);
  } finally {
    options.signal?.removeEventListener('abort', hangUp);
    await client.end();
  }
}

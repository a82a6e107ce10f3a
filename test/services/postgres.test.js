import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readRows } from '../../src/files/rows.ts';
import { fault, readSource } from '../files/support.js';
import { cli } from '../support/cli.js';
import { freePort, startScript } from './support.js';

const PASSWORD = 'hunter2-secret';
const SETUP = `
  CREATE TABLE "Big Firms" (id bigint, name text, aliases text[], founded date, price numeric, facts jsonb);
  INSERT INTO "Big Firms" VALUES
    (1, 'Acme Anvils', '{Acme}', '1949-09-17', 1.10, '{"staff": 9007199254740993}'),
    (9007199254740993, 'Société Générale', NULL, NULL, NULL, NULL);
  CREATE SCHEMA archive;
  CREATE TABLE archive.numbers AS SELECT n FROM generate_series(1, 2500) n;`;

let url;
let stop;

async function run(sql) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

beforeAll(async () => {
  const port = await freePort();
  url = `postgres://tester:${PASSWORD}@127.0.0.1:${port}/postgres`;
  stop = await startScript('postgres', [port, PASSWORD], () => run('SELECT 1'));
  await run(SETUP);
});

afterAll(() => stop?.());

test('a table is read with its values unbent', async () => {
  expect((await readSource(url, { sheet: 'big firms' })).values).toEqual([
    {
      id: 1,
      name: 'Acme Anvils',
      aliases: ['Acme'],
      founded: '1949-09-17',
      price: '1.10',
      facts: { staff: '9007199254740993' },
    },
    { id: '9007199254740993', name: 'Société Générale', aliases: null, founded: null, price: null, facts: null },
  ]);
});

test('the command finds the rows of a query in a text', async () => {
  const sql = 'SELECT id, name FROM "Big Firms"';
  const { code, stdout, stderr } = await cli([
    'extract',
    'A loan from Societe Generale.',
    '--table',
    url,
    '--sql',
    sql,
    '--format',
    'json',
  ]);
  expect(code).toBe(0);
  expect(stdout).toContain('9007199254740993');
  expect(stdout + stderr).not.toContain(PASSWORD);
});

test('a long table comes whole, in batches', async () => {
  const sizes = [];
  for await (const batch of readRows(url, { sheet: 'archive.numbers' })) sizes.push(batch.length);
  expect(sizes).toEqual([1000, 1000, 500]);
  expect((await readSource(url, { sql: 'SELECT 1 AS n, 2 AS n' })).values).toEqual([{ n: 1, 'n 2': 2 }]);
});

test('an endless query is streamed, and can be left', async () => {
  const batches = readRows(url, { sql: 'SELECT generate_series(1, 1000000000000) AS n' });
  expect((await batches.next()).value[999]).toEqual({ line: 1000, values: { n: 1000 } });
  expect(await batches.return()).toMatchObject({ done: true });
});

test('a slow query can be cancelled', async () => {
  const reading = readSource(url, { sql: 'SELECT pg_sleep(600)', signal: AbortSignal.timeout(300) });
  await expect(reading).rejects.toMatchObject({ code: 'aborted' });
});

test('a connection that is lost midway is an error, not the end of the rows', async () => {
  const batches = readRows(url, { sql: 'SELECT generate_series(1, 5000) AS lost' });
  await batches.next();
  await run(`SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE query LIKE '%AS lost' `);
  await expect(batches.next()).rejects.toMatchObject({ code: 'network_failed' });
});

test.each(['DELETE FROM "Big Firms" RETURNING name', 'COMMIT; DELETE FROM "Big Firms"'])(
  '%s changes nothing',
  async (sql) => {
    await expect(readSource(url, { sql })).rejects.toMatchObject(fault('invalid_input', 'PostgreSQL says'));
    expect((await run('SELECT * FROM "Big Firms"')).rowCount).toBe(2);
  },
);

test('each fault names its fix, and never the password', async () => {
  const closed = url.replace(/:\d+\//, `:${await freePort()}/`);
  for (const [source, options, expected] of [
    [url, {}, fault('invalid_option', '"Big Firms", "archive.numbers". Pick one with --sheet')],
    [url, { sheet: 'Big Farms' }, fault('invalid_option', 'Did you mean "Big Firms"?')],
    [url.replace(PASSWORD, `${PASSWORD}x`), {}, fault('unauthorized', 'refused the login')],
    [`${url}2`, {}, fault('invalid_input', 'does not exist')],
    [closed, {}, fault('network_failed', 'server is running')],
  ]) {
    const error = await readSource(source, options).catch((thrown) => thrown);
    expect(error).toMatchObject(expected);
    expect(JSON.stringify([error, error.message, error.stack])).not.toContain(PASSWORD);
  }
});

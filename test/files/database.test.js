import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, onTestFinished, test } from 'vitest';
import { readRows, sourceFingerprint, sourceName } from '../../src/files/rows.ts';
import { newFolder } from '../support/files.js';
import { fault, read, readSource } from './support.js';

function newDatabase(sql) {
  const file = join(newFolder(), 'shop');
  const database = new DatabaseSync(file);
  onTestFinished(() => database.close());
  database.exec(sql);
  return { file, database };
}

const PRODUCTS = `CREATE TABLE "my ""products" (id INTEGER PRIMARY KEY AUTOINCREMENT, name, price, photo);
  INSERT INTO "my ""products" VALUES (1, 'XPS', 9.5, x'00'), (9007199254740993, 'Café', NULL, NULL);`;

test("SQLite's only table is read, gzipped too, with big integers whole", async () => {
  const { file } = newDatabase(PRODUCTS);
  const values = [
    { id: 1, name: 'XPS', price: 9.5, photo: null },
    { id: '9007199254740993', name: 'Café', price: null, photo: null },
  ];
  expect(await readSource(file)).toEqual({ values, lines: [1, 2], warnings: [] });
  expect((await read('shop.db.gz', gzipSync(readFileSync(file)))).values).toEqual(values);
});

test('of several tables, --sheet or --sql picks', async () => {
  const { file } = newDatabase(`${PRODUCTS} CREATE VIEW makers AS SELECT 'Dell' AS name`);
  await expect(readSource(file)).rejects.toMatchObject(fault('invalid_option', '"makers"'));
  expect((await readSource(file, { sheet: 'MAKERS' })).values).toEqual([{ name: 'Dell' }]);
  expect((await readSource(file, { sql: 'SELECT lower(name) AS name FROM makers;' })).values).toEqual([
    { name: 'dell' },
  ]);
});

test('--sql cannot write, and is refused for a plain file', async () => {
  const { file } = newDatabase(PRODUCTS);
  await expect(readSource(file, { sql: 'DELETE FROM "my ""products"' })).rejects.toMatchObject(
    fault('invalid_file', 'one SELECT'),
  );
  expect((await readSource(file)).values).toHaveLength(2);
  await expect(read('t.csv', 'name\nA\n', { sql: 'SELECT 1' })).rejects.toMatchObject(fault('invalid_option', '--sql'));
});

test('a long table comes whole, and stops when cancelled', async () => {
  const { file } = newDatabase(
    'CREATE TABLE t AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 2500) SELECT i FROM n',
  );
  expect((await readSource(file)).values.map(({ i }) => i)).toEqual(Array.from({ length: 2500 }, (_, i) => i + 1));
  const controller = new AbortController();
  const reading = readSource(file, { signal: controller.signal });
  controller.abort();
  await expect(reading).rejects.toMatchObject({ code: 'aborted' });
});

test("the fingerprint sees a change that is still in SQLite's log, and not a reading", async () => {
  const { file, database } = newDatabase(`PRAGMA journal_mode = WAL; ${PRODUCTS}`);
  const link = join(newFolder(), 'link');
  symlinkSync(file, link);
  const before = sourceFingerprint(file);
  await readSource(file);
  expect([sourceFingerprint(file), sourceFingerprint(link)]).toEqual([before, before]);
  database.exec(`INSERT INTO "my ""products" (name) VALUES ('New')`);
  expect(sourceFingerprint(file)).not.toBe(before);
  expect([sourceFingerprint('-'), sourceFingerprint('postgres://127.0.0.1/shop')]).toEqual([undefined, undefined]);
});

test.each([
  'postgres://me:secret@127.0.0.1:5432/shop',
  'postgres://me:se@c/r#e?t@127.0.0.1:5432/shop',
  'postgres://127.0.0.1:5432/shop?user=me&password=se@cret',
])('%s is named without its password', (url) => {
  expect(sourceName(url)).toBe('postgres://127.0.0.1:5432/shop');
});

test('a password that breaks its URL is refused unquoted', async () => {
  await expect(readSource('postgres://127.0.0.1:1/secret@127.0.0.1/shop')).rejects.toMatchObject({
    code: 'invalid_option',
    message: expect.not.stringContaining('secret'),
  });
});

test.runIf(existsSync('/dev/fd'))('a database is let go at once, even when it was not read to its end', async () => {
  const { file } = newDatabase(`CREATE TABLE t AS
    WITH RECURSIVE n(name) AS (SELECT 1 UNION ALL SELECT name + 1 FROM n LIMIT 2500) SELECT name FROM n`);
  const before = readdirSync('/dev/fd').length;
  expect((await readSource(file)).values).toHaveLength(2500);
  for await (const _ of readRows(file)) break;
  expect(readdirSync('/dev/fd').length).toBeLessThanOrEqual(before);
});

import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { cli, outcome, startCli } from '../support/cli.js';
import { jsonLines, newFile, newFolder } from '../support/files.js';
import { opened, tableOf } from './support.js';

const ROWS = [
  { id: 'a', name: 'Aero 14', about: 'A light laptop for gaming', other: 'Feather' },
  { id: 'b', name: 'Brick 17', about: 'A heavy laptop for games and more games' },
  { id: 'c', name: 'Light Café', about: 'A lamp' },
];

/** A source and a folder, and a way to open the one in the other that tells whether it had to build. */
function setting() {
  const [source, folder] = [newFile('t.jsonl', ROWS), newFolder()];
  const open = async (options) => {
    const events = [];
    const table = await opened(source, options, { folder, onProgress: (event) => events.push(event) });
    return { table, events, built: events.length > 0 };
  };
  const fileOf = (ending) =>
    join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(ending)),
    );
  return { source, folder, open, fileOf };
}

const search = async (table, words, match = 'any') =>
  (await table.search(words, { limit: 10, match })).map(({ entity }) => entity);

describe('a compiled table', () => {
  test('is built once, with progress, and then only opened', async () => {
    const { open } = setting();
    const [first, second] = [await open(), await open()];
    expect(first.events.at(-1)).toMatchObject({ type: 'build', done: 3, total: 3 });
    expect([second.built, second.table.fingerprint]).toEqual([false, first.table.fingerprint]);
  });

  test('is replaced when its source or its options change, while readers of the old one go on', async () => {
    const { source, folder, open } = setting();
    const { table: old } = await open();
    await search(old, 'laptop');
    expect((await open({ aliasColumn: 'other' })).table.named('Feather')).toEqual([0]);
    writeFileSync(source, jsonLines([{ name: 'Zorp' }]));
    const { table } = await open();
    expect([table.size, old.entity(1).id, readdirSync(folder).length]).toEqual([1, 'b', 1]);
    expect(table.fingerprint).not.toBe(old.fingerprint);
  });

  test('is rebuilt whichever part of it is damaged', async () => {
    const { open, fileOf } = setting();
    await open();
    const whole = readFileSync(fileOf('.bin'));
    const flipped = (at) => whole.map((byte, i) => (i === at ? ~byte : byte));
    const places = Array.from({ length: 40 }, (_, i) => Math.floor((i * (whole.length - 1)) / 39));
    for (const bytes of [whole.subarray(0, 0), whole.subarray(0, 22), whole.subarray(0, -1), ...places.map(flipped)]) {
      writeFileSync(fileOf('.bin'), bytes);
      expect((await open()).built).toBe(true);
    }
  });

  test('of a newer format is refused and left alone', async () => {
    const { open, fileOf } = setting();
    await open();
    const newer = readFileSync(fileOf('.bin')).fill(2, 16, 17);
    writeFileSync(fileOf('.bin'), newer);
    await expect(open()).rejects.toMatchObject({ code: 'newer_format' });
    expect(readFileSync(fileOf('.bin'))).toEqual(newer);
  });

  test('leaves nothing behind when cancelled, and clears old drafts of other machines', async () => {
    const { source, folder } = setting();
    utimesSync(newFile('.table-0.bin.00000000-1-00000000.entrawl-draft', 'half', folder), 0, 0);
    const controller = new AbortController();
    const context = { folder, signal: controller.signal, onProgress: () => controller.abort() };
    await expect(opened(source, {}, context)).rejects.toMatchObject({ code: 'aborted' });
    expect(readdirSync(folder)).toEqual([]);
  });

  test('survives a kill while it is built', async () => {
    const cache = newFolder();
    const built = join(cache, 'built');
    const child = startCli(['extract', 'Zorp', '--table', '-', '--cache', cache]);
    // Its input stays open, so it cannot finish.
    child.stdin.on('error', () => {}).write(jsonLines(ROWS));
    await vi.waitFor(() => expect(readdirSync(built).join()).toContain('draft'), { timeout: 50_000 });
    child.kill('SIGKILL');
    await outcome(child);
    await opened(newFile('t.jsonl', ROWS), {}, { folder: built });
    expect(readdirSync(built)).toEqual([expect.stringMatching(/\.bin$/)]);
  });

  test('may be built by several processes at once', async () => {
    const args = [
      'extract',
      'The Aero 14.',
      '--table',
      newFile('t.jsonl', ROWS),
      '--cache',
      newFolder(),
      '-f',
      'jsonl',
    ];
    const runs = await Promise.all([1, 2, 3].map(() => cli(args)));
    expect(runs.map(({ stdout }) => JSON.parse(stdout).id)).toEqual(['a', 'a', 'a']);
  });
});

describe('silo search', () => {
  test('ranks rows by their own text, stemmed and folded', async () => {
    const table = await tableOf(ROWS);
    expect(await search(table, 'the light gaming laptops', 'all')).toEqual([0]);
    expect(await search(table, 'games')).toEqual([1, 0]);
    expect(await search(table, 'light')).toEqual([2, 0]);
    expect(await search(table, 'CAFE')).toEqual([2]);
  });

  test.each(['', '"', 'NOT ( names: * ^'])('takes %j as words', async (words) => {
    expect(await search(await tableOf(ROWS), words)).toEqual([]);
  });

  test('is indexed on first need, and again when damaged', async () => {
    const { folder, open, fileOf } = setting();
    const { table } = await open();
    expect(readdirSync(folder)).toHaveLength(1);
    expect(await Promise.all([search(table, 'lamp'), search(table, 'heavy')])).toEqual([[2], [1]]);
    writeFileSync(fileOf('.silo'), 'damaged');
    expect(await search((await open()).table, 'lamp')).toEqual([2]);
  });
});

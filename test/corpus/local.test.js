import { readdirSync, symlinkSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../support/cli.js';
import { newClient } from '../support/client.js';
import { newFile, newFolder } from '../support/files.js';

const page = (name, text) => ({ url: `https://example.org/${name}`, title: name, text });
const PAGES = [page('a', 'Jerry Yang founded Yahoo.'), page('b', 'Larry Page founded Google.')];
const PEOPLE = ['Jerry Yang', 'Larry Page'].map((name) => ({ name, types: ['PERSON'] }));
const FOUNDERS = 'SELECT x FROM PERSON x WHERE x:["founded"]';

const indexesIn = (cache) => readdirSync(join(cache, 'built')).filter((name) => /index|draft/.test(name));

/** Runs one call on a new client, and gives its report with the builds that it finished. */
async function once(options, call) {
  const built = [];
  const onProgress = ({ type, label, done, total }) => type === 'build' && done === total && built.push(label);
  const client = await newClient({ ...options, onProgress });
  const report = await call(client);
  await client.close();
  return { ...report, built: built.filter((label) => label.startsWith('Indexing')) };
}

describe('a corpus that is indexed on first use', () => {
  it('builds its words once, and its entities only for a structured query', async () => {
    const options = {
      providers: [`local:${newFile('c.jsonl', PAGES)}`],
      table: newFile('t.jsonl', PEOPLE),
      cache: newFolder(),
    };
    expect((await once(options, (client) => client.search('founded'))).built).toEqual(['Indexing c.jsonl']);
    expect((await once(options, (client) => client.query(FOUNDERS))).built).toEqual(['Indexing entities']);
    const again = await once(options, (client) => client.query(FOUNDERS));
    expect(again).toMatchObject({ built: [], results: { length: 2 }, usage: { calls: 0 } });
  });

  it('is built again when it changes, and the stale indexes go', async () => {
    const [path, cache] = [newFile('c.jsonl', PAGES), newFolder()];
    const options = { providers: [`local:${path}`], table: newFile('t.jsonl', PEOPLE), cache };
    await once(options, (client) => client.query(FOUNDERS));
    newFile('c.jsonl', [PAGES[1]], dirname(path));
    expect((await once(options, (client) => client.search('founded'))).results).toMatchObject([{ title: 'b' }]);
    expect(indexesIn(cache)).toHaveLength(1);
  });

  it("follows a folder's documents, and nothing else that is written there", async () => {
    const folder = dirname(newFile('a.txt', 'Otters swim.'));
    symlinkSync(folder, join(folder, 'loop'));
    const search = () =>
      once({ providers: [`local:${folder}`], cache: join(folder, 'cache') }, (client) => client.search('otters'));
    expect(await search()).toMatchObject({ built: { length: 1 }, results: { length: 1 } });
    newFile('report.json', '{}', folder);
    expect(await search()).toMatchObject({ built: [], results: { length: 1 } });
    newFile('deep/b.md', 'Otters dive.', folder);
    expect(await search()).toMatchObject({ built: { length: 1 }, results: { length: 2 } });
  });

  it('follows its table, and keeps only a few entity indexes', async () => {
    const options = { providers: [`local:${newFile('c.jsonl', PAGES)}`], cache: newFolder() };
    for (let i = 0; i < 6; i++) {
      const table = newFile('t.jsonl', [{ ...PEOPLE[i % 2], id: `id${i}` }]);
      const { results } = await once({ ...options, table }, (client) => client.query(FOUNDERS));
      expect(results).toMatchObject([{ entities: [{ id: `id${i}` }] }]);
    }
    expect(indexesIn(options.cache)).toHaveLength(5);
  });

  it('is built again when its index was cut short', async () => {
    const options = { providers: [`local:${newFile('c.jsonl', PAGES)}`], cache: newFolder() };
    await once(options, (client) => client.search('Yahoo'));
    for (const size of [5000, 0]) {
      truncateSync(join(options.cache, 'built', indexesIn(options.cache)[0]), size);
      expect((await once(options, (client) => client.search('Yahoo'))).results).toMatchObject([{ title: 'a' }]);
    }
  });

  it('is built once for calls at the same time', async () => {
    const options = { providers: [`local:${newFile('c.jsonl', PAGES)}`], table: newFile('t.jsonl', PEOPLE) };
    const { built } = await once(options, (client) => Promise.all([1, 2, 3].map(() => client.query(FOUNDERS))));
    expect(built).toEqual(['Indexing c.jsonl', 'Indexing entities']);
  });

  it('serves processes that start at the same time', async () => {
    const [path, cache] = [newFile('c.jsonl', PAGES), newFolder()];
    const runs = await Promise.all(
      [1, 2, 3].map(() => cli(['search', 'Google', '-p', `local:${path}`, '--cache', cache])),
    );
    for (const run of runs) expect(run).toMatchObject({ code: 0, stdout: expect.stringContaining(PAGES[1].url) });
    expect(indexesIn(cache)).toHaveLength(1);
  });

  it('leaves nothing behind when the client closes in mid-build', async () => {
    const cache = newFolder();
    const client = await newClient({ providers: [`local:${newFile('c.jsonl', PAGES)}`], cache });
    await expect(client.search('Yahoo', { onProgress: () => void client.close() })).rejects.toThrow(
      /cancelled|closed/i,
    );
    await client.close();
    expect(indexesIn(cache)).toEqual([]);
  });

  it('keeps the last of the documents that share a URL, and says so', async () => {
    const providers = [`local:${newFile('c.jsonl', [...PAGES, page('a', 'David Filo founded Yahoo.')])}`];
    const { results, warnings } = await once({ providers }, (client) => client.search('Yahoo'));
    expect(results).toMatchObject([{ snippet: 'David Filo founded Yahoo.' }]);
    expect(warnings).toMatchObject([{ code: 'repeated_url' }]);
  });

  it('does not advise a flag that would go to the table', async () => {
    const providers = [`local:${newFile('c.csv', 'url,text\nhttps://example.org/,Otters swim, and dive.\n')}`];
    await expect(once({ providers }, (client) => client.search('a'))).rejects.toThrow(/line 2: .*as JSON Lines/);
  });

  it.each([
    ['missing', () => join(newFolder(), 'absent.jsonl'), 'file_not_found'],
    ['empty', () => newFile('c.jsonl', ''), 'invalid_file'],
    ['too long', () => newFile('c.jsonl', [page('a', 'a'.repeat(2 ** 24 + 1))]), 'limit_exceeded'],
  ])('is refused when it is %s', async (_, path, code) => {
    await expect(once({ providers: [`local:${path()}`] }, (client) => client.search('a'))).rejects.toMatchObject({
      code,
    });
  });
});

describe('options that a local corpus heeds', () => {
  it('reads its text files in the given encoding, and builds again when that changes', async () => {
    const options = {
      providers: [`local:${newFile('a.txt', Buffer.from('Gda\xf1sk port', 'latin1'))}`],
      cache: newFolder(),
    };
    for (const [encoding, snippet] of [
      ['windows-1250', 'Gdańsk port'],
      ['windows-1252', 'Gdañsk port'],
    ]) {
      expect((await once({ ...options, encoding }, (client) => client.search('port'))).results).toMatchObject([
        { snippet },
      ]);
    }
  });

  it('filters by domain before it takes the top results', async () => {
    const pages = ['a.org', 'b.org', 'www.c.org', 'd.c.org'].map((host) => ({ ...PAGES[0], url: `https://${host}/` }));
    const client = await newClient({ providers: [`local:${newFile('c.jsonl', pages)}`], depth: 1 });
    expect(await client.search('Yahoo', { includeDomains: ['c.org'] })).toMatchObject({
      results: [{ url: 'https://www.c.org/' }],
      warnings: [],
    });
    expect((await client.search('Yahoo', { excludeDomains: ['a.org'] })).results).toMatchObject([
      { url: 'https://b.org/' },
    ]);
  });

  it.each(['index', 'search'])("finds a page's links through %s", async (retrieval) => {
    const html = '<h1>SIGMOD 2006</h1><p>Joins: <a href="j.pdf">paper</a> and <a href="j.ppt">slides</a></p>';
    const corpus = newFile('c.jsonl', [{ url: 'https://example.org/', html }]);
    const client = await newClient({ providers: [`local:${corpus}`], table: newFile('t.jsonl', PEOPLE), retrieval });
    expect((await client.query('ow(sigmod 2006 #pdf_file #ppt_file)')).results).toMatchObject([
      { entities: [{ id: 'pdf_file:https://example.org/j.pdf' }, { id: 'ppt_file:https://example.org/j.ppt' }] },
    ]);
  });

  it("keeps a page's links in a recording", async () => {
    const corpus = newFile('c.jsonl', [
      { url: 'https://example.org/', html: '<p>Joins: <a href="j.pdf">paper</a></p>' },
    ]);
    const [record, table] = [newFolder(), newFile('t.jsonl', PEOPLE)];
    const ask = async (options) =>
      (await newClient({ table, retrieval: 'search', ...options })).query('ow(joins #pdf_file)');
    const { results } = await ask({ providers: [`local:${corpus}`], record });
    expect(results).toHaveLength(1);
    expect((await ask({ providers: [`replay:${record}`] })).results).toEqual(results);
  });
});

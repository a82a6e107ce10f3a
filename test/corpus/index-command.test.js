import { once } from 'node:events';
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { cli, outcome, startCli } from '../support/cli.js';
import { newClient } from '../support/client.js';
import { newFile, newFolder } from '../support/files.js';

const page = (name, text) => ({ url: `https://example.org/${name}`, title: name, text });
const PAGES = [page('a', 'Jerry Yang founded Yahoo. See ticket AB-12.'), page('b', 'Larry Page founded Google.')];
const PEOPLE = ['Jerry Yang', 'Larry Page', 'David Filo', 'Sergey Brin'].map((name) => ({ name, types: ['FOUNDER'] }));

async function index(out, ...args) {
  const { code, stdout, stderr } = await cli(['index', ...args, '--out', out, '--format', 'json']);
  expect({ code, stderr }).toMatchObject({ code: 0 });
  return JSON.parse(stdout);
}

async function newIndex() {
  const [out, table] = [join(newFolder(), 'my.index'), newFile('people.jsonl', PEOPLE)];
  await index(out, newFile('pages.jsonl', PAGES), '--table', table);
  return { out, table };
}

async function answers(out, options = {}, query = 'SELECT x FROM FOUNDER x WHERE x:["founded"]') {
  const client = await newClient({ providers: [`local:${out}`], ...options });
  const { results } = await client.query(query, { ranker: 'count' });
  return results.map(({ entities }) => entities[0].name).sort();
}

/** Starts a change that takes a while, and waits until its draft is there. */
async function slowChange(out) {
  const pages = Array.from({ length: 1500 }, (_, i) => page(`more${i}`, `Sergey Brin founded firm ${i}. `.repeat(40)));
  const child = startCli(['index', newFile('more.jsonl', pages), '--out', out]);
  await vi.waitFor(() => expect(readdirSync(dirname(out))).toHaveLength(2), { timeout: 60_000, interval: 5 });
  return child;
}

describe('entrawl index', () => {
  it('makes one file that answers anywhere by itself, and that a search never changes', async () => {
    const { out, table } = await newIndex();
    expect(readdirSync(dirname(out))).toEqual(['my.index']);
    const [moved, cache] = [join(newFolder(), 'moved'), newFolder()];
    copyFileSync(out, moved);
    chmodSync(moved, 0o444);
    expect(await answers(moved, { table, cache })).toEqual(['Jerry Yang', 'Larry Page']);
    rmSync(table);
    expect(await answers(moved, { cache })).toEqual(['Jerry Yang', 'Larry Page']);
    expect(readdirSync(join(cache, 'built')).filter((name) => name.endsWith('.index'))).toEqual([]);
    expect(readdirSync(dirname(moved))).toEqual(['moved']);
    expect(readFileSync(moved).equals(readFileSync(out))).toBe(true);
  });

  it('answers for another table, or for other patterns, from the cache', async () => {
    const { out } = await newIndex();
    const table = newFile('firms.jsonl', [{ name: 'Google', types: ['FIRM'] }]);
    expect(await answers(out, { table }, 'SELECT x FROM FIRM x WHERE x:["founded"]')).toEqual(['Google']);
    const options = { patterns: { ticket: 'AB-\\d+' }, cache: newFolder() };
    expect(await answers(out, options, 'SELECT x FROM TICKET x WHERE x:["see"]')).toEqual(['AB-12']);
    expect(await answers(out, options)).toEqual(['Jerry Yang', 'Larry Page']);
  });

  it('adds, replaces and removes documents, with the table that it was made with', async () => {
    const { out } = await newIndex();
    const more = [page('a', 'David Filo founded Yahoo.'), PAGES[1], page('c', 'Sergey Brin founded Google too.')];
    expect(await index(out, newFile('more.jsonl', more))).toMatchObject({
      documents: 3,
      added: 1,
      replaced: 1,
      unchanged: 1,
    });
    expect(await answers(out)).toEqual(['David Filo', 'Larry Page', 'Sergey Brin']);
    expect(await index(out, '--remove', PAGES[1].url)).toMatchObject({ documents: 2, removed: 1 });
    expect(await answers(out)).toEqual(['David Filo', 'Sergey Brin']);
    const client = await newClient({ providers: [`local:${out}`] });
    expect((await client.search('Google')).results).toMatchObject([{ title: 'c' }]);
    expect((await client.search('Jerry')).results).toEqual([]);
    expect(readFileSync(out, 'latin1')).not.toMatch(/ticket|Page founded/);
  });

  it('reads a folder, and removes what came from a part of it', async () => {
    const [folder, out] = [newFolder(), join(newFolder(), 'my.index')];
    newFile('old/a.md', '# Yahoo\n\nJerry Yang founded it.', folder);
    newFile('older/b.html', '<title>Google</title><p>Larry Page founded it.</p>', folder);
    await index(out, folder, '--table', newFile('people.jsonl', PEOPLE));
    expect(await index(out, '--remove', join(folder, 'old'))).toMatchObject({ documents: 1, removed: 1 });
    expect(await answers(out)).toEqual(['Larry Page']);
  });

  it("takes a MediaWiki dump's articles as its entities", async () => {
    const article = (title, text, redirect = '') =>
      `<page><title>${title}</title><ns>0</ns>${redirect}<revision><text>${text}</text></revision></page>`;
    const articles = [
      article('Jerry Yang', 'An engineer. [[Category:Web pioneers]] [[Category:1968 births]]'),
      article('Chih-Yuan Yang', '#REDIRECT [[Jerry Yang]]', '<redirect title="Jerry Yang" />'),
      article('Yahoo', 'A portal. [[Chih-Yuan Yang|A student]] founded it.'),
    ];
    const site = '<siteinfo><base>https://wiki.example.org/wiki/Main_Page</base></siteinfo>';
    const dump = newFile('dump.xml', `<mediawiki>${site}${articles.join('')}</mediawiki>`);
    const out = join(newFolder(), 'wiki.index');
    await index(out, dump, '--category-type', 'FOUNDER=pioneers$');
    expect(await answers(out)).toEqual(['Jerry Yang']);
    expect(await answers(dump, {}, 'SELECT x FROM PERSON x WHERE x:["founded"]')).toEqual(['Jerry Yang']);

    const { out: withTable } = await newIndex();
    await index(withTable, dump);
    await expect(answers(withTable, {}, 'SELECT x FROM PERSON x WHERE x:["founded"]')).rejects.toThrow(/person/i);
  });

  it('leaves the old index whole when it is killed, and clears up on the next run', async () => {
    const { out } = await newIndex();
    const before = readFileSync(out);
    const child = await slowChange(out);
    child.kill('SIGKILL');
    await once(child, 'close');
    expect(readFileSync(out).equals(before)).toBe(true);
    await index(out, '--remove', PAGES[0].url);
    expect(readdirSync(dirname(out))).toEqual(['my.index']);
  });

  it('does not undo what another process did meanwhile', async () => {
    const { out } = await newIndex();
    const child = await slowChange(out);
    child.kill('SIGSTOP');
    await index(out, '--remove', PAGES[0].url).finally(() => child.kill('SIGCONT'));
    expect(await outcome(child)).toMatchObject({ code: 1, stderr: expect.stringContaining('Another process') });
    expect(await answers(out)).toEqual(['Larry Page']);
  });

  it('changes nothing when a corpus or a URL is wrong', async () => {
    const { out } = await newIndex();
    const before = readFileSync(out);
    for (const args of [
      ['--remove', 'https://example.org/absent'],
      ['--remove', PAGES[0].url, 'absent.jsonl'],
    ]) {
      expect(await cli(['index', ...args, '--out', out])).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('absent'),
      });
    }
    expect(readFileSync(out).equals(before)).toBe(true);
    expect(readdirSync(dirname(out))).toEqual(['my.index']);
  });

  it('never overwrites a file that is not an index', async () => {
    const corpus = newFile('pages.jsonl', PAGES);
    const before = readFileSync(corpus, 'utf8');
    expect(await cli(['index', corpus, '--out', corpus])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('not an entrawl index'),
    });
    expect(readFileSync(corpus, 'utf8')).toBe(before);
  });

  it('refuses a newer index, and one that is damaged, and leaves them untouched', async () => {
    const { out } = await newIndex();
    const sound = readFileSync(out);
    const newer = Buffer.from(sound);
    newer.writeInt32BE(2, 60);
    for (const [bytes, code] of [
      [newer, 'newer_format'],
      [sound.subarray(0, 9000), 'invalid_file'],
    ]) {
      writeFileSync(out, bytes);
      await expect(answers(out)).rejects.toMatchObject({ code });
      expect((await cli(['index', newFile('pages.jsonl', PAGES), '--out', out])).code).toBe(2);
      expect(readFileSync(out).equals(bytes)).toBe(true);
    }
  });
});

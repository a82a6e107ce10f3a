import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { newClient } from '../support/client.js';
import { jsonLines, newFile, newFolder } from '../support/files.js';
import { callOf, open } from './services.js';

const result = (name) => ({ url: `https://example.org/${name}`, title: name, snippet: `About ${name}` });
const recording = (lines) => dirname(newFile('serps.jsonl', lines));
const replay = (folder) => newClient({ providers: [`replay:${folder}`] });
const titles = ({ results }) => results.map(({ title }) => title);

test('takes the exact query, else one that differs only in quotes, case or spacing', async () => {
  const client = await replay(
    recording([
      { query: 'ada lovelace', results: [result('plain')] },
      { query: '"Ada Lovelace"', results: [result('quoted')] },
      { query: '"Alan  Turing" code', results: [result('loose')] },
    ]),
  );
  expect(titles(await client.search('ada lovelace'))).toEqual(['plain']);
  expect(titles(await client.search('"Ada Lovelace"'))).toEqual(['quoted']);
  expect(titles(await client.search('alan turing CODE'))).toEqual(['loose']);
});

test('gives `depth` results in one free call, from a compressed file too', async () => {
  const results = Array.from({ length: 300 }, (_, i) => result(`r${i}`));
  const client = await replay(dirname(newFile('serps.jsonl.gz', gzipSync(jsonLines([{ query: 'ada', results }])))));
  const report = await client.search('ada', { depth: 250, limit: 1000 });
  expect(report.results).toMatchObject(results.slice(0, 250));
  expect(report.usage).toEqual({ calls: 1, cached: 0, pages: 0, cost: 0 });
});

test('an unrecorded query is a miss: a call and a warning, and no failure', async () => {
  const report = await (await replay(recording([{ query: 'ada', results: [] }]))).search('alan');
  expect(report).toMatchObject({ results: [], complete: true, usage: { calls: 1 }, queries: [{ status: 'miss' }] });
  expect(report.warnings).toHaveLength(1);
});

test('of several recordings of a query, it takes the one with the same filters that did not fail', async () => {
  const client = await replay(
    recording([
      { query: 'ada', options: {}, results: [result('any')] },
      { query: 'ada', options: { language: 'de' }, results: [result('german')] },
      { query: 'ada', options: {}, status: 'failed', results: [] },
      { query: 'alan', status: 'failed', error: { code: 'timeout', message: 'Too slow.' }, results: [] },
    ]),
  );
  expect(titles(await client.search('ada'))).toEqual(['any']);
  expect(titles(await client.search('ada', { language: 'de' }))).toEqual(['german']);
  await expect(client.search('alan')).rejects.toThrow(/failed when it was recorded. Too slow/);
});

test('supplies pages as bytes or text, under any spelling of their URLs', async () => {
  const folder = recording([]);
  const bytes = Buffer.from([0xcf, 0xf0]);
  const pages = [
    { url: 'https://example.org/a', base64: bytes.toString('base64'), contentType: 'text/html' },
    { url: 'https://example.org/b', title: 'B', text: 'Words' },
  ];
  newFile('pages.jsonl', pages, folder);
  const provider = await open(`replay:${folder}`);
  expect(await provider.page(pages[0].url)).toEqual({ url: pages[0].url, bytes, contentType: 'text/html' });
  expect(await provider.page('http://www.example.org/b/')).toMatchObject({ title: 'B', text: 'Words' });
  expect(await provider.page('https://example.org/c')).toBeUndefined();
  await provider.close();
});

test('refuses what is not a recording, a newer one, and a bad line', async () => {
  await expect(replay(newFolder())).rejects.toMatchObject({ code: 'file_not_found' });
  const newer = dirname(newFile('manifest.json', '{"version": 2}', recording([])));
  await expect(replay(newer)).rejects.toMatchObject({ code: 'newer_format' });
  const client = await replay(recording([{ query: 'ada', results: [] }, { query: 'alan' }]));
  await expect(client.search('ada')).rejects.toMatchObject({ code: 'invalid_file', place: { line: 2 } });
});

test('the half line that a killed recorder leaves is passed over, but only at the end', async () => {
  const [whole, half] = [jsonLines([{ query: 'ada', results: [result('kept')] }]), '{"query": "alan", "res'];
  const search = async (text) =>
    (await replay(dirname(newFile('manifest.json', '{"version": 1}', recording(text))))).search('ada');
  expect(titles(await search(whole + half))).toEqual(['kept']);
  await expect(search(`${whole}${half}\n${whole}`)).rejects.toMatchObject({ code: 'invalid_file', place: { line: 2 } });
});

test('a recording with no pages, or no searches yet, reads', async () => {
  const folder = dirname(newFile('manifest.json', '{"version": 1}', recording([])));
  newFile('pages.jsonl', '', folder);
  const provider = await open(`replay:${folder}`);
  expect(await provider.search(callOf())).toMatchObject({ miss: true });
  expect(await provider.page('https://example.org/')).toBeUndefined();
  await provider.close();
});

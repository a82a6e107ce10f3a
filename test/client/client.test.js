import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as entrawl from '../../src/index.ts';
import { demoClient, newClient } from '../support/client.js';
import { newFile } from '../support/files.js';

const stalled = { name: 'stalled', search: () => new Promise(() => {}) };

test('says so when it searches the demo corpus unasked', async () => {
  const codes = async (options) =>
    (await (await demoClient(options)).search('Danube')).warnings.map(({ code }) => code);
  expect(await codes({ providers: undefined })).toEqual(['demo_provider']);
  expect(await codes({})).toEqual([]);
});

test.each([
  ['search', ' "" ', 'invalid_input'],
  ['search', undefined, 'invalid_input'],
  ['federate', 'word '.repeat(1000), 'limit_exceeded'],
  ['extract', 7, 'invalid_input'],
])('%s refuses bad input before it searches', async (job, input, code) => {
  const client = await newClient({ providers: [stalled] });
  await expect(client[job](input)).rejects.toMatchObject({ name: 'EntrawlError', code });
});

test("a call's options are checked too", async () => {
  const client = await newClient({ providers: [stalled] });
  await expect(client.search('a', { limt: 1 })).rejects.toThrow('Did you mean "limit"?');
  await expect(client.federate('a', { ranker: 'importanse' })).rejects.toThrow('Did you mean "importance"?');
});

test('a signal cancels one call, and closing cancels the rest', async () => {
  const client = await newClient({ providers: [stalled] });
  const controller = new AbortController();
  const [first, second] = [client.search('a', { signal: controller.signal }), client.search('b')].map((call) =>
    call.catch((error) => error),
  );
  controller.abort();
  expect(await first).toMatchObject({ code: 'aborted' });
  await client.close();
  expect(await second).toBeInstanceOf(entrawl.EntrawlError);
  await expect(client.search('c')).rejects.toMatchObject({ code: 'closed' });
});

test("extracts WordNet's entities by default, with offsets", async () => {
  const text = '🎻 Mozart left Salzburg for Vienna.';
  const mentions = await (await demoClient()).extract(text);
  expect(mentions.map(({ start, end }) => text.slice(start, end))).toEqual(['Mozart', 'Salzburg', 'Vienna']);
});

test('works, with a warning, when the cache folder cannot be made', async () => {
  const cache = `${newFile('a-file', '')}/cache`;
  const corpus = newFile('pages.jsonl', [{ url: 'https://example.org/', title: 'Rivers', text: 'The Danube floods.' }]);
  const { results, warnings } = await (await newClient({ providers: [`local:${corpus}`], cache })).search('Danube');
  expect(results).toHaveLength(1);
  expect(warnings.map(({ code }) => code)).toContain('cache_failed');
  expect(existsSync(cache)).toBe(false);
});

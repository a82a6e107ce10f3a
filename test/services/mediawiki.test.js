import { beforeAll, expect, test } from 'vitest';
import { newClient } from '../support/client.js';
import { newFile } from '../support/files.js';
import { CORPUS, testEngine } from './engine-suite.js';
import { startMediaWiki } from './support.js';

let wiki;

beforeAll(async () => {
  wiki = await startMediaWiki(CORPUS);
  return wiki.stop;
});

testEngine(() => wiki.provider);

test('a question whose words no page has all of is answered by a looser query', async () => {
  const table = newFile('table.jsonl', [{ name: 'Ivo Brandt' }, { name: 'Tom Reyes' }]);
  const client = await newClient({ providers: [wiki.provider], table, pages: 0 });
  const { results, queries } = await client.federate('Who started Kitewire in a shed?');
  expect([results[0].name, queries.map(({ count }) => count)]).toEqual(['Ivo Brandt', [0, 1]]);
});

test("a result's URL is the page's own", async () => {
  const [{ url }] = (await (await newClient({ providers: [`mediawiki:${wiki.url}`] })).search('sourdough')).results;
  const response = await fetch(url, { redirect: 'manual' });
  expect([response.status, await response.text()]).toEqual([200, expect.stringContaining('bakery in Porto')]);
});

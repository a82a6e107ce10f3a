import { beforeAll, expect, test } from 'vitest';
import { newClient } from '../support/client.js';
import { CORPUS, testEngine } from './engine-suite.js';
import { startMediaWiki } from './support.js';

let wiki;

beforeAll(async () => {
  wiki = await startMediaWiki(CORPUS);
  return wiki.stop;
});

testEngine(() => wiki.provider);

test("a result's URL is the page's own", async () => {
  const [{ url }] = (await (await newClient({ providers: [`mediawiki:${wiki.url}`] })).search('sourdough')).results;
  const response = await fetch(url, { redirect: 'manual' });
  expect([response.status, await response.text()]).toEqual([200, expect.stringContaining('bakery in Porto')]);
});

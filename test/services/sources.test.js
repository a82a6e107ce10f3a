import { beforeAll, expect, test } from 'vitest';
import { workspace } from '../sources/support.js';
import { newClient } from '../support/client.js';
import { CORPUS } from './engine-suite.js';
import { startMediaWiki, startOmega, startPages, startSearx } from './support.js';

let space;
let ids;
let unasked;

/** The titles that each source gave. */
function titlesBySource({ results }) {
  const titlesOf = (id) =>
    results.filter(({ providers }) => providers.includes(`sources:keywords/${id}`)).map(({ title }) => title);
  return ids.map((id) => titlesOf(id).sort());
}

beforeAll(async () => {
  const pages = await startPages(CORPUS);
  const servers = [];
  for (const start of [startMediaWiki, startOmega, startSearx]) servers.push(await start(pages.documents));
  ids = servers.map(({ url }) => `localhost-${new URL(url).port}`);
  space = workspace();
  await space.run('discover', ...servers.map(({ url }) => url));
  unasked = (await space.json('query', 'keywords', 'oboe')).json;
  await space.run('enable', ids[2]);
  return () => Promise.all([...servers, pages].map(({ stop }) => stop()));
});

test('from the home pages, the three search forms make one domain', () => {
  expect(
    space.read().domains.keywords.sources.map(({ id, form }) => [id, form.method, new URL(form.action).pathname]),
  ).toEqual([
    [ids[0], 'GET', '/index.php'],
    [ids[1], 'GET', '/cgi-bin/omega'],
    [ids[2], 'POST', '/search'],
  ]);
});

test("searx's form posts, so it is not asked until it is enabled", () => {
  expect(titlesBySource(unasked)).toEqual([['Nia Okafor'], ['Nia Okafor'], []]);
  expect(unasked.warnings).toMatchObject([{ code: 'source_not_enabled' }]);
});

test.each([
  [['comets'], ['Comets of the year', 'Mara Quill, astronomer']],
  [['keywords=Lindmoor graduate'], ['Ivo Brandt', 'Nia Okafor']],
  [['sourdough'], ['Mara Quill, baker']],
  [['xylophone'], []],
  [['lighthouse'], CORPUS.map(({ title }) => title).filter((title) => title.startsWith('Lighthouse'))],
])('%j gives the right records from all three', async (words, titles) => {
  const { code, json } = await space.json('query', 'keywords', ...words, '--limit', '200', '--max-calls', '40');
  expect([code, json.warnings, json.stopped]).toEqual([0, [], 'done']);
  expect(titlesBySource(json)).toEqual(ids.map(() => titles.toSorted()));
});

test('the domain is a provider for other jobs', async () => {
  const client = await newClient({ providers: ['sources:keywords'], sources: space.file, rate: 0 });
  const { results } = await client.reverse({ name: 'Mara Quill', job: 'baker', city: 'Porto' }, { pages: 0 });
  expect(results[0].title).toBe('Mara Quill, baker');
});

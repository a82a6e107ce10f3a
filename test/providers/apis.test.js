// What is peculiar to one service. What they have in common is in contract.test.js.
import { afterEach, expect, test, vi } from 'vitest';
import { callOf, open, replyOf, SERVICES, thrownBy } from './services.js';

const RESULT = { url: 'https://example.org/', title: 'Ada', snippet: 'Notes' };

afterEach(() => vi.unstubAllEnvs());

function withKey(name) {
  vi.stubEnv(`${name.toUpperCase()}_API_KEY`, 'key');
  return open(name);
}

test('Brave ends at its tenth page, and leaves off site: operators that would make a query too long', async () => {
  const brave = await withKey('brave');
  const moreAfter = (page) => brave.parse(replyOf(SERVICES.brave.reply([RESULT], true)), callOf([], { page })).more;
  expect([moreAfter(8), moreAfter(9)]).toEqual([true, false]);
  const text = 'a'.repeat(395);
  expect(SERVICES.brave.query(brave.request(callOf([{ text }], { filters: { includeDomains: ['a.org'] } })))).toBe(
    text,
  );
});

test('SerpApi goes on in tens after a short page', async () => {
  const serpapi = await withKey('serpapi');
  expect(serpapi.parse(replyOf(SERVICES.serpapi.reply([RESULT], true)), callOf()).more).toBe(true);
  expect(SERVICES.serpapi.start(serpapi.request(callOf(undefined, { page: 1, offset: 9 })))).toBe(10);
});

test('Exa reports what a call really cost', async () => {
  const reply = replyOf({ results: [], costDollars: { total: 0.005 } });
  expect((await withKey('exa')).parse(reply, callOf()).cost).toBe(0.005);
});

test('a result that is no link is passed over, and control characters are taken out', async () => {
  const results = [{ url: 'javascript:alert(1)' }, null, { url: RESULT.url, title: 'A\x1b[2J\nda', content: null }];
  expect((await open('searxng:http://127.0.0.1')).parse(replyOf({ results }), callOf()).results).toEqual([
    { url: RESULT.url, title: 'A [2J da', snippet: '' },
  ]);
});

test('SearXNG marks an answer that some engines missed', async () => {
  const reply = replyOf({ results: [RESULT], unresponsive_engines: [['web', 'timeout']] });
  expect((await open('searxng:http://127.0.0.1')).parse(reply, callOf()).degraded).toMatch(/web: timeout/);
});

test("searx's silence after an outage is not believed until it has results again", async () => {
  const searx = await open('searxng:http://127.0.0.1');
  const parse = (body) => searx.parse(replyOf(body, 200, { 'server-timing': 'total;dur=2.5' }), callOf());
  expect(parse({ results: [] }).results).toEqual([]);
  thrownBy(() => parse({ results: [], unresponsive_engines: [['web', 'too many requests']] }));
  expect(thrownBy(() => parse({ results: [] })).message).toMatch(/too many requests/);
  parse({ results: [RESULT] });
  expect(parse({ results: [] }).results).toEqual([]);
});

test("a query is never one of SearXNG's calculator commands", async () => {
  const searx = await open('searxng:http://127.0.0.1');
  const sent = (text) => SERVICES.searxng.query(searx.request(callOf([{ text }])));
  expect(['sum 41', 'random color', 'max planck'].map(sent)).toEqual(['SUM 41', 'RANDOM color', 'max planck']);
});

test('MediaWiki spells page URLs as the wiki does', async () => {
  const wiki = await open('mediawiki:http://127.0.0.1/w/');
  const urlFor = (general) =>
    wiki.parse(replyOf({ query: { general, search: [{ title: 'AC/DC, $& (live)?' }] } }), callOf()).results[0].url;
  expect(wiki.request(callOf()).url).toMatch(/^http:\/\/127\.0\.0\.1\/w\/api\.php\?/);
  expect(urlFor({ articlepath: '/wiki/$1' })).toBe('http://127.0.0.1/wiki/AC/DC,_$%26_(live)%3F');
  expect(urlFor(undefined)).toBe('http://127.0.0.1/w/index.php?title=AC/DC,_$%26_(live)%3F');
});

test("MediaWiki puts a generator's pages in rank order", async () => {
  const pages = { 5: { title: 'Second', index: 2 }, 9: { title: 'First', index: 1 } };
  const { results } = (await open('wikipedia')).parse(replyOf({ query: { pages } }), callOf());
  expect(results.map(({ title }) => title)).toEqual(['First', 'Second']);
});

test('Elasticsearch searches the configured fields, supplies the text, and owns up to lost shards', async () => {
  const fields = { title: 'meta.name', text: 'words' };
  const index = await open('elasticsearch:http://127.0.0.1/notes', { elasticsearch: { fields } });
  const terms = [
    { text: 'Ada L', exact: true },
    { text: 'car', alternatives: ['auto'] },
  ];
  expect(JSON.parse(index.request(callOf(terms)).body).query.bool.must).toMatchObject([
    { multi_match: { query: 'Ada L', type: 'phrase', fields: ['meta.name^2', 'words'] } },
    { bool: { should: [{ multi_match: { query: 'car' } }, { multi_match: { query: 'auto' } }] } },
  ]);
  const hit = { _index: 'notes', _id: 'a/1', _source: { meta: { name: 'Ada' }, words: 'One.\nTwo.' } };
  expect(index.parse(replyOf({ _shards: { failed: 1 }, hits: { hits: [hit] } }), callOf())).toEqual({
    results: [{ url: 'http://127.0.0.1/notes/_doc/a%2F1', title: 'Ada', snippet: 'One. Two.', text: 'One.\nTwo.' }],
    more: false,
    degraded: 'some shards failed',
  });
});

// The rows of docs/limits.md that no other test tries from both sides.
import { describe, expect, test } from 'vitest';
import { readLetor } from '../src/evaluate/letor.ts';
import { readDocuments } from '../src/extract/documents.ts';
import { readPage } from '../src/extract/page/read.ts';
import { parseQuery } from '../src/language/parse.ts';
import { readModel } from '../src/learn/model.ts';
import { extractForms, matchSchemas } from '../src/sources/index.ts';
import { parseConditions } from '../src/sources/query/conditions.ts';
import { read, zipOf } from './files/support.js';
import { newClient } from './support/client.js';
import { newFile } from './support/files.js';
import { serve } from './support/server.js';

const MB = 2 ** 20;
const URL = 'https://example.org/';
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const joined = (count, make, separator = '') => times(count, make).join(separator);
const nested = (depth, open, close) => open.repeat(depth) + close.repeat(depth);

const SEARXNG = (url) => `searxng:${url}`;
const OPENSEARCH = (url) => `opensearch:${url}/?q={searchTerms}`;
const reply = (fields) => JSON.stringify({ results: [{ url: URL, title: 'Ada', content: 'Ada', ...fields }] });
const feed = (inside) => `<rss><channel><item><link>${URL}</link></item>${inside}</channel></rss>`;

async function search({ body = reply(), provider = SEARXNG, words = 'ada', hops = 0, ...options } = {}) {
  const server = await serve((_, response, { searchParams }) => {
    const hop = Number(searchParams.get('hop'));
    if (hop < hops) response.writeHead(302, { location: `/search?hop=${hop + 1}` }).end();
    else response.end(body);
  });
  const client = await newClient({ providers: [provider(server.url)], cache: false });
  return client.search(words, { depth: 1, ...options });
}

function describedApi(depth) {
  const body = JSON.parse(`${'{"a":'.repeat(depth)}"{query}"${'}'.repeat(depth)}`);
  return newClient({ providers: ['shop'], providerSettings: { shop: { api: { url: URL, results: '.', body } } } });
}

const workbook = (names) =>
  zipOf({
    'xl/workbook.xml': `<workbook><sheets><sheet name="S" r:id="a"/></sheets>${'<n/>'.repeat(names)}</workbook>`,
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Type="worksheet" Target="s.xml"/></Relationships>',
    'xl/s.xml': '<worksheet><row><c t="str"><v>name</v></c></row><row><c><v>1</v></c></row></worksheet>',
  });

const article = (title, text) => `<page><title>${title}</title><text>${text}</text></page>`;

async function dump(inside) {
  const documents = [];
  for await (const one of readDocuments(newFile('dump.xml', `<mediawiki>${inside}</mediawiki>`))) documents.push(one);
  return documents;
}

const model = (bytes) => '{"format": "entrawl-model", "version": 1, "job": "letor", "weights": {}}'.padEnd(bytes);
const htmlPage = (html) => readPage({ url: URL, html });
const attributesOf = (controls) => extractForms(`<form>${controls}</form>`, URL)[0].attributes;

// biome-ignore format: a table
const REFUSED = [
  ['`limit`', 1_000_000, 'invalid_option', (limit) => search({ limit })],
  ['`depth`', 1000, 'invalid_option', (depth) => search({ depth })],
  ['`timeoutMs`', 3_600_000, 'invalid_option', (timeoutMs) => newClient({ timeoutMs })],
  ['the characters of a search', 2000, 'limit_exceeded', (n) => search({ words: 'a'.repeat(n) })],
  ['the characters of a query', 10_000, 'limit_exceeded', (n) => parseQuery('(a #b)'.padEnd(n))],
  ['the variables of a query', 16, 'limit_exceeded', (n) => parseQuery(`(${'#a '.repeat(n)})`)],
  ['the words of a query', 256, 'limit_exceeded', (n) => parseQuery(`(${'a '.repeat(n)}#b)`)],
  ['the predicates of a query', 32, 'limit_exceeded',
    (n) => parseQuery(`SELECT x FROM PERSON x WHERE ${joined(n, (i) => `x:["w${i}"]`, ' AND ')}`)],
  ['the columns of a header', 16_384, 'limit_exceeded', (n) => read('t.csv', `name${',a'.repeat(n - 1)}\nAda,1\n`)],
  ['the columns of a later row', 16_384, 'limit_exceeded', (n) => read('t.csv', `name,a\nAda${','.repeat(n - 1)}\n`)],
  ['the nesting of XML', 100, 'limit_exceeded', (n) => dump(article('A', 'a') + nested(n - 1, '<a>', '</a>'))],
  ["the elements of a workbook's part", 1_000_000, 'limit_exceeded', (n) => read('t.xlsx', workbook(n - 3))],
  ['the bytes of a reply', 32 * MB, 'query_rejected', (n) => search({ body: reply().padEnd(n) })],
  ['the nesting of a reply', 100, 'provider_failed',
    (n) => search({ body: reply().replace('{', `{"a": ${nested(n - 1, '[', ']')},`) })],
  ["a provider's redirects", 3, 'provider_setup', (hops) => search({ hops })],
  ['the nesting of a feed', 100, 'provider_failed',
    (n) => search({ provider: OPENSEARCH, body: feed(nested(n - 2, '<a>', '</a>')) })],
  ['the elements of a feed', 250_000, 'provider_failed',
    (n) => search({ provider: OPENSEARCH, body: feed('<a/>'.repeat(n - 4)) })],
  ["the nesting of an API's body", 4, 'invalid_option', describedApi],
  ['the tags of a page', 250_000, 'page_unreadable', (n) => htmlPage('<br>'.repeat(n))],
  ['the labels of a LETOR file', 100, 'invalid_file',
    (n) => readLetor(newFile('t.txt', joined(n, (i) => `${i} qid:1 1:1\n`)))],
  ['the bytes of a model', 64 * MB, 'invalid_file', (n) => readModel(newFile('model.json', model(n)))],
  ['the characters of a condition', 1000, 'limit_exceeded', (n) => parseConditions(['a'.repeat(n)], { sources: [] })],
  ['the attributes of schemas', 20_000, 'limit_exceeded',
    (n) => matchSchemas([{ id: 'a', attributes: times(n, () => ({ label: 'Title' })) }])],
];

// biome-ignore format: a table
const CUT = [
  ["a result's title", 20_000,
    async (n) => (await search({ body: reply({ title: 'a'.repeat(n) }) })).results[0].title],
  ["a result's snippet", 20_000,
    async (n) => (await search({ body: reply({ content: 'a'.repeat(n) }) })).results[0].snippet],
  ["a page's title", 2000, async (n) => (await htmlPage(`<title>${'a'.repeat(n)}</title>`)).title],
  ["a page's links", 10_000, async (n) => (await htmlPage(joined(n, (i) => `<a href="/${i}">a</a> `))).anchors],
  ['the forms of a page', 200,
    (n) => extractForms(joined(n, (i) => `<form action="/${i}"><input name="q"></form>`), URL)],
  ['the choices of a menu', 1000,
    (n) => attributesOf(`<select name="kind">${joined(n, (i) => `<option>Kind ${i}`)}</select>`)[0].inputs[0].choices],
];

describe.each(REFUSED)('the limit on %s', (_, limit, code, attempt) => {
  test(`allows ${limit}`, async () => {
    expect(await attempt(limit)).toBeDefined();
  });

  test('refuses one more, in one line', async () => {
    const refusal = { name: 'EntrawlError', code, message: expect.stringMatching(/^.{20,400}$/) };
    await expect(async () => attempt(limit + 1)).rejects.toMatchObject(refusal);
  });
});

test.each(CUT)('%s: cut at %i', async (_, limit, kept) => {
  expect(await kept(limit - 1)).toHaveLength(limit - 1);
  expect(await kept(limit * 5)).toHaveLength(limit);
});

test('a row with too many columns is a bad row, and the next is read', async () => {
  const bad = [];
  const onBadRow = ({ code }, line) => bad.push([code, line]);
  const { values } = await read('t.csv', `name,n\nAda,1\n${','.repeat(MB)}x\nBea,2\n`, { onBadRow });
  expect([values.map(({ name }) => name), bad]).toEqual([['Ada', 'Bea'], [['limit_exceeded', 3]]]);
});

test('a model whose job is not text is refused', () => {
  expect(() => readModel(newFile('model.json', model(0).replace('"letor"', '{"toString": 1}')), 'query')).toThrow(
    'no job',
  );
});

test('a chain of wiki redirects is followed for five steps', async () => {
  const chain = joined(9, (i) => article(`R${i}`, `#REDIRECT [[R${i + 1}]]`));
  const [{ mentions }] = await dump(chain + article('A', 'See [[R4]] and [[R0]].'));
  expect(mentions.map(({ id }) => id)).toEqual(['R9', 'R5']);
});

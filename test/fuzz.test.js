// Whatever a parser is given, it answers, or throws an error of ours in one line. The parsers of queries, CSV, JSON,
// zip files, wikitext, HTML and forms have such tests beside their others.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readConfigFile } from '../src/config/file.ts';
import { compileTemplate } from '../src/crawl/input/template.ts';
import { readCases } from '../src/evaluate/cases.ts';
import { readLetor } from '../src/evaluate/letor.ts';
import { scoreRun } from '../src/evaluate/trec.ts';
import { markdownToHtml } from '../src/extract/documents/markdown.ts';
import { readDocuments } from '../src/extract/documents.ts';
import { readPage } from '../src/extract/page/read.ts';
import { adviceOf } from '../src/fetch/pace/rate-headers.ts';
import { readModel } from '../src/learn/model.ts';
import { EntrawlError } from '../src/model/errors.ts';
import { fromHtml, fromMarkdown } from '../src/providers/http/markup.ts';
import { fetchTemplate } from '../src/providers/opensearch/description.ts';
import { parseFeed } from '../src/providers/opensearch/feed.ts';
import { searchUrl } from '../src/providers/opensearch/template.ts';
import { readManifest } from '../src/providers/recording-format.ts';
import { PARAMETERS, searchOf } from '../src/server/searxng/parameters.ts';
import { checkedPage } from '../src/sources/arguments.ts';
import { parseConditions } from '../src/sources/query/conditions.ts';
import { repositoryFrom } from '../src/sources/repository/format.ts';
import { readResults } from '../src/sources/results/read.ts';
import { readSource, zipOf } from './files/support.js';
import { newFile, newFolder } from './support/files.js';

const RUNS = 150;
const URL = 'https://example.org/';
const AWKWARD = ['', ' ', '\n', '\0', '\ud800', 'é', '😀', '%', '\\', '-1', '1e999', '__proto__', 'constructor'];

const folder = newFolder();
const saved = (name, content) => newFile(name, content, folder);

/** Runs of a format's own pieces, among some that trouble any format. */
function soup(pieces) {
  const piece = fc.oneof({ arbitrary: fc.constantFrom(...pieces.split(' ')), weight: 3 }, fc.constantFrom(...AWKWARD));
  return fc.array(piece, { maxLength: 30, size: 'max' }).map((chosen) => chosen.join(''));
}

/** A sound text with a few of its words and marks replaced, which gets further into a parser than noise does. */
function damaged(text) {
  const tokens = text.match(/\w+|\W/g);
  const edit = fc.tuple(fc.nat(tokens.length - 1), fc.constantFrom(...new Set(tokens), ...AWKWARD));
  return fc
    .array(fc.noBias(edit), { minLength: 1, maxLength: 3 })
    .map((edits) => Object.assign([...tokens], Object.fromEntries(edits)).join(''));
}

/** Sound JSON with one of its values, at any depth, replaced. */
function altered(json) {
  const values = [];
  JSON.stringify(json, (_, value) => values.push(value) && value);
  const other = fc.oneof(fc.constantFrom(null, undefined, [[]], { toString: 1 }, ...AWKWARD), fc.jsonValue());
  return fc.tuple(fc.noBias(fc.nat(values.length - 1)), other).map(([place, replacement]) => {
    let seen = 0;
    return JSON.stringify(json, (_, value) => (seen++ === place ? replacement : value)) ?? '';
  });
}

async function readAll(file) {
  for await (const { url } of readDocuments(file, { onEntity: () => {} })) expect(url).toBeTypeOf('string');
}

const WORKBOOK = [
  '<workbook><workbookPr date1904="1"/><sheets><sheet name="S" r:id="a" state="visible"/></sheets></workbook>',
  `<Relationships><Relationship Id="a" Type="worksheet" Target="s.xml"/><Relationship Type="styles" Target="y.xml"/>
    <Relationship Type="sharedStrings" Target="t.xml"/></Relationships>`,
  `<s><numFmts><numFmt numFmtId="164" formatCode="[h]:mm;000.0%"/></numFmts>
    <cellXfs><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></s>`,
  '<sst><si><r><t>name_x000D_</t></r></si></sst>',
  `<w><row r="1"><c r="A1" t="s"><v>0</v></c></row>
    <row r="2"><c s="0"><v>40000.5</v></c><c r="C2" s="1" t="n"><v>7</v></c></row></w>`,
];
const PARTS = ['workbook.xml', '_rels/workbook.xml.rels', 'y.xml', 't.xml', 's.xml'];
const workbookOf = (texts) => zipOf(Object.fromEntries(PARTS.map((part, i) => [`xl/${part}`, texts[i]])));

const DUMP = `<mediawiki><base>${URL}wiki/Main</base><case>first-letter</case><namespace key="14">Kat</namespace>
  <page><title>A (b)</title><ns>0</ns><text>'''A''' [[c#d|e]]s {{f|g}} [[Kat:H]] &amp;#55296; [[&#55296;]]</text></page>
  <page><title>C</title><redirect title="A (b)"/></page></mediawiki>`;
const FEED = `<rss><channel><os:totalResults>2</os:totalResults><item><guid isPermaLink="false">1</guid>
  <link>/a</link><title>&lt;b&gt;A&#55296;</title><description><![CDATA[<p>B]]></description></item></channel></rss>`;
const ATOM =
  '<feed><entry><id>http://a</id><link rel="alternate" href="/a"/><title type="html">A</title></entry></feed>';
const DESCRIPTION = `<OpenSearchDescription><Url type="application/rss+xml" indexOffset="0"
  template="${URL}%7Ba%7D?q={searchTerms}&amp;p={startPage?}"><Param name="n" value="{count}"/></Url></OpenSearchDescription>`;
const RESULT_PAGE = `<base href="/b"><title>Results</title><form><input name="q"></form><p>2 results for ada</p>
  <ul><li><a href="/1?a=%20">Ada one</a> first</li><li><a href="//example.org/2">Ada two</a> second</li></ul>
  <table><tr><th>Name</th></tr><tr><td>Ada</td></tr></table><a rel="next" href="?page=2">Next</a>`;
const FORM = {
  action: URL,
  method: 'GET',
  defaults: [['a', 'b']],
  attributes: [{ name: 'price', label: 'Cost', type: 'number', operators: ['min'], inputs: [{ field: 'p' }] }],
};
const DOMAIN = { sources: [{ id: 'shop', page: URL, form: FORM }], synonyms: ['price = cost + tax'] };
const CONFIG = {
  providers: ['local:a', 'shop'],
  table: [{ source: 'a.csv' }],
  ranker: { reverse: './model.json' },
  reverse: { pages: 1 },
  providerSettings: { shop: { api: { url: URL, results: '.', body: { q: ['{query}'] } } } },
};
const CASES = [
  { id: 1, job: 'reverse', entity: { name: 'Ada', born: [1815] }, relevant: [URL] },
  { id: 'b', job: 'query', query: '(a #b)', answers: [['x', 'y']] },
];
const MODEL = {
  format: 'entrawl-model',
  version: 1,
  job: 'reverse',
  weights: { a: 1 },
  calibration: { bias: 0, slope: 1, weights: {} },
  plan: {},
};
const QRELS = '1 0 a 1\n1 0 b 0\n2 0 a 2\n';
const RUN = '1 Q0 a 1 2.5 tag\n1 Q0 b 2 1e-3 tag\n';
const RATE_HEADERS = ['retry-after', 'date', 'limit', 'remaining', 'reset', 'policy'].map((name, i) => [
  i < 2 ? name : `ratelimit-${name}`,
  fc.oneof(fc.constantFrom('0', '1, 0', '9'.repeat(16), '20;w=1'), damaged('Sun, 06 Nov 1994 08:49:37 GMT')),
]);

async function followDescription(xml) {
  const service = { name: 'opensearch', endpoint: { url: URL, shown: URL, secrets: [] } };
  const web = { get: async () => ({ status: 200, headers: {}, bytes: Buffer.from(xml) }) };
  const call = { count: 10, offset: 0, page: 0, filters: {} };
  expect(searchUrl(await fetchTemplate(service, web), 'a\ud800', call)).toMatch(/^https?:/);
}

async function scoreBoth([qrels, run]) {
  const { all } = await scoreRun(saved('qrels', qrels), saved('run', run));
  expect(Object.values(all).filter((figure) => !Number.isFinite(figure))).toEqual([]);
}

function advise(headers) {
  const { waitMs = 0, rate = 1 } = adviceOf(headers);
  expect([Number.isFinite(waitMs + rate), waitMs >= 0, rate > 0]).toEqual([true, true, true]);
}

// biome-ignore format: a table
const PARSERS = [
  ["a workbook's XML", fc.oneof(...WORKBOOK.map((part, i) => damaged(part).map((text) => WORKBOOK.with(i, text)))),
    (texts) => readSource(saved('t.xlsx', workbookOf(texts)))],
  ['a wiki dump', damaged(DUMP), (xml) => readAll(saved('dump.xml', xml))],
  ['documents as JSON', altered({ url: URL, title: 'A', text: 'Ada', mentions: [{ start: 0, end: 3, id: 'a' }] }),
    (json) => readAll(saved('documents.jsonl', json))],
  ['Markdown', soup('--- title: ``` # [ ]( ) ![ ] < > | * _ ` " http://a === &#'),
    (text) => readPage({ url: URL, html: markdownToHtml(text) })],
  ["a page's encoding", soup('<meta charset= " > <?xml encoding= utf-16 utf-7 iso-2022-jp hex \xff\xfe \x1b$B \x81'),
    (text) => readPage({ url: URL, bytes: Buffer.from(text, 'latin1'), contentType: `text/html;${text.slice(-20)}` })],
  ['LETOR', damaged('# entrawl 1 a\n1 qid:1 1:0.5 2:1e3 # b\n0 qid:1 1:-2\n'), (text) => readLetor(saved('letor', text))],
  ['TREC', fc.tuple(damaged(QRELS), damaged(RUN)), scoreBoth],
  ['cases', altered(CASES), (json) => readCases(saved('cases.json', json))],
  ['a model', altered(MODEL), (json) => readModel(saved('model.json', json), 'reverse')],
  ['a config file', altered(CONFIG), (json) => readConfigFile(saved('config.json', json))],
  ["a recording's manifest", altered({ version: 1, providers: [{ name: 'a', weight: 1, depth: 10 }] }),
    (json) => saved('manifest.json', json) && readManifest(folder)],
  ['a feed', fc.oneof(damaged(FEED), damaged(ATOM)), parseFeed],
  ['an OpenSearch description', damaged(DESCRIPTION), followDescription],
  ["a snippet's markup", soup('<b> </b> <script> <!-- < &# &amp; ; [ ]( ) ** # ```'), (text) => fromHtml(fromMarkdown(text))],
  ['rate headers', fc.record(Object.fromEntries(RATE_HEADERS), { requiredKeys: [] }), advise],
  ['a result page', damaged(RESULT_PAGE),
    (html) => readResults(checkedPage(html, URL), { words: 'ada', fields: ['q'], action: URL })],
  ['conditions', fc.array(damaged('price=$1,000.5..2020-01-31'), { maxLength: 2 }), (parts) => parseConditions(parts, DOMAIN)],
  ['a source repository', altered({ version: 1, domains: { shops: DOMAIN } }),
    (json) => repositoryFrom(JSON.parse(json || 'null'), 'sources.json')],
  ['a crawl template', fc.tuple(damaged('SELECT x FROM A x WHERE x:["{a} b", {a}] /* {a} */'), fc.jsonValue()),
    ([template, a]) => compileTemplate(template)({ a })],
  ["SearXNG's parameters", fc.record({ q: soup('site: -site: a.org " a'), language: soup('en - _ US all') }),
    (given) => searchOf(PARAMETERS.parse(given))],
];

test.each(PARSERS)('%s: read, or refused in one line', async (_, inputs, parse) => {
  let accepted = 0;
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      await parse(input);
      accepted++;
    } catch (error) {
      if (!(error instanceof EntrawlError)) throw error;
      expect(error.message).toMatch(/^.+$/);
    }
  });
  await fc.assert(property, { numRuns: RUNS });
  expect(accepted).toBeGreaterThan(0);
});

import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { EntrawlError } from '../../src/model/errors.ts';
import { queryText } from '../../src/model/query.ts';
import { newClient } from '../support/client.js';
import { newFile } from '../support/files.js';

/** A client whose provider answers with `answer(text, callNumber)`. */
async function answering(answer, more = {}) {
  const sent = [];
  const search = ({ query }) => ({ results: answer(queryText(query), sent.push(queryText(query))), more: false });
  const client = await newClient({ providers: [{ name: 'own', search, ...more }], pages: 0, rate: 0 });
  return { client, sent };
}

async function planOf(record, options = {}) {
  const { client, sent } = await answering(() => []);
  const { plan } = await client.reverse(record, { dryRun: true, ...options });
  expect(sent).toEqual([]);
  return plan.map(({ text }) => text);
}

const ADA = { name: 'Ada Quill', instrument: 'oboe', homeTown: 'Zzyxville', employer: 'bank' };
const numbered = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const word = (i) => `${'bcdfghklmnprstvz'[i % 16]}o${'bcdfghklmnprstvz'[i >> 4]}rax`;
const LONG = { name: 'Ada Quill', employer: 'Zzyxville Observatory', works: numbered(40, word) };
const hers = (id, more = '') => ({
  url: `https://site${id}.example/`,
  title: 'Ada Quill',
  snippet: `Ada Quill of the Zzyxville Observatory ${more}`,
});
const other = (id) => ({
  url: `https://other${id}.example/`,
  title: 'Ada Quill',
  snippet: 'Ada Quill sells used tractors.',
});

describe('the plan', () => {
  test.each([
    [{ order: 'record' }, ['oboe', 'Zzyxville', 'bank']],
    [{ order: 'polysemy' }, ['bank', 'Zzyxville', 'oboe']],
    [{ order: 'record', keywords: 'keys' }, ['instrument', 'home town', 'employer']],
    [{ order: 'record', keywords: 'both' }, ['oboe', 'Zzyxville', 'bank', 'instrument', 'home town', 'employer']],
    [{ order: 'record', maxCalls: 2 }, ['oboe']],
  ])('under %j is the bare name, then one keyword each', async (options, keywords) => {
    expect(await planOf(ADA, options)).toEqual(['Ada Quill', ...keywords.map((keyword) => `Ada Quill ${keyword}`)]);
  });

  test('leaves out a legal form after the first query', async () => {
    expect(await planOf({ name: 'Veltra, Inc.', city: 'Oslo' })).toEqual(['Veltra, Inc.', 'Veltra', 'Veltra Oslo']);
  });

  test('quotes, or adds synonyms', async () => {
    const record = { name: 'Ada Quill', drives: 'car' };
    expect(await planOf(record, { operator: 'quoted' })).toEqual(['"Ada Quill"', '"Ada Quill" "car"']);
    expect((await planOf(record, { operator: 'synonyms' }))[1]).toBe(
      'Ada Quill (car OR auto OR automobile OR machine)',
    );
  });

  test('in random order depends on the seed alone', async () => {
    const [first, again, second] = await Promise.all([1, 1, 2].map((seed) => planOf(LONG, { order: 'random', seed })));
    expect(again).toEqual(first);
    expect(second).not.toEqual(first);
  });

  test('takes key phrases from long text', async () => {
    const about =
      'Ada Quill is a noted player of the baroque oboe, and she was for many years with the Zzyxville Chamber Orchestra.';
    const plan = await planOf({ name: 'Ada Quill', about });
    expect(plan).toEqual(expect.arrayContaining(['Ada Quill baroque oboe', 'Ada Quill Zzyxville Chamber Orchestra']));
    expect(
      await planOf({ name: 'Ada Quill', role: 'head of the observatory' }, { keywords: 'phrases', order: 'record' }),
    ).toEqual(['Ada Quill', 'Ada Quill observatory', 'Ada Quill head']);
  });

  test('leaves out ignored fields, with all that is inside them, and warns of one that it lacks', async () => {
    const record = { name: 'Ada Quill', Notes: 'owes money', crm: { owner: 'Tom Reyes' }, crmSystem: 'oboe' };
    const { client, sent } = await answering(() => []);
    const { warnings } = await client.reverse(record, { ignoreFields: ['notes', 'crm', 'ntoes'], keywords: 'both' });
    expect(sent.toSorted()).toEqual(['Ada Quill', 'Ada Quill crm system', 'Ada Quill oboe']);
    expect(warnings).toEqual([{ code: 'field_unknown', message: expect.stringMatching(/"ntoes".*mean "Notes"/) }]);
  });

  test('skips values that say nothing', async () => {
    const noise = {
      id: 'A-77120031',
      uuid: '3f2b8c1e-9d4a-4c55-8e21-0b7a6f1d2c3e',
      active: 'Yes',
      vip: true,
      fax: null,
      rating: 4.5,
      notes: 'N/A',
      again: 'OBOE',
      self: 'ada quill',
    };
    expect(await planOf({ name: 'Ada Quill', instrument: 'oboe', ...noise })).toEqual(['Ada Quill', 'Ada Quill oboe']);
  });

  test("follows a model's learned plan, and leaves out what brought nothing", async () => {
    const shipped = JSON.parse(readFileSync('config/models/reverse.json', 'utf8'));
    const ranker = newFile(
      'model.json',
      JSON.stringify({ ...shipped, plan: { instrument: 3, homeTown: 0, employer: 1 } }),
    );
    expect(await planOf(ADA, { ranker })).toEqual(['Ada Quill', 'Ada Quill oboe', 'Ada Quill bank']);
  });

  test('is priced at the most that the search could spend', async () => {
    const { client } = await answering(() => [], { capabilities: { price: 0.01 } });
    const estimate = async (options) => (await client.reverse(ADA, { dryRun: true, ...options })).estimate;
    expect(await estimate({ adapt: false })).toMatchObject({ calls: 4, cost: 0.04 });
    expect((await estimate()).calls).toBeGreaterThanOrEqual(4);
  });
});

describe('a search stops', () => {
  test('at the budget while matches still come', async () => {
    const { client, sent } = await answering((_, call) => [hers(call)]);
    expect(await client.reverse(LONG)).toMatchObject({ stopped: 'budget', usage: { calls: 20 } });
    expect(new Set(sent).size).toBe(20);
  });

  test.each([
    ['the same pages come again', () => [hers(0)]],
    ['only namesakes are new', (_, call) => [hers(0), other(call)]],
    ['there are no pages', () => []],
  ])('dry when %s', async (_, answer) => {
    const { client } = await answering(answer);
    expect(await client.reverse(LONG)).toMatchObject({ stopped: 'dry', usage: { calls: 8 } });
  });

  test('later while nothing has matched, since the entity may lie under its namesakes', async () => {
    const { client } = await answering((_, call) => [call === 11 ? hers(call) : other(call)]);
    const { results } = await client.reverse(LONG);
    expect(results[0]).toMatchObject({ url: hers(11).url, match: true });
  });

  test('only at the budget when it does not adapt', async () => {
    const { client, sent } = await answering(() => [hers(0)]);
    expect((await client.reverse(LONG, { adapt: false })).stopped).toBe('budget');
    expect(sent).toEqual(await planOf(LONG));
  });

  test('done when the keywords run out', async () => {
    const { client } = await answering(() => []);
    expect(await client.reverse(ADA)).toMatchObject({ stopped: 'done', results: [], usage: { calls: 4 } });
  });

  test('incomplete, with what it has, when a whole wave fails', async () => {
    const { client, sent } = await answering((_, call) => {
      if (call > 4) throw new EntrawlError('query_rejected', 'No.');
      return [hers(call)];
    });
    const { complete, results } = await client.reverse(LONG);
    expect([complete, results.length, sent.length]).toEqual([false, 4, 8]);
  });

  test('not for queries that a recording lacks', async () => {
    const recording = dirname(newFile('serps.jsonl', [{ query: 'Ada Quill', results: [hers(0)] }]));
    const client = await newClient({ providers: [`replay:${recording}`] });
    expect(await client.reverse(LONG, { pages: 0 })).toMatchObject({ stopped: 'budget', usage: { calls: 20 } });
  });

  test('not while results without text bring new URLs', async () => {
    const { client } = await answering((_, call) => [{ url: `https://site${call}.example/`, title: '', snippet: '' }]);
    expect((await client.reverse(LONG)).stopped).toBe('budget');
  });
});

describe('a search adapts', () => {
  test('by holding back a field that brought nothing', async () => {
    const record = { ...LONG, works: numbered(12, word), places: numbered(12, (i) => word(i + 100)) };
    const isPlace = (text) => record.places.some((place) => text.endsWith(place));
    const { client, sent } = await answering((text, call) => (isPlace(text) ? [hers(call)] : []));
    await client.reverse(record, { maxCalls: 16 });
    const planned = await planOf(record, { maxCalls: 16 });
    expect(sent.filter(isPlace).length).toBeGreaterThanOrEqual(planned.filter(isPlace).length + 3);
  });

  test('but keeps an order that the user chose', async () => {
    const record = { name: 'Ada Quill', works: numbered(5, word), place: 'Oslo' };
    const { client, sent } = await answering(() => []);
    await client.reverse(record, { order: 'record' });
    expect(sent).toEqual(await planOf(record, { order: 'record' }));
  });

  test('by asking for phrases of the matched pages, and not of the others', async () => {
    const first = [
      hers(1, 'found the Vandermeer Comet.'),
      hers(2, 'spoke about the Vandermeer Comet on www.radio.com'),
      hers(3, 'is on www.radio.com'),
      other(1),
      other(2),
    ];
    const { client, sent } = await answering((text) => (text.includes('Comet') ? [hers(9)] : first));
    const { plan } = await client.reverse({ name: 'Ada Quill', employer: 'Zzyxville Observatory' }, { explain: true });
    expect(sent.slice(2)).toEqual(['Ada Quill Vandermeer Comet']);
    expect(plan.map(({ attribute, urls }) => [attribute, urls.length])).toEqual([
      [undefined, 5],
      ['employer', 0],
      [undefined, 1],
    ]);
  });

  test('by keeping some of the page budget for later waves, and spending it all', async () => {
    const read = [];
    const page = (url) => ({ url, title: 'Ada Quill', text: `Page ${read.push(url)}.` });
    const { client } = await answering(
      (_, call) => [call > 16 ? hers(call, word(call)) : other(call), ...(call % 4 ? [] : [hers(call + 100)])],
      { page },
    );
    const { usage } = await client.reverse(LONG, { pages: 15 });
    expect(usage.pages).toBe(15);
    expect(read).toContain(hers(17).url);
  });
});

test.each([
  ['engine', 'abcd'],
  ['ln-sum', 'badc'],
  ['rrf', 'bcad'],
  ['bm25', 'cdab'],
])('the %s ranker orders the results %s', async (ranker, order) => {
  const snippets = { a: 'Ada Quill', b: 'nobody', c: 'Ada Quill plays the oboe', d: 'somebody else plays the oboe' };
  const listed = (ids) => [...ids].map((id) => ({ url: `https://${id}.example/`, title: '', snippet: snippets[id] }));
  const { client } = await answering((text) => listed(text === 'Ada Quill' ? 'abc' : 'bdc'));
  const { results } = await client.reverse({ name: 'Ada Quill', instrument: 'oboe' }, { ranker });
  expect(results.map(({ url }) => url[8]).join('')).toBe(order);
});

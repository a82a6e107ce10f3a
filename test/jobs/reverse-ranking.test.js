import { describe, expect, test } from 'vitest';
import { demoClient } from '../support/client.js';
import { newFile } from '../support/files.js';
import { corpusClient, matchesOf, PAGES, RESTAURANT } from './reverse-corpus.js';

const RESTAURANT_PAGES = ['eats.example/saffron-dayton', 'news.example/dayton-dining', 'phones.example/listing-88'];
const COMPANY_PAGES = ['jobs.example/veltra', 'wire.example/veltra-funding', 'www.veltra-robotics.example/about'];
const BIOLOGIST = {
  name: 'Miriam Okafor',
  born: '1971-03-04',
  work: { employer: 'Tidewater University', topics: ['coral reefs'] },
};

const CASES = [
  ['a restaurant, apart from others with its menu', RESTAURANT, RESTAURANT_PAGES],
  [
    'a company, by its site and without its legal form',
    {
      name: 'Veltra, Inc.',
      website: 'https://veltra-robotics.example/',
      city: 'Pittsburgh',
      makes: 'warehouse robots',
    },
    COMPANY_PAGES,
  ],
  [
    'a spreadsheet row',
    {
      ID: '1042',
      'Company Name': 'Veltra Inc',
      Website: 'www.veltra-robotics.example',
      HQ: 'Pittsburgh',
      Products: 'warehouse robots; pallets',
      Staff: '85',
      Listed: 'No',
      Notes: '',
    },
    COMPANY_PAGES,
  ],
  [
    'a product',
    { title: 'Halo', brand: 'Nordvik', model: 'NH-900X', category: 'headphones', price: 249.99 },
    ['audio.example/halo-review', 'shop.example/halo'],
  ],
  ['a person, however the name is written', BIOLOGIST, ['reef.example/talks', 'uni.example/okafor']],
  ['a name with accents', { name: 'Jürgen Großmann', beruf: 'Dirigent', stadt: 'Köln' }, ['kultur.example/mueller']],
  ['a name without spaces', { name: '王明华', 单位: '清华大学', 领域: '量子光学' }, ['daxue.example/wang']],
  [
    'nothing, when only namesakes have pages',
    { name: 'Miriam Okafor', job: 'jazz pianist', label: 'Blue Heron Records', city: 'Lagos' },
    [],
  ],
  [
    'nothing, when only other branches have pages',
    {
      ...RESTAURANT,
      city: 'Boise',
      state: 'Idaho',
      zipcode: '83702',
      phone: '208-555-0117',
      address: '9 Quarry Avenue',
    },
    [],
  ],
  [
    'a restaurant known by its town and phone number',
    { name: 'Saffron House', type: 'restaurant', cuisine: 'Indian', city: 'Dayton', phone: '937-555-0142' },
    RESTAURANT_PAGES,
  ],
  [
    'nothing, when only branches with other towns and phone numbers have pages',
    { name: 'Saffron House', type: 'restaurant', cuisine: 'Indian', city: 'Boise', phone: '208-555-0117' },
    [],
  ],
  ['nothing, when the attributes are there without the name', { ...BIOLOGIST, name: 'Tobias Wendlandt' }, []],
];

describe.each([30, 0])('reading %d pages, it matches', (pages) => {
  test.each(CASES)('%s', async (_, record, expected) => {
    const client = await corpusClient();
    const report = await client.reverse(record, { pages, limit: 50 });
    expect(matchesOf(report)).toEqual(expected);
    for (const [place, { match, confidence }] of report.results.entries()) {
      expect([match, match]).toEqual([confidence >= 0.5, place < expected.length]);
    }
  });
});

test('a page that states another value for a field ranks under one that is silent', async () => {
  const page = (id, more) => ({
    url: `https://${id}.example/`,
    title: 'Staff',
    text: `Miriam Okafor studies coral reefs${more}.`,
  });
  const client = await corpusClient([
    page('other', ', and was born in 1935'),
    page('silent', ', and has done so since 1995'),
  ]);
  const { results } = await client.reverse(BIOLOGIST, { explain: true });
  const conflict = ({ explanation }) => explanation.find(({ feature }) => feature === 'conflict').value;
  expect(results.map((result) => [result.url, conflict(result)])).toEqual([
    ['https://silent.example/', 0],
    ['https://other.example/', 1],
  ]);
});

describe('among namesakes of one trade', () => {
  const pages = [
    ['stanford', 'Maria Lopez is a professor of biology at Stanford University. Call 650-555-0101.'],
    ['duke', 'Maria Lopez is a professor of law at Duke University. Call 919-555-0102.'],
    ['singer', 'Maria Lopez is a singer from Madrid.'],
    ['pen-name', 'Ines Valcourt writes thrillers.'],
  ].map(([site, text]) => ({ url: `https://${site}/`, title: text.split(' ', 2).join(' '), text }));

  test.each([
    [{ job: 'professor', employer: 'Stanford University' }, ['stanford/']],
    [{ job: 'professor', employer: 'Rice University' }, []],
    [{ job: 'professor', employer: 'Stanford University', degree: 'Rice University' }, ['stanford/']],
    [{ job: 'professor', phone: '(919) 555-0102' }, ['duke/']],
    [{ aliases: ['Ines Valcourt'] }, ['pen-name/']],
  ])('%j matches %j', async (fields, expected) => {
    const client = await corpusClient(pages);
    expect(matchesOf(await client.reverse({ name: 'Maria Lopez', ...fields }))).toEqual(expected);
  });
});

test('when every result holds the record, every one matches', async () => {
  const client = await corpusClient(
    Array.from({ length: 60 }, (_, i) => ({
      url: `https://site${i}.example/`,
      title: `Item ${i}`,
      text: 'Veltra makes warehouse robots in Pittsburgh.',
    })),
  );
  const report = await client.reverse(
    { name: 'Veltra', city: 'Pittsburgh', makes: 'robots' },
    { depth: 60, limit: 60 },
  );
  expect(matchesOf(report)).toHaveLength(60);
});

test('a lone result that holds the record matches', async () => {
  const client = await corpusClient(PAGES.filter(({ url }) => url.includes('reef')));
  expect(matchesOf(await client.reverse(BIOLOGIST))).toEqual(['reef.example/talks']);
});

test('a name alone ranks its pages first, matches none of several bearers, and says why', async () => {
  const client = await corpusClient([
    ...PAGES,
    { url: 'https://x.example/', title: 'Guests', text: 'Miriam came with the Okafor twins.' },
  ]);
  const report = await client.reverse({ name: 'Miriam Okafor' });
  expect(report.results.at(-1).url).toBe('https://x.example/');
  expect(report.results).toHaveLength(5);
  expect(matchesOf(report)).toEqual([]);
  expect(report.warnings.map(({ code }) => code)).toContain('name_only');
});

test('a name alone matches when its pages agree on one bearer', async () => {
  const facts = [
    'was founded by glass blowers',
    'ships hand blown glass lamps',
    'opened a second glass furnace',
    'trains young glass blowers',
    'shows its glass lamps in Milan',
    'fires its furnace with wood',
  ];
  const pages = facts.map((fact, i) => ({
    url: `https://site${i}.example/`,
    title: 'Brindlewick Works',
    text: `Brindlewick Works, the glass studio in Cornwall, ${fact}.`,
  }));
  const client = await corpusClient(pages);
  expect(matchesOf(await client.reverse({ name: 'Brindlewick Works' }))).toHaveLength(6);
});

test('an alias is searched for, and counts as the name', async () => {
  const client = await corpusClient();
  const report = await client.reverse({ ...BIOLOGIST, name: 'Mimi Lindqvist', aliases: ['Miriam Okafor'] });
  expect(report.queries[1].text).toBe('Miriam Okafor');
  expect(matchesOf(report)).toEqual(['reef.example/talks', 'uni.example/okafor']);
});

test('evidence names each attribute, and the words in which the page has it', async () => {
  const client = await corpusClient();
  const found = async (record, url) => {
    const { evidence } = (await client.reverse(record)).results.find((result) => result.url.includes(url));
    return evidence.map(({ attribute, text, start, end }) => `${attribute}: ${text.slice(start, end)}`).sort();
  };
  expect(await found(BIOLOGIST, 'uni.example')).toEqual([
    'born: 4 March 1971',
    'name: Okafor, Miriam',
    'work.employer: Tidewater University',
    'work.topics: coral reefs',
  ]);
  expect(await found(RESTAURANT, 'phones.example')).toEqual(['name: Saffron House', 'phone: +1 937 555 0142']);
  expect(await found(BIOLOGIST, 'sport.example')).toEqual(['name: Miriam Okafor']);
});

test("with a table, a result lists the table's rows in it", async () => {
  const table = newFile('people.jsonl', [
    { id: 'p1', name: 'Ingrid Solheim' },
    { id: 'p2', name: 'Anders Holm' },
  ]);
  const record = { name: 'Veltra', city: 'Pittsburgh' };
  const wire = async (client) => (await client.reverse(record)).results.find(({ url }) => url.includes('wire'));
  expect((await wire(await corpusClient(PAGES, { table }))).entities).toEqual([{ id: 'p1', name: 'Ingrid Solheim' }]);
  expect(await wire(await corpusClient())).not.toHaveProperty('entities');
});

test('explain gives shares that add up to the score', async () => {
  const client = await corpusClient();
  const { results } = await client.reverse(RESTAURANT, { explain: true });
  expect(results.length).toBeGreaterThan(3);
  for (const { score, explanation } of results)
    expect(explanation.reduce((total, { share }) => total + share, 0)).toBeCloseTo(score);
});

test('the two Georgias get their own pages in the demo', async () => {
  const client = await demoClient();
  const country = await client.reverse({ name: 'Georgia', type: 'country', capital: 'Tbilisi', region: 'Caucasus' });
  const state = await client.reverse({ name: 'Georgia', type: 'state', country: 'United States', capital: 'Atlanta' });
  expect(JSON.stringify(country.results[0].evidence)).toMatch(/Tbilisi|Caucasus/);
  expect(state.results[0].snippet).toMatch(/state in southeastern United States/);
  expect(country.results.filter(({ match }) => match).map(({ title }) => title)).not.toContainEqual(
    expect.stringMatching(/^Azerbaijan/),
  );
  for (const [own, other] of [
    [country, state],
    [state, country],
  ]) {
    expect(own.results[0]).toMatchObject({ match: true, title: expect.stringMatching(/^Georgia/) });
    expect(other.results.filter(({ match }) => match).map(({ url }) => url)).not.toContain(own.results[0].url);
  }
}, 120_000);

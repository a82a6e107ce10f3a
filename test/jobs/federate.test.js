import { describe, expect, test } from 'vitest';
import { askedFor } from '../../src/plan/federate/asked.ts';
import { importance } from '../../src/rank/importance.ts';
import { demoClient, newClient } from '../support/client.js';
import { newFile } from '../support/files.js';

/** A provider that gives these results whatever it is asked, and supplies their `body`. */
function showing(...results) {
  const pages = results.map((result, i) => ({
    url: `https://site${i + 1}.example/`,
    title: '',
    snippet: '',
    ...result,
  }));
  return {
    name: 'fixed',
    search: () => ({ results: pages.map(({ url, title, snippet }) => ({ url, title, snippet })), more: false }),
    page: (url) => ({ url, title: '', text: pages.find((page) => page.url === url).body ?? '' }),
  };
}

async function federate(words, rows, results, options) {
  const client = await newClient({ providers: [showing(...results)], table: newFile('table.jsonl', rows) });
  return client.federate(words, options);
}

const ids = ({ results }) => results.map(({ id }) => id);

const LAPTOPS = [
  { id: 'swift', name: 'Zephra Swift 14', price: 1400, notes: 'aluminium case' },
  { id: 'titan', name: 'Borvik Titan 18', price: 2600, notes: 'desktop replacement' },
  { id: 'paper', name: 'Quillon Paper 13', price: 800, notes: 'light office laptop' },
];
const REVIEWS = [
  {
    title: 'The best light gaming laptops',
    snippet: 'Our favourite light gaming laptop is the Zephra Swift 14, at 1.4 kg.',
    body: 'The Zephra Swift 14 is a light gaming laptop.\n\nWe also weighed the Borvik Titan 18.',
  },
  { title: 'Zephra Swift 14 review', snippet: 'Gaming in a light laptop.' },
];

describe("the paper's formula", () => {
  test('discounts results in ranges of five', () => {
    expect([1, 5, 6, 10, 11].map((rank) => importance(rank).toFixed(3))).toEqual([
      '1.000',
      '1.000',
      '0.631',
      '0.631',
      '0.500',
    ]);
  });

  const results = [...REVIEWS, {}, {}, {}, { snippet: 'The Borvik Titan 18 is heavy.' }];
  const scores = async (options) =>
    (await federate('light gaming laptop', LAPTOPS, results, { ranker: 'importance', ...options })).results.map(
      ({ id, score }) => [id, Number(score.toFixed(3))],
    );

  test('gives 1 for a snippet and 0.3 for a body', async () => {
    expect(await scores()).toEqual([
      ['swift', 2],
      ['titan', 0.931],
    ]);
  });

  test('takes other weights, and a threshold', async () => {
    expect(await scores({ rangeSize: 1, snippetWeight: 2, bodyWeight: 0 })).toEqual([
      ['swift', 3.262],
      ['titan', 0.712],
    ]);
    expect(await scores({ pages: 0 })).toEqual([
      ['swift', 2],
      ['titan', 0.631],
    ]);
    expect(await scores({ threshold: 1 })).toEqual([['swift', 2]]);
  });

  test('leaves out a row that scores nothing', async () => {
    expect(await scores({ depth: 2, bodyWeight: 0 })).toEqual([['swift', 2]]);
  });

  test("counts a page's own title, which the engine cut short, as its body", async () => {
    const provider = {
      ...showing({ title: 'Our long test of the ...' }),
      page: (url) => ({ url, title: 'Our long test of the Borvik Titan 18', text: 'It is heavy.' }),
    };
    const client = await newClient({ providers: [provider], table: newFile('table.jsonl', LAPTOPS) });
    expect((await client.federate('heavy', { ranker: 'importance' })).results).toMatchObject([
      { id: 'titan', score: 0.3 },
    ]);
  });

  test("counts a snippet's partial mention where only one entity of the page fits", async () => {
    const rows = [
      { name: 'Michael Jordan', types: ['PERSON'] },
      { name: 'Barbara Jordan', types: ['PERSON'] },
    ];
    const page = { snippet: 'That night Jordan scored 63 points.', body: 'Michael Jordan played for Chicago.' };
    const { results } = await federate('63 points', rows, [page], { ranker: 'importance' });
    expect(results).toMatchObject([{ id: 'Michael Jordan', score: 1 }]);
  });
});

describe('the default ranker', () => {
  test('returns no row for an ordinary word that spells its name', async () => {
    const films = ['Pi', 'The Others', 'Good Will Hunting'].map((name) => ({ name, types: ['FILM'] }));
    const snippet = 'Good Will Hunting is a film about mathematics; the others only recite pi.';
    expect(ids(await federate('film about mathematics', films, [{ snippet }]))).toEqual(['Good Will Hunting']);
  });

  test('ranks rows for plain keywords, with their columns and evidence', async () => {
    const { results } = await federate('light gaming laptop', LAPTOPS, REVIEWS, { explain: true });
    expect(results.map(({ id }) => id)).toEqual(['swift', 'titan']);
    const [{ row, evidence, score, explanation, confidence }] = results;
    expect(row).toEqual({ price: 1400, notes: 'aluminium case' });
    expect(evidence.map(({ url }) => url).sort()).toEqual(['https://site1.example/', 'https://site2.example/']);
    expect(evidence.map(({ text, start, end }) => text.slice(start, end))).toEqual([
      'Zephra Swift 14',
      'Zephra Swift 14',
    ]);
    expect(explanation.reduce((total, { share }) => total + share, 0)).toBeCloseTo(score);
    expect(confidence).toBeGreaterThan(results[1].confidence);
  });

  test.each(['leichter Rechner', 'Zephra Swift 14'])(
    'holds no type against a row when %j asks for none',
    async (words) => {
      const results = Array(3).fill({ snippet: 'Das Zephra Swift 14 ist ein leichter Rechner.' });
      const confidenceAs = async (types) =>
        (await federate(words, [{ name: 'Zephra Swift 14', types }], results)).results[0].confidence;
      expect(await confidenceAs(['laptop'])).toBe(await confidenceAs([]));
    },
  );

  test("lets a row's own text settle what the web leaves even", async () => {
    const results = [
      { snippet: 'Compare the Borvik Titan 18 and the Quillon Paper 13.' },
      { snippet: 'Compare the Quillon Paper 13 and the Borvik Titan 18.' },
    ];
    expect(ids(await federate('light office laptop', LAPTOPS, results))[0]).toBe('paper');
    expect(ids(await federate('desktop replacement', LAPTOPS, results))[0]).toBe('titan');
  });

  const typed = (type, ...names) => names.map((name) => ({ name, types: [type] }));
  const WORLD = [
    ...typed('PLACE', 'Chile', 'Peru', 'France', 'Japan', 'Lima', 'Paris', 'Danube', 'Kenya'),
    ...typed('ORGANIZATION', 'United Nations', 'World Bank', 'NATO', 'UNESCO', 'Interpol', 'OPEC'),
    ...typed('PERSON', 'Ana Velarde', 'Marie Curie'),
  ];
  const SUMMIT = [
    { snippet: 'The World Bank summit, led by Ana Velarde, was held in Chile.' },
    { snippet: 'In Chile, Ana Velarde opened the summit for the World Bank.' },
  ];

  test.each([
    ['Which country held the summit?', 'Chile'],
    ['Where was the summit held?', 'Chile'],
    ['Who led the summit?', 'Ana Velarde'],
    ['Which agency held the summit?', 'World Bank'],
    ['summit host country', 'Chile'],
  ])('prefers the type asked for, and drops none: %s', async (words, first) => {
    const found = ids(await federate(words, WORLD, SUMMIT));
    expect(found[0]).toBe(first);
    expect(found).toHaveLength(3);
  });

  test('only the type option filters', async () => {
    expect(ids(await federate('Who led the summit?', WORLD, SUMMIT, { type: 'place' }))).toEqual(['Chile']);
    await expect(federate('summit', WORLD, SUMMIT, { type: 'plaec' })).rejects.toThrow('Did you mean "PLACE"?');
  });

  test('a row that a question names is not its answer, but one that keywords name is', async () => {
    const border = [{ title: 'Chile', snippet: 'Chile borders Peru.' }, { snippet: 'The borders of Chile.' }];
    expect(ids(await federate('Which country borders Chile?', WORLD, border))[0]).toBe('Peru');
    expect(ids(await federate('Zephra Swift 14 review', LAPTOPS, REVIEWS))[0]).toBe('swift');
  });
});

test.each([
  ['Which US city was hit by a blizzard?', 'city'],
  ["Which country's leader resigned?", 'country'],
  ['In what sea did the submarine sink?', 'sea'],
  ['What is the name of the river in Vienna?', 'river'],
  ['The author, who lived abroad, wrote which novel?', 'novel'],
  ['Which river flows through Paris?', 'river'],
  ['composer who went deaf', 'composer'],
  ['light gaming laptops for students', 'laptop'],
])('%s asks for a %s', (words, lemma) => {
  expect(askedFor(words).asked.filter(({ weight }) => weight === 1)).toEqual([{ lemma, weight: 1 }]);
});

describe('words that find nothing', () => {
  const snippet = 'Ana Velarde, the Austrian composer, wrote one waltz.';
  const WALTZES = 'Austrian composer of waltzes';

  /** Asks an engine that wants every word as it is spelled. */
  async function askStrict(words, options, reply = {}, price = 0) {
    const search = ({ query }) => {
      const found = query.terms.every(({ text }) => text.split(' ').every((word) => snippet.includes(word)));
      return { results: found ? [{ url: 'https://site.example/', snippet }] : [], more: false, ...reply };
    };
    const table = newFile('table.jsonl', [{ name: 'Ana Velarde' }]);
    const client = await newClient({
      providers: [{ name: 'strict', search, capabilities: { price } }],
      table,
      pages: 0,
    });
    return client.federate(words, options);
  }

  test('are followed by one looser query, and the report says so', async () => {
    expect(await askStrict(WALTZES, { explain: true })).toMatchObject({
      results: [{ id: 'Ana Velarde' }],
      warnings: [{ code: 'query_loosened', message: expect.stringContaining('"Austrian composer"') }],
      plan: [{ found: '0 found; rows mentioned: 0' }, { found: '1 found; rows mentioned: 1' }],
      usage: { calls: 2 },
    });
  });

  test.each([
    ['What is the capital of Mongolia?', ['capital Mongolia']],
    ['Which large river flows from Tibet to the Bay of Bengal?', ['Tibet Bay Bengal']],
    ['"new world" symphony premiere venue orchestra', ['"new world" premiere venue']],
    ['Mongolian composer', []],
    ['to be or not to be', []],
    ['the Austrian composer', []],
  ])('%s is followed by %j', async (words, looser) => {
    const { queries, warnings } = await askStrict(words);
    expect([queries.slice(1).map(({ text }) => text), warnings]).toEqual([looser, []]);
  });

  test('are never followed by a paid query, and a dry run counts what may be sent', async () => {
    for (const [price, calls] of [
      [0, 2],
      [0.005, 1],
    ]) {
      expect((await askStrict(WALTZES, { depth: 10 }, {}, price)).usage.calls).toBe(calls);
      expect((await askStrict(WALTZES, { depth: 10, dryRun: true }, {}, price)).estimate.calls).toBe(calls);
    }
  });

  test('are not followed past the budget, after a miss, or when a filter took the results', async () => {
    expect(await askStrict(WALTZES, { maxCalls: 1 })).toMatchObject({ stopped: 'budget', usage: { calls: 1 } });
    expect(await askStrict(WALTZES, {}, { miss: true })).toMatchObject({ stopped: 'done', usage: { calls: 1 } });
    const sifted = await askStrict('the Austrian composer', { excludeDomains: ['site.example'] });
    expect(sifted).toMatchObject({ results: [], usage: { calls: 1 } });
  });
});

test("silo search uses only the table's own text, and spends nothing", async () => {
  const report = await federate('light laptop', LAPTOPS, REVIEWS, { ranker: 'silo' });
  expect([ids(report), report.usage.calls]).toEqual([['paper'], 0]);
  expect(ids(await federate('light gaming laptop', LAPTOPS, REVIEWS, { ranker: 'silo' }))).toEqual([]);
});

test('one search serves several tables', async () => {
  const table = [
    newFile('laptops.jsonl', LAPTOPS),
    { source: newFile('x.csv', 'name\nAna Velarde\n'), name: 'people' },
  ];
  const client = await newClient({
    providers: [showing({ snippet: 'Ana Velarde likes the Zephra Swift 14.' })],
    table,
  });
  const { results, usage } = await client.federate('laptop reviewers');
  expect(Object.fromEntries(results.map(({ id, table }) => [id, table]))).toEqual({
    swift: 'laptops.jsonl',
    'Ana Velarde': 'people',
  });
  expect(usage.calls).toBe(1);
});

test.each([
  ['Austrian composer of waltzes', 'Johann Strauss'],
  ['What is the capital of Mongolia?', /Ulaanbaatar|Ulan Bator/],
  ['Which river flows through Paris?', 'Seine'],
])('the demo answers: %s', async (words, name) => {
  expect((await (await demoClient()).federate(words)).results[0].name).toMatch(name);
});

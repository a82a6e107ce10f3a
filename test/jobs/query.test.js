import { describe, expect, test } from 'vitest';
import { QUERY_METHODS } from '../../src/rank/tuples/methods.ts';
import {
  corpusClient,
  FOUNDERS,
  FOUNDERS_TABLE,
  namesOf,
  PHONE_QUERY,
  PHONES,
  pagesOf,
  QUERY_1,
  rowsOf,
} from '../support/tuples.js';

const TABLE = [
  ...FOUNDERS_TABLE,
  ...rowsOf({
    PERSON: ['Niels Bohr', 'Marie Curie'],
    COUNTRY: ['Denmark', 'France', 'Guinea', 'Papua New Guinea', 'Chad'],
  }),
];
const counted = ({ text, start, end }) => text.slice(start, end);

describe.each(['index', 'search'])('through %s', (retrieval) => {
  async function asker(texts, options) {
    const client = await corpusClient(pagesOf(texts), TABLE, { retrieval, ...options });
    return async (...query) => namesOf(await client.query(...query));
  }

  test.each([0, 10])('parts that only a snippet brings together are not near, with %i pages', async (pages) => {
    const far = 'Nothing much happened for a long while after that, or so they say. '.repeat(8);
    const ask = await asker([`${far}\n\nLarry Page plays chess.\n\n${far}\n\nChess clubs thank Google.`], { pages });
    expect(await ask('doc(chess #person #company)')).toEqual(['Larry Page + Google']);
    expect(await ask('uw12(chess #person #company)')).toEqual([]);
    expect(await ask('SELECT * FROM PERSON x, COMPANY y WHERE x,y:["chess"]', { context: 'paragraph' })).toEqual([]);
  });

  test('a window does not reach from a title to a snippet that the page has far below it', async () => {
    const ask = await asker([['Acme', `${'x '.repeat(400)}chess with Larry Page`]]);
    expect(await ask('doc(chess #person)')).toEqual(['Larry Page']);
    expect(await ask('ow200(acme chess #person)')).toEqual([]);
  });

  test("Query 1 finds Jerry Yang and Yahoo!, with each predicate's sentence", async () => {
    const client = await corpusClient(FOUNDERS, FOUNDERS_TABLE, { retrieval });
    const report = await client.query(QUERY_1, { explain: true });
    expect(namesOf(report)).toEqual(['Jerry Yang + Yahoo!', 'Larry Page + Google']);
    const [{ evidence, explanation, score, confidence }] = report.results;
    expect(evidence.map(({ predicate }) => predicate)).toEqual([
      ...Array(2).fill('x:["Stanford", "graduate"]'),
      'y:["Silicon Valley"]',
      'x, y:["found"]',
    ]);
    expect(evidence[3]).toMatchObject({ url: FOUNDERS[3].url, text: FOUNDERS[3].text });
    expect(counted(evidence[3])).toMatch(/^Jerry Yang co-founded Yahoo!?$/);
    expect(explanation.reduce((total, { share }) => total + share, 0)).toBeCloseTo(score, 9);
    expect(confidence).toBeGreaterThan(report.results[1].confidence);
    expect(report.plan.every(({ reason, found }) => reason && found)).toBe(true);
    for (const ranker of QUERY_METHODS) {
      expect(namesOf(await client.query(QUERY_1, { ranker }))[0], ranker).toBe('Jerry Yang + Yahoo!');
    }
  });

  test.each(['learned', 'entityrank'])('a phone number spelled three ways is one answer, by %s', async (ranker) => {
    const { results } = await (await corpusClient(PHONES, FOUNDERS_TABLE)).query(PHONE_QUERY, { retrieval, ranker });
    expect(results[0].entities).toEqual([{ id: 'phone:+18002017575', name: '+18002017575' }]);
    expect(new Set(results[0].evidence.map(({ url }) => url)).size).toBe(3);
    expect(results.map(({ entities }) => entities[0].id)).not.toContain('phone:+14083767400');
  });

  test('projection, LIMIT and the order of SELECT', async () => {
    const ask = await asker([
      'Jerry Yang founded Yahoo.',
      'Ric Weiland founded Yahoo.',
      'Bill Gates, at last, founded IKEA.',
    ]);
    const rest = 'FROM PERSON x, COMPANY y WHERE x,y:["found"]';
    expect(await ask(`SELECT y ${rest}`)).toEqual(['Yahoo!', 'IKEA']);
    expect(await ask(`SELECT y, x ${rest} LIMIT 1`, { ranker: 'prox' })).toEqual(['Yahoo! + Jerry Yang']);
  });

  test('variables bind different entities, and a mention never overlaps its phrase', async () => {
    const ask = await asker(['France borders France.', 'Chad borders Denmark.'], { ranker: 'bcm' });
    expect(await ask('SELECT x,y FROM COUNTRY x, COUNTRY y WHERE x,y:["border"]')).toEqual([
      'Chad + Denmark',
      'Denmark + Chad',
    ]);
    expect(await ask('SELECT x FROM COUNTRY x WHERE x:["border", "Denmark"]')).toEqual(['Chad']);
  });

  test('the context is a sentence, a paragraph or a document', async () => {
    const ask = await asker(['Larry Page is rich. Bill Gates is poor.\n\nSteve Jobs is neither.']);
    const within = async (context) => (await ask('SELECT x FROM PERSON x WHERE x:["rich"]', { context })).length;
    expect([await within(), await within('paragraph'), await within('document')]).toEqual([1, 2, 3]);
  });

  test('copies of a sentence count once', async () => {
    const copies = Array.from({ length: 5 }, (_, i) => `Mirror ${i}. Bill Gates is a chemist${'!'.repeat(i + 1)}`);
    const client = await corpusClient(
      pagesOf([...copies, 'Marie Curie was a chemist.', 'The chemist Marie Curie won.']),
      TABLE,
    );
    const { results } = await client.query('SELECT x FROM PERSON x WHERE x:["chemist"]', {
      retrieval,
      ranker: 'count',
    });
    expect(results.map(({ entities, score }) => [entities[0].name, score])).toEqual([
      ['Marie Curie', 2],
      ['Bill Gates', 1],
    ]);
  });

  test.each([
    [
      'a pronoun',
      ['Marie Curie - Lives', 'Marie Curie left home. She studied physics.'],
      'x:["physics"]',
      'Marie Curie',
    ],
    ['a pronoun after a name', 'Niels Bohr left home. He studied physics.', 'x:["physics"]', 'Niels Bohr'],
    ["the page's subject", ['Niels Bohr', 'Field: physics'], 'x:["physics"]', 'Niels Bohr'],
    ['a related form', 'Larry Page is a founder.', 'x:["found"]', 'Larry Page'],
    ['an irregular form', 'Niels Bohr wrote it.', 'x:["written"]', 'Niels Bohr'],
    ["a name's adjective", 'Niels Bohr was Danish.', 'x:["denmark"]', 'Niels Bohr'],
    ["an entity's adjective", 'Niels Bohr was Danish by birth.', 'x,y:["birth"]', 'Niels Bohr + Denmark'],
    ['a place in a place', 'Marie Curie studied in Paris.', 'x,y:["studied"]', 'Marie Curie + France'],
  ])('only the default ranker reads %s', async (_, page, predicate, answer) => {
    const ask = await asker([page]);
    const query = `SELECT * FROM PERSON x${predicate.startsWith('x,y') ? ', COUNTRY y' : ''} WHERE ${predicate}`;
    expect([await ask(query), await ask(query, { ranker: 'bcm' })]).toEqual([[answer], []]);
  });

  test('a value picks the entity that it names, or else those whose name holds it', async () => {
    const ask = await asker(['Embassy of Guinea: 202-986-4300', 'Embassy of Papua New Guinea: 202-745-3680']);
    expect(await ask('(embassy #country="guinea" #phone)')).toEqual(['Guinea + +12029864300']);
    expect(await ask('(embassy #country="Papua" #phone)')).toEqual(['Papua New Guinea + +12027453680']);
    expect(await ask('(embassy #country #phone="(202) 986 4300")')).toEqual(['Guinea + +12029864300']);
  });

  test("recognised types and the user's patterns work in both syntaxes", async () => {
    const ask = await asker(['Google was founded in 1998.', 'Google fixed CVE-2020-1234.'], {
      patterns: { cve: 'CVE-\\d+-\\d+' },
    });
    expect(await ask('SELECT x, y FROM company x, Year y WHERE x,y:["founded"]')).toEqual(['Google + 1998']);
    expect(await ask('ow(#company fixed #CVE)')).toEqual(['Google + CVE-2020-1234']);
  });

  test('a crowded page is cut to neighbours, with a warning', async () => {
    const lines = Array.from({ length: 400 }, (_, i) => `Staff u${i}@example.org has u${i}.pdf`);
    const client = await corpusClient(pagesOf([lines.join('\n')]), TABLE);
    const report = await client.query('(staff #email #pdf_file)', { retrieval, limit: 1 });
    expect(namesOf(report)[0]).toMatch(/^u\d+@example.org \+ u\d+.pdf$/);
    expect(report.warnings.map(({ code }) => code)).toEqual(['join_cut']);
  });

  test('domains are filtered', async () => {
    const ask = await asker(['Niels Bohr is a physicist.', 'Marie Curie is a physicist.']);
    expect(await ask('(physicist #person)', { excludeDomains: ['site0.example'] })).toEqual(['Marie Curie']);
  });

  test('an unknown type and a broken pattern are refused', async () => {
    const ask = await asker(['Text.']);
    await expect(ask('ow(a #phon)')).rejects.toMatchObject({ code: 'invalid_query', place: { line: 1, column: 7 } });
    await expect(
      asker(['Text.'], { patterns: { isbn: '(' } }).then((broken) => broken('(a #isbn)')),
    ).rejects.toMatchObject({
      code: 'invalid_config',
      message: expect.stringContaining('"isbn"'),
    });
  });
});

test("a document's own links are trusted over the table's names", async () => {
  const text = 'The boss and Larry Page play chess.';
  const mentions = [
    { start: 0, end: 8, id: 'Bill Gates' },
    { start: 13, end: 23, id: 'Steve Jobs' },
  ];
  const client = await corpusClient([{ url: 'https://a.example/', title: 'Chess', text, mentions }], TABLE);
  expect(namesOf(await client.query('(chess #person)')).sort()).toEqual(['Bill Gates', 'Steve Jobs']);
});

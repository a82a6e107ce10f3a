// The worked examples of Li, Li and Yu, "Structured Querying of Annotation-Rich Web Text with Shallow Semantics".
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseQuery } from '../../src/language/parse.ts';
import { product } from '../../src/rank/tuples/cumulative.ts';
import { join, MOST_ANSWERS } from '../../src/rank/tuples/join.ts';
import { noisyOr } from '../../src/rank/tuples/strength.ts';
import { corpusClient, pagesOf, QUERY_1, rowsOf } from '../support/tuples.js';

const GRADUATES = 'SELECT x FROM PERSON x WHERE x:["Stanford", "graduate"]';
const PEOPLE = rowsOf({ PERSON: ['Jerry Yang', 'Colin Marlow', 'Ric Weiland', 'Paul Allen', 'Bill Gates'] });
const EXAMPLE_4 = 'After Ric Weiland graduated from Stanford University, Paul Allen and Bill Gates hired him.';

async function scorer(texts, query = GRADUATES) {
  const client = await corpusClient(pagesOf(texts), PEOPLE);
  return async (ranker, options) => {
    const { results } = await client.query(query, { ranker, ...options });
    return Object.fromEntries(results.map(({ entities, score }) => [entities[0].name, score]));
  };
}

const near = (scores, digits = 2) =>
  Object.fromEntries(Object.entries(scores).map(([name, score]) => [name, expect.closeTo(score, digits)]));

test.each(['index', 'search'])('the proximities of Examples 3 and 4, through %s', async (retrieval) => {
  const scores = await scorer([
    'Jerry Yang graduated from Stanford University.',
    'A professor at Stanford University, Colin Marlow had a relationship with Cristina Yang before she graduated.',
    EXAMPLE_4,
  ]);
  expect(await scores('prox', { retrieval })).toEqual(
    near({ 'Jerry Yang': 0.8, 'Colin Marlow': 0.31, 'Ric Weiland': 0.8, 'Paul Allen': 0.67, 'Bill Gates': 0.44 }),
  );
});

describe('Example 4, with four evidences for Ric Weiland and two for Paul Allen', () => {
  const texts = [
    EXAMPLE_4,
    ...['early', 'late', 'happily'].map((how) => `Ric Weiland graduated from Stanford ${how}.`),
    'Paul Allen graduated from Stanford too.',
  ];

  test('the credits are 0.67 and 0.33', async () => {
    const scores = await scorer(texts);
    // Bill Gates has only this sentence, and one of the seven evidences besides his own follows his pattern.
    const { 'Bill Gates': gates, 'Ric Weiland': weiland } = await scores('cm');
    expect(gates / (2 / 7) / (4 / 9)).toBeCloseTo(0.33);
    expect(weiland / (5 / 7) / 0.8 - 3).toBeCloseTo(0.67);
  });

  test('COUNT counts, and BCM bounds each pattern', async () => {
    const scores = await scorer(texts);
    expect(await scores('count')).toEqual({ 'Ric Weiland': 4, 'Paul Allen': 2, 'Bill Gates': 1 });
    const expected = {
      'Ric Weiland': (5 / 7) * (1 - 0.2 ** 3 * (1 - (0.8 * 2) / 3)),
      'Paul Allen': (5 / 7) * 0.8 + (2 / 7) * (4 / 6 / 3),
      'Bill Gates': (2 / 7) * (4 / 9 / 3),
    };
    expect(await scores('bcm')).toEqual(near(expected, 9));
  });

  test("MEX's representative follows the seed", async () => {
    const scores = await scorer(texts);
    const seeded = () =>
      Promise.all([1, 2, 3, 4, 5, 6, 7, 8].map(async (seed) => (await scores('mex', { seed }))['Bill Gates']));
    const credits = await seeded();
    expect(new Set(credits)).toEqual(new Set([2 / 6, 1 / 5]));
    expect(await seeded()).toEqual(credits);
  });
});

test('the products of Table 1', () => {
  const rows = [
    [0.8, 0.7, 0.8],
    [0.6, 0.5, 0.6],
    [0.9, 0.8, 0.2],
    [0.3, 0.1, 0.2],
  ];
  expect(rows.map(product)).toEqual([0.448, 0.18, 0.144, 0.006].map((value) => expect.closeTo(value, 9)));
});

test('faint chances do not add up to none', () => {
  expect([noisyOr([0.5, 0.5]), noisyOr([1e-20, 1e-20])]).toEqual([0.75, 2e-20]);
});

const factOf = (ids, belief = 0.5) => ({ entities: ids.map((id) => ({ id, name: id })), matches: [], belief });
const tuplesOf = ({ answers }) => answers.map(({ entities }) => entities.map(({ id }) => id).join(' + '));

describe('the join', () => {
  test('of Table 2', () => {
    const relations = [
      ['Jerry Yang', 'Larry Page', 'Bill Gates', 'David Filo', 'Dick Price'],
      ['eBay', 'IKEA', 'Yahoo!', 'Apple'],
      ['Steve Jobs + Apple', 'Jerry Yang + Yahoo!', 'Larry Page + Google', 'David Filo + Yahoo!', 'Bill Gates + IKEA'],
    ].map((rows) => rows.map((row) => factOf(row.split(' + '))));
    const { answers } = join(parseQuery(QUERY_1), relations);
    const rows = answers.map(({ facts }) =>
      facts.map((fact, p) => 'abc'[p] + (relations[p].indexOf(fact) + 1)).join(' '),
    );
    expect(rows.sort()).toEqual(['a1 b3 c2', 'a3 b2 c5', 'a4 b3 c4']);
  });

  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const selections = (count) => ({ predicates: times(count, (variable) => ({ variables: [variable] })) });
  const fading = (count) => times(count, (i) => factOf([`e${i}`], 0.99 ** i));

  test('is whole up to 20,000 answers, and past that keeps the best', () => {
    const others = (count) => times(count, (i) => factOf([`f${i}`], 1 / (1 + i)));
    const [whole, over] = [200, 300].map((count) => join(selections(2), [fading(100), others(count)]));
    expect([whole.answers.length, whole.cut, over.cut]).toEqual([20_000, false, true]);
    const all = fading(100).flatMap((a) => others(300).map((b) => a.belief * b.belief));
    expect(over.answers.map(({ belief }) => belief)).toEqual(all.sort((a, b) => b - a).slice(0, 20_000));
  });

  test('finds the best answer when the best pairs all repeat an entity', () => {
    const facts = times(30, (i) => factOf([`e${i}`], 0.7 ** i));
    const { answers } = join(selections(10), Array(10).fill(facts));
    expect(answers[0].entities.map(({ id }) => id).sort()).toEqual(times(10, (i) => `e${i}`));
  });

  test('gives up on 400 million pairs of which none is an answer', () => {
    const facts = times(20_000, (i) => factOf([`e${i}`, 'hub']));
    const predicates = [{ variables: [0, 1] }, { variables: [2, 3] }];
    expect(join({ predicates }, [facts, facts])).toEqual({ answers: [], cut: true });
  });

  test('ends on a circle of predicates whose facts rule each other out one by one', () => {
    const chain = (shift) => times(20_000, (i) => factOf([`e${i}`, `f${i + shift}`]));
    const predicates = [{ variables: [0, 1] }, { variables: [0, 1] }];
    expect(join({ predicates }, [chain(0), chain(1)])).toEqual({ answers: [], cut: false });
  });

  test('equals a filter over every assignment of different entities', () => {
    const ids = [...'abcd'];
    const triples = ids
      .flatMap((x) => ids.flatMap((y) => ids.map((z) => [x, y, z])))
      .filter((t) => new Set(t).size === 3);
    const predicate = fc.record({
      variables: fc.shuffledSubarray([0, 1, 2], { minLength: 1 }),
      rows: fc.subarray(triples),
    });
    const property = fc.property(fc.array(predicate, { minLength: 1, maxLength: 4 }), (predicates) => {
      fc.pre(new Set(predicates.flatMap(({ variables }) => variables)).size === 3);
      const keyOf = (row, variables) => variables.map((variable) => row[variable]).join('');
      const keys = predicates.map(({ rows, variables }) => new Set(rows.map((row) => keyOf(row, variables))));
      const expected = triples.filter((row) =>
        predicates.every(({ variables }, p) => keys[p].has(keyOf(row, variables))),
      );
      const joined = join(
        { predicates },
        keys.map((own) => [...own].map((key) => factOf([...key]))),
      );
      expect(tuplesOf(joined).sort()).toEqual(expected.map((row) => row.join(' + ')));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test.each([
    ['differ', (i) => 1 / (1 + i)],
    ['tie', () => 0.5],
  ])('of a billion tuples is cut to the best, when beliefs %s', (_, beliefOf) => {
    const query = parseQuery('SELECT * FROM T x, T y, T z WHERE x:["a"] AND y:["b"] AND z:["c"]');
    const relations = [...'xyz'].map((name) => Array.from({ length: 1000 }, (_, i) => factOf([name + i], beliefOf(i))));
    const joined = join(query, relations);
    expect([joined.cut, joined.answers.length, tuplesOf(joined)[0]]).toEqual([true, MOST_ANSWERS, 'x0 + y0 + z0']);
  });
});

describe('EntityRank', () => {
  const texts = [
    'Stanford graduate Jerry Yang.',
    ...['Monday', 'Tuesday', 'Friday'].map((day) => `The Stanford graduate show on ${day} ended, said Bill Gates.`),
    ...Array.from({ length: 12 }, (_, i) => `Bill Gates gave talk ${i}.`),
  ];

  test('each ablation keeps its own layers', async () => {
    const scores = await scorer(texts, 'uw10(Stanford graduate #person)');
    const of = (yang, gates) => near({ 'Jerry Yang': yang, 'Bill Gates': gates }, 9);
    const { 'Jerry Yang': sure } = await scores('entityrank-local');
    expect(sure).toBeGreaterThan(0.5);
    expect(await scores('entityrank-naive')).toEqual(of(1, 3));
    expect(await scores('entityrank-global')).toEqual(of(1 / 16, 3 / 16));
    const { 'Bill Gates': local } = await scores('entityrank-local');
    expect(local).toBeCloseTo(sure / 6, 1);
    expect(await scores('entityrank-combine')).toEqual(of(sure, 3 * local));
    expect(await scores('entityrank-without')).toEqual(of(sure / 16, (3 * local) / 16));

    const meanSpan = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].reduce((total, width) => total + 1 / width, 0) / 10;
    const validated = (observed, pages, confidence) =>
      observed * Math.log(observed / ((pages / 16) * (4 / 16) ** 2 * confidence * meanSpan));
    expect(await scores('entityrank')).toEqual(
      of(validated(sure / 16, 1, sure), validated((3 * local) / 16, 15, 6 * local)),
    );
  });
});

import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ContextLoader } from '../../src/corpus/entity/contexts.ts';
import { joinedPlaces } from '../../src/corpus/entity/join.ts';
import { localProvider } from '../../src/corpus/provider.ts';
import { updateIndex } from '../../src/corpus/update.ts';
import { openTable } from '../../src/table/open.ts';
import { newClient } from '../support/client.js';
import { newFile, newFolder } from '../support/files.js';
import { bruteForce, documents, queries, ssq, TABLE, urlOf, written } from './random-corpus.js';

const PLANS = ['dcr', 'basic-ecr', 'ecr', 'joined-dcr', 'joined-ecr', undefined];
const manyQueries = fc.array(queries, { minLength: 6, maxLength: 6 });

const requestOf = ({ types, predicates, context }) => ({
  variables: Object.fromEntries(Object.entries(types).map(([name, type]) => [name, type.toLowerCase()])),
  predicates: predicates.map(({ variables, phrases }) => ({
    variables,
    phrases: phrases.map((run) => [run]),
    context,
  })),
});

describe('every plan', () => {
  it('gives the answers of a brute-force evaluator, with the same scores and evidence', async () => {
    const [table, cache] = [newFile('table.jsonl', TABLE), newFolder()];
    let answered = 0;
    const property = fc.asyncProperty(documents, manyQueries, async (corpus, asked) => {
      const providers = [`local:${newFile('corpus.jsonl', corpus.map(written))}`];
      const client = await newClient({ providers, table, cache, ranker: { query: 'count' }, limit: 1000 });
      for (const query of asked) {
        const { results } = await client.query(ssq(query), { context: query.context });
        const ids = results.map(({ entities }) => entities.map(({ id }) => id).join());
        expect(ids.sort()).toEqual(bruteForce(corpus, query).answers);
        answered += Number(ids.length > 0);
        for (const indexPlan of PLANS) {
          expect((await client.query(ssq(query), { context: query.context, indexPlan })).results).toEqual(results);
        }
      }
      await client.close();
    });
    await fc.assert(property, { numRuns: 15 });
    expect(answered).toBeGreaterThan(15);
  });

  it('finds all the evidence in an index of many segments, after documents are added, replaced and removed', async () => {
    const folder = newFolder();
    const table = await openTable({ source: newFile('table.jsonl', TABLE) }, { folder });
    onTestFinished(() => table.close());
    const given = { folder, patterns: {}, ownTable: true, tables: async () => [table] };
    const batches = fc.array(fc.record({ add: documents, drop: fc.nat(3) }), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(
      batches,
      fc.integer({ min: 1, max: 150 }),
      manyQueries,
      async (changes, segmentSize, asked) => {
        const path = join(newFolder(), 'corpus.index');
        const held = new Map();
        for (const { add, drop } of changes) {
          const remove = [...held.keys()].filter((_, i) => i % 4 === drop);
          await updateIndex(path, { ...given, segmentSize, remove, add: [newFile('more.jsonl', add.map(written))] });
          for (const url of remove) held.delete(url);
          for (const document of add) held.set(urlOf(document), document);
        }
        const provider = localProvider(path, () => folder);
        const index = await provider.entityIndex(async () => ({ tables: [table], patterns: {} }), { ownTable: true });
        expect(index.documents).toBe(held.size);
        for (const { id } of TABLE) {
          const mentioning = [...held.values()].filter(({ paragraphs }) =>
            paragraphs.flat(2).some((token) => token.id === id),
          );
          expect(index.documentsWithEntity(id)).toBe(mentioning.length);
        }
        expect(index.documentsWithPhrase([['dax'], ['wug']])).toBe(
          [...held.values()].filter((one) => /dax|wug/.test(written(one).text)).length,
        );
        for (const query of asked) {
          const [first, ...others] = PLANS.map((plan) => index.retrieve(requestOf(query), plan).contexts);
          for (const contexts of others) expect(contexts).toEqual(first);
          for (const [p, places] of bruteForce([...held.values()], query).places.entries()) {
            expect(first[p].map(({ url, position }) => `${url} ${position}`)).toEqual(expect.arrayContaining(places));
          }
        }
        await provider.close();
      },
    );
    await fc.assert(property, { numRuns: 20 });
  });
});

describe('on a corpus like the example in the SSQ paper', () => {
  // Many are Russian and many are graduates, but only the first two are both.
  const people = Array.from({ length: 400 }, (_, i) => ({ id: `p${i}`, name: `Anna Zork${i}ova`, types: ['PERSON'] }));
  const pages = people.map(({ id, name }, i) => {
    const facts = [i < 200 && 'is Russian', (i < 2 || i >= 200) && 'is a Stanford graduate', 'likes tea'].filter(
      Boolean,
    );
    const text = facts.flatMap((fact) => [1, 2, 3, 4, 5].map((n) => `${name} ${fact}, says source ${n}.`)).join(' ');
    return { url: `https://example.org/${id}`, title: 'Notes', text };
  });
  const QUERY = 'SELECT x FROM PERSON x WHERE x:["Stanford", "graduate"] AND x:["Russian"]';

  it('pruning and pre-joining each save reading, and the planner knows it', async () => {
    const client = await newClient({
      providers: [`local:${newFile('c.jsonl', pages)}`],
      table: newFile('t.jsonl', people),
    });
    const read = {};
    for (const indexPlan of PLANS) {
      const { results, plan } = await client.query(QUERY, { indexPlan, explain: true, ranker: 'bcm' });
      expect(results.map(({ entities }) => entities[0].id).sort()).toEqual(['p0', 'p1']);
      read[indexPlan ?? 'chosen'] = Number.parseInt(plan[0].found.replaceAll(',', ''), 10);
    }
    expect(read.ecr).toBeLessThan(read['basic-ecr'] / 2);
    expect(read.ecr).toBeLessThan(read.dcr / 2);
    expect(read['joined-dcr']).toBeLessThan(read.dcr / 2);
    expect(read.chosen).toBeLessThanOrEqual(read.ecr);
  });
});

it('a query that matches too much to hold is refused before it is joined, or loaded', () => {
  const refusal = (what) => expect.objectContaining({ code: 'limit_exceeded', message: expect.stringContaining(what) });
  const joined = (count) => joinedPlaces([{ variables: [{ name: 'x' }] }], [[[new Array(count).fill(0)]]]);
  expect(joined(2_000_000)).toEqual([[{ segment: 0, position: 0 }]]);
  expect(() => joined(2_000_001)).toThrow(refusal('2,000,000 mentions'));
  expect(() => new ContextLoader(undefined, undefined, 500_001)).toThrow(refusal('500,000 passages'));
});

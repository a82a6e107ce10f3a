import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { taskOf } from '../../src/client/task.js';
import { readCases } from '../../src/evaluate/cases.js';
import { letorText, readLetor } from '../../src/evaluate/letor.js';
import { scoreRun } from '../../src/evaluate/trec.js';
import { cli } from '../support/cli.js';
import { newFile, newFolder } from '../support/files.js';

describe('cases', () => {
  test.each([
    [{ entity: { name: 'Ada' }, query: 'ignored' }, undefined, 'reverse'],
    [{ entity: '{"name": "Ada"}' }, undefined, 'reverse'],
    [{ query: 'select a light laptop' }, undefined, 'federate'],
    [{ query: 'SELECT x FROM PERSON x WHERE x:["violin"]' }, undefined, 'query'],
    [{ query: 'ow(customer service #phone)', entity: '' }, undefined, 'query'],
    [{ query: 'laptops' }, 'search', 'search'],
    [{ query: 'laptops', job: 'federate' }, 'search', 'federate'],
  ])('%j in a file for %s is a job for %s', (row, forFile, job) => {
    expect(taskOf(row, forFile).job).toBe(job);
  });

  test('spellings of one name share a fold', async () => {
    const rows = [{ name: 'John Smith' }, { Name: 'SMITH, John' }, { name: 'Jo Smith' }];
    const file = newFile(
      'cases.jsonl',
      rows.map((entity) => ({ entity, relevant: [] })),
    );
    expect((await readCases(file)).map(({ group }) => group)).toEqual(['john smith', 'john smith', 'jo smith']);
  });

  test.each([
    [{ query: 'a' }, 'needs "answers"'],
    [{ query: 'a', answers: [{}] }, 'needs "answers"'],
    [{ entity: { name: 'Ada' }, answers: [] }, 'needs "relevant"'],
    [{ entity: 'Ada', relevant: [] }, 'needs a record'],
    [{ job: 'revers', relevant: [] }, 'reverse'],
    [{ answers: [] }, 'nothing to search for'],
    [{ id: 1, query: 'a', answers: [] }, 'used twice'],
  ])('%j is refused with its line', async (row, message) => {
    const file = newFile('cases.jsonl', [{ id: 1, query: 'a', answers: [] }, row]);
    await expect(readCases(file)).rejects.toMatchObject({
      message: expect.stringContaining(message),
      place: { line: 2 },
    });
  });
});

describe('TREC files', () => {
  const qrels = () => newFile('qrels', '# graded\n1 0 a 2\n1 0 b#1 1\n1 0 c 0\n1 0 d 1\n1 0 e -1\n2 0 a 1\n3 0 a 0\n');
  const run = () =>
    newFile('run', '1 Q0 a 1 1 t more\r\n1\tQ0\tc 2 1.0 t\n1 Q0 b#1 3 2e1 t\n3 Q0 a 1 1 t\n9 Q0 a 1 1 t');

  test('results go by score and then by falling id, whatever their rank', async () => {
    const { all, queries, warnings } = await scoreRun(qrels(), run());
    const ideal = 2 + 1 / Math.log2(3) + 1 / 2;
    const expected = { map: (1 + 2 / 3) / 3, recip_rank: 1, P_10: 0.2, Rprec: 2 / 3, ndcg_cut_10: (1 + 2 / 2) / ideal };
    for (const [name, value] of Object.entries(expected)) expect(queries[1][name]).toBeCloseTo(value, 10);
    expect(all).toMatchObject({ num_q: 2, recip_rank: 0.5 });
    expect(warnings).toMatchObject([{ code: 'missing_queries' }]);
  });

  test('-c counts a query that the run lacks', async () => {
    const { stdout } = await cli(['eval', '--qrels', qrels(), '--run', run(), '-c', '-q']);
    expect(stdout).toMatch(/^2( +0\.0000){5}$/m);
    expect(stdout).toMatch(/^all +0\.1852 +0\.3333 +0\.0667 +0\.2222 +0\.2129 +3$/m);
  });

  test.each([
    ['1 Q0 a 1 high t', 'line 1: The score "high"'],
    ['1 Q0 a 1 2 t\n\n1 Q0 a 2 1 t', 'line 3: Query "1" lists "a" twice'],
    ['1 0 a 1', 'A run line looks like'],
    ['7 Q0 a 1 1 t', 'no query in common'],
  ])('the run %j is refused', async (text, message) => {
    await expect(scoreRun(qrels(), newFile('run', text))).rejects.toThrow(message);
  });
});

describe('LETOR files', () => {
  const part = (queries) =>
    queries.map((q) => `0 qid:${q} 1:0.9 2:0.${q}\n1 qid:${q} 1:0.5 3:1 # doc\n2 qid:${q} 1:0.1 2:0.${q}\n`).join('');

  test.each(['ranksvm', 'coordinate-ascent'])(
    '%s trains, and a query with no relevant row counts as 0',
    async (method) => {
      const out = join(newFolder(), 'model.json');
      const { stdout } = await cli([
        ...['train', '--letor', newFile('a.txt', part([1, 2])), '--letor', newFile('b.gz', gzipSync(part([3])))],
        ...['--validate', newFile('v.txt', part([4])), '--test', newFile('t.txt', `${part([5])}0 qid:6 1:1\n`)],
        ...['--method', method, '--out', out, '--format', 'json'],
      ]);
      expect(JSON.parse(stdout)).toMatchObject({ train: { queries: 3, map: 1 }, test: { queries: 2, map: 0.5 } });
      expect(JSON.parse(readFileSync(out, 'utf8'))).toMatchObject({ version: 1, job: 'letor', method });
    },
  );

  test.each([
    ['1 1:0.5', 'line 1: A LETOR line'],
    ['1 qid:1 1:0\n0 qid:1 1:NaN', 'line 2: The value "NaN"'],
    ['1 qid:1 0.5', "not a feature's number"],
    ['1 qid:1 1:1e200', 'Scale it down'],
    ['# nothing', 'no LETOR lines'],
  ])('%j is refused', async (text, message) => {
    await expect(readLetor(newFile('bad.txt', text))).rejects.toThrow(message);
  });

  test('what is exported reads back the same', async () => {
    const value = fc.double({ noNaN: true, min: -1e100, max: 1e100 }).map((number) => number + 0);
    const features = fc.record({ 'a.b': value, 'call.c': value });
    const example = fc.record({
      label: fc.nat(1),
      features,
      answer: fc.string({ unit: fc.constantFrom(...'a #\n\t') }),
    });
    const trials = fc.array(fc.record({ id: fc.string(), examples: fc.array(example, { minLength: 1 }) }), {
      minLength: 1,
    });
    const numbers = (all) => all.map(({ examples }) => examples.map(({ label, features }) => ({ label, features })));
    const property = fc.asyncProperty(trials, async (given) => {
      const { rankings } = await readLetor(newFile('features.txt', letorText('query', given)));
      expect(numbers(rankings)).toEqual(numbers(given));
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

test("a spreadsheet's cases are read whatever the case of its headings", async () => {
  const [{ id, task, answers }] = await readCases(newFile('cases.csv', 'ID,Query,ANSWERS\na,light laptop,007\n'));
  expect([id, task, [...answers.keys()]]).toEqual(['a', { job: 'federate', input: 'light laptop' }, ['007']]);
});

test('an empty TREC file is named as the cause', async () => {
  const scoring = scoreRun(newFile('qrels.txt', '1 0 d 1\n'), newFile('run.txt', ''));
  await expect(scoring).rejects.toThrow('run.txt: it has no entries');
});

test('train and eval overwrite neither a corpus nor any other file that is not theirs', async () => {
  const text = '{"url": "https://a.test/", "title": "A", "text": "Ada"}\n';
  const [corpus, cases] = [newFile('corpus.jsonl', text), newFile('cases.jsonl', [{ query: 'a', answers: [] }])];
  const runs = await Promise.all([
    cli(['train', '--letor', newFile('train.txt', '1 qid:1 1:1\n0 qid:1 1:0\n'), '--out', corpus]),
    cli(['eval', '--cases', cases, '--provider', `local:${corpus}`, '--report', corpus]),
  ]);
  expect(runs).toMatchObject([
    { code: 2, stderr: expect.stringContaining('is not an entrawl model') },
    { code: 2, stderr: expect.stringContaining('would be overwritten') },
  ]);
  expect(readFileSync(corpus, 'utf8')).toBe(text);
});

test('eval says so when no ranker finds any right answer', async () => {
  const corpus = newFile('corpus.jsonl', [{ url: 'https://a.test/', title: 'A', text: 'Ada' }]);
  const cases = newFile('cases.jsonl', [{ job: 'search', query: 'Ada', relevant: ['https://b.test/'] }]);
  const { stderr } = await cli(['eval', '--cases', cases, '--provider', `local:${corpus}`]);
  expect(stderr).toContain('No ranker found any right answer');
});

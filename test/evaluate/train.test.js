import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { termsWarnings } from '../../src/evaluate/train-cases.js';
import { cli } from '../support/cli.js';
import { newFile, newFolder } from '../support/files.js';
import { casesFlags, casesFor, replayFlags } from './people.js';

const newPath = (name) => join(newFolder(), name);

async function train(cases, ...flags) {
  const out = newPath('model.json');
  const run = await cli(['train', ...casesFlags(cases), ...replayFlags(), '--out', out, '-f', 'json', ...flags]);
  return { ...run, out, report: run.stdout && JSON.parse(run.stdout) };
}

test('labels that contradict the default give a model that follows them, the same every time', async () => {
  const cases = casesFor(24, ['farm', 'dentist']);
  const [{ code, report, out }, again] = await Promise.all([train(cases), train(cases)]);
  expect(code).toBe(0);
  expect(report.default.map).toBeLessThan(0.5);
  expect(report.crossValidated.map).toBeGreaterThan(0.9);
  expect(report.difference.interval[0]).toBeGreaterThan(0);
  expect(report.warnings.map(({ code }) => code)).not.toContain('few_labels');
  expect(readFileSync(again.out, 'utf8')).toBe(readFileSync(out, 'utf8'));

  const record = newFile('record.json', JSON.stringify(cases[0].entity));
  const { stdout } = await cli(['reverse', record, ...replayFlags(), '--ranker', out, '-f', 'json']);
  const best = JSON.parse(stdout).results.slice(0, 2);
  expect(best.map(({ url }) => url).sort()).toEqual(cases[0].relevant.toSorted());
});

test('the plan learns which attribute brings matches, and a few labels are called too few', async () => {
  const { report, out, stderr } = await train(casesFor(6, ['concert', 'festival', 'archive']), '--order', 'record');
  const { plan } = JSON.parse(readFileSync(out, 'utf8'));
  expect(plan).toEqual({ city: 0.875, job: 0.125 });
  expect(report.plan).toEqual({ before: 3, after: 2, kept: true });
  expect(stderr).toContain('too few labels');
});

test('a plan on which two records disagree is left out', async () => {
  const [first, second] = casesFor(2, ['concert', 'archive']);
  const swapped = { ...second, entity: { name: second.entity.name, job: 'Lisbon', city: 'violinist' } };
  const inOrder = { ...first, entity: { name: first.entity.name, city: 'Lisbon', job: 'violinist' } };
  const { report, out } = await train([inOrder, swapped], '--order', 'record');
  expect(report.plan).toEqual({ before: 2, after: 3, kept: false });
  expect(JSON.parse(readFileSync(out, 'utf8'))).not.toHaveProperty('plan');
});

test('exported features train a model for the same job, with the same names', async () => {
  const [features, out] = [newPath('features.txt'), newPath('again.json')];
  const first = await train(casesFor(3), '--export-letor', features);
  expect(readFileSync(features, 'utf8')).toMatch(/^1 qid:1 1:\S+ 2:.* # Ada%20Quill https:/m);
  expect((await cli(['train', '--letor', features, '--out', out])).code).toBe(0);
  const [direct, exported] = [first.out, out].map((file) => JSON.parse(readFileSync(file, 'utf8')));
  expect(exported.job).toBe('reverse');
  expect(Object.keys(direct.weights)).toEqual(expect.arrayContaining(Object.keys(exported.weights)));
});

test.each([
  ['answers that no search finds', casesFor(2, ['elsewhere']), [], 'no right answer is among the results'],
  ['two jobs', [...casesFor(1), { query: 'violinists', answers: [] }], [], 'mix reverse with federate'],
  ['a plain method to start from', casesFor(1), ['--ranker', 'bm25'], 'bm25 has no weights'],
  ['a flag of another mode', casesFor(1), ['--test', 'x.txt'], '--test does not go with --cases'],
])('refuses %s, and writes nothing', async (_, cases, flags, message) => {
  const { code, stderr, out } = await train(cases, ...flags);
  expect(stderr).toContain(message);
  expect([code, existsSync(out)]).toEqual([2, false]);
});

test("never overwrites its input, or a later release's model", async () => {
  const flags = casesFlags(casesFor(1));
  const newer = newFile('model.json', '{"format": "entrawl-model", "version": 99}');
  for (const out of [flags[1], newer]) {
    const before = readFileSync(out, 'utf8');
    expect((await cli(['train', ...flags, ...replayFlags(), '--out', out])).code).toBe(2);
    expect(readFileSync(out, 'utf8')).toBe(before);
  }
});

test('providers whose terms restrict training make one warning', () => {
  const restricted = { name: 'paid', capabilities: { restriction: 'No training.' } };
  expect(termsWarnings([{ name: 'free' }])).toEqual([]);
  expect(termsWarnings([{ name: 'free' }, restricted])).toEqual([
    { code: 'provider_terms', message: 'Check that you may train on results from paid. No training.' },
  ]);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readCases } from '../../src/evaluate/cases.js';
import { Runner } from '../../src/evaluate/runner.js';
import { cli } from '../support/cli.js';
import { newFile, newFolder } from '../support/files.js';
import { sendJson, serve } from '../support/server.js';
import { casesFlags, casesFor, replayFlags, resultsFor } from './people.js';

async function evaluate(...args) {
  const run = await cli(['eval', ...args, '--format', 'json']);
  return { ...run, report: run.stdout && JSON.parse(run.stdout) };
}

/** An API that charges a cent a call, and refuses to search for Boris. */
async function paidApi() {
  const server = await serve((_, response, url) => {
    const name = url.searchParams.get('q').replaceAll('"', '');
    sendJson(response, { hits: resultsFor(name) }, name.startsWith('Boris') ? 400 : 200);
  });
  const api = { url: `${server.url}/?q={query}`, results: 'hits' };
  const config = newFile('config.json', JSON.stringify({ providerSettings: { paid: { api, price: 0.01, rate: 0 } } }));
  return { server, flags: ['--config', config, '-p', 'paid', '--no-cache', '--pages', '0', '--max-calls', '1'] };
}

test('compares every ranker, against all known answers, whatever the spelling of a URL', async () => {
  const cases = casesFor(4, ['concert', 'festival', 'never-found']).map((item) => ({
    ...item,
    relevant: item.relevant.map((url) => `${url.replace('https://', 'http://www.')}/`),
    note: 'an extra field',
  }));
  const { code, report } = await evaluate(...casesFlags(cases), ...replayFlags(), '--max-calls', '1');
  expect(code).toBe(0);
  const [learned, engine] = report.rankers;
  expect(report.rankers.map(({ name }) => name)).toEqual(['learned', 'engine', 'ln-sum', 'rrf', 'bm25']);
  expect(learned.figures).toMatchObject({ map: 2 / 3, mrr: 1, 'p@10': 0.2, rprec: 2 / 3, calls: 1 });
  expect(engine.figures.map).toBeCloseTo((1 / 3 + 2 / 4) / 3);
  expect(engine.difference.interval[1]).toBeLessThan(0);
  expect(report.experiments).toEqual([]);
  expect(report.features[0].alone).toBeCloseTo(2 / 3);
});

test('pays once for a search that five rankers share, and leaves a failed case out', async () => {
  const { server, flags } = await paidApi();
  const { code, report, stderr } = await evaluate(...casesFlags(casesFor(3)), ...flags);
  expect(server.requests).toHaveLength(3);
  expect(report.usage).toMatchObject({ calls: 3, cached: 8 });
  expect(report.failed.map(({ id }) => id)).toEqual(['Boris Quill']);
  expect(report.rankers[0]).toMatchObject({ cases: 2, figures: { map: 1 } });
  expect(stderr).toContain('Case Boris Quill is left out');
  expect(code).toBe(3);
});

test('--max-cost bounds all the cases together', async () => {
  const { server, flags } = await paidApi();
  const { report } = await evaluate(...casesFlags(casesFor(6).slice(2)), ...flags, '--max-cost', '0.02');
  expect(server.requests).toHaveLength(2);
  expect(report.failed.map(({ code }) => code)).toEqual(['budget_spent', 'budget_spent']);
});

test('a dry run prices the work, and a wrong ranker is refused, with nothing sent', async () => {
  const { server, flags } = await paidApi();
  const args = [...casesFlags(casesFor(2)), ...flags];
  expect((await evaluate(...args, '--dry-run')).report.estimate).toMatchObject({ calls: 2, cost: 0.02 });
  expect((await evaluate(...args, '--dry-run', '--experiments')).report.estimate.calls).toBe(24);
  const wrong = await evaluate(...args, '--ranker', 'learned', '--ranker', 'bm52');
  expect([wrong.code, wrong.stderr]).toEqual([2, expect.stringContaining('bm25')]);
  expect(server.requests).toEqual([]);
});

test('when every case fails, the command fails', async () => {
  const { flags } = await paidApi();
  const { code, stdout } = await evaluate(...casesFlags(casesFor(2).slice(1)), ...flags);
  expect([code, stdout]).toEqual([1, '']);
});

test('a signal is heard between cases, even when no search waits for anything', async () => {
  const controller = new AbortController();
  const corpus = newFile('corpus.jsonl', [{ url: 'https://a.example/', title: 'Tides', text: 'tides' }]);
  const rows = Array(20).fill({ job: 'search', query: 'tides', relevant: [] });
  const runner = await Runner.open({ providers: [`local:${corpus}`], cache: false, signal: controller.signal });
  onTestFinished(runner.client.close);
  runner.onCase = (done) => done === 5 && setImmediate(() => controller.abort());
  const running = runner.run(await readCases(newFile('cases.jsonl', rows)), () => [{}]);
  await expect(running).rejects.toMatchObject({ code: 'aborted' });
});

test('the report holds the experiments, and no markup from the input', async () => {
  const page = join(newFolder(), 'report.html');
  const model = JSON.parse(readFileSync(new URL('../../config/models/reverse.json', import.meta.url), 'utf8'));
  const ranker = newFile("<script>&'.json", JSON.stringify(model));
  const cases = casesFlags(casesFor(2, ['concert', 'festival', 'archive']));
  const { report } = await evaluate(...cases, ...replayFlags(), '--ranker', ranker, '--experiments', '--report', page);
  const recallOf = (variant) => report.experiments.find(({ name }) => name === variant).recallByCalls;
  expect(recallOf('record').map(([, recall]) => recall)).toEqual([2 / 3, 2 / 3, 1]);
  expect(recallOf('keys').map(([, recall]) => recall)).toEqual([2 / 3, 2 / 3, 2 / 3]);
  const html = readFileSync(page, 'utf8');
  expect(html).toContain('&amp;&#39;.json');
  expect(html).not.toMatch(/<script|src=|href=|NaN|undefined/);
  expect(html.match(/<figure>/g)).toHaveLength(5);
});

test('exported TREC files score as the comparison did', async () => {
  const folder = newFolder();
  const { report } = await evaluate(...casesFlags(casesFor(2)), ...replayFlags(), '--export-trec', folder);
  const scored = await evaluate('--qrels', join(folder, 'qrels.txt'), '--run', join(folder, 'bm25.run'));
  const { figures } = report.rankers.find(({ name }) => name === 'bm25');
  expect(scored.report).toMatchObject({ num_q: 2, map: figures.map, ndcg_cut_10: figures['ndcg@10'] });
});

test('one file can hold cases for rows and for tuples', async () => {
  const table = newFile('table.jsonl', [
    { id: 1, name: 'Ada Quill', types: ['PERSON'] },
    { id: 2, name: 'Boris Marsh', types: ['PERSON'] },
  ]);
  const corpus = newFile('corpus.jsonl', [
    { url: 'https://a.example/', title: 'Music', text: 'The violinist Ada Quill played last night.' },
    { url: 'https://b.example/', title: 'Farms', text: 'The farmer Boris Marsh sold a tractor.' },
  ]);
  const cases = casesFlags([
    { query: 'violinist', answers: [1] },
    { query: 'SELECT x FROM PERSON x WHERE x:["farmer"]', answers: [['2']] },
  ]);
  const { report } = await evaluate(
    ...cases,
    '-p',
    `local:${corpus}`,
    '-t',
    table,
    '--no-cache',
    '--ranker',
    'learned',
  );
  expect(report.rankers).toMatchObject([
    { job: 'federate', figures: { map: 1 } },
    { job: 'query', figures: { map: 1 } },
  ]);
});

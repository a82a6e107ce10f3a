import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { answer, companies, idsOf, linesIn, newOut, resultsById, searches, serveEngine } from '../crawl/support.js';
import { cli, outcome, startCli } from '../support/cli.js';
import { newFile } from '../support/files.js';
import { freePort, startRedis } from './support.js';

async function redis(options) {
  const server = await startRedis(options);
  onTestFinished(server.stop);
  return server;
}

function start(args, options) {
  const child = startCli(args, options);
  onTestFinished(() => child.kill('SIGKILL'));
  return child;
}

async function startWorker({ url }, options) {
  const child = start(['worker', '--queue', url, '--concurrency', '4'], options);
  const [said] = await once(child.stderr, 'data');
  expect(String(said)).toContain('Taking jobs');
  return child;
}

const crawlArgs = (jobs, out, { url }, engine) => [
  ...['crawl', newFile('jobs.jsonl', jobs), '--out', out, '--queue', url],
  ...engine.flags,
];

/** A busy server reads requests late, so each arrival is known only to lie between its last idle moment and now. */
function arrivalClock() {
  let ticks = [0, 0];
  const timer = setInterval(() => {
    ticks = [ticks[1], performance.now()];
  }, 2);
  onTestFinished(() => clearInterval(timer));
  return () => ({ earliest: ticks[0], latest: performance.now() });
}

it('finishes every job once on three workers, one of them killed, within the shared rate and budget', async () => {
  const [rate, budget] = [10, 90];
  const server = await redis();
  const workers = await Promise.all([1, 2, 3].map(() => startWorker(server)));
  const now = arrivalClock();
  const arrivals = [];
  const engine = await serveEngine((response, words, n) => {
    arrivals.push(now());
    if (n === 20) workers[0].kill('SIGKILL');
    answer(response, words);
  });
  const out = newOut();
  const args = [...crawlArgs(companies(80), out, server, engine), '--rate', String(rate)];

  const paused = await cli([...args, '--total-calls', String(budget)]);
  expect(paused).toMatchObject({ code: 3, stderr: expect.stringContaining('budget is spent') });
  expect(engine.asked.length).toBeLessThanOrEqual(budget);
  expect(linesIn(out).length).toBeGreaterThan(30);
  expect((await cli([...args, '--total-calls', '170'])).code).toBe(0);

  expect(idsOf(linesIn(out))).toEqual(idsOf(companies(80)));
  expect(arrivals.filter(({ latest }, i) => latest - arrivals[i - rate]?.earliest < 1000)).toEqual([]);
  // The killed worker had at most four jobs, each with two queries.
  expect(engine.asked.length).toBeLessThanOrEqual(160 + 8);
  const alone = newOut();
  await cli(['crawl', args[1], '--out', alone, ...engine.flags]);
  expect(resultsById(linesIn(out))).toEqual(resultsById(linesIn(alone)));
}, 300_000);

it('resumes after its coordinator is killed, and outlasts a Redis that comes back empty', async () => {
  const server = await redis();
  const worker = await startWorker(server);
  const reached = { 10: Promise.withResolvers(), 50: Promise.withResolvers() };
  const engine = await serveEngine((response, words, n) => {
    if (reached[n]) reached[n].resolve(() => answer(response, words));
    else answer(response, words);
  });
  const out = newOut();
  const args = [...crawlArgs(searches(100), out, server, engine), '--concurrency', '4', '--format', 'json'];

  const first = start(args);
  const release = await reached[10].promise;
  first.kill('SIGKILL');
  release();
  await once(first, 'close');
  const second = start(args);
  const ended = outcome(second);
  const releaseAgain = await reached[50].promise;
  await server.stop();
  releaseAgain();
  expect((await once(second.stderr, 'data'))[0]).toContain('Waiting');
  await redis({ port: server.port });

  const { code, stdout } = await ended;
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ done: 100, failed: 0 });
  expect(idsOf(linesIn(out))).toEqual(idsOf(searches(100)));
  expect(engine.asked.length).toBeLessThanOrEqual(100 + 8);
  worker.kill('SIGTERM');
  expect((await outcome(worker)).code).toBe(0);
}, 300_000);

it('takes keys from each worker, and shares the cache between crawls', async () => {
  const server = await redis();
  const engine = await serveEngine();
  const api = { url: `${engine.url}/search?q={query}&key={key}`, results: 'results' };
  const config = newFile('config.json', JSON.stringify({ providerSettings: { acme: { api, cacheSeconds: 600 } } }));
  const flags = ['--config', config, '--provider', 'acme', '--rate', '0'];
  const run = (out) => cli(crawlArgs(searches(5), out, server, { flags }));

  const keyless = await startWorker(server);
  expect(await run(newOut())).toMatchObject({ code: 2, stderr: expect.stringContaining('ACME_API_KEY') });
  keyless.kill();
  await once(keyless, 'close');
  await startWorker(server, { env: { ACME_API_KEY: 'FAKE-KEY-1234' } });
  const [one, two] = [newOut(), newOut()];
  expect([(await run(one)).code, (await run(two)).code]).toEqual([0, 0]);
  expect(engine.requests.map(({ url }) => url.searchParams.get('key'))).toEqual(Array(5).fill('FAKE-KEY-1234'));
  expect(readFileSync(join(two, 'results.jsonl'), 'utf8')).toContain('"cached":1');
});

it('reports a Redis that is not there or stays away, and a queue without workers', async () => {
  const engine = await serveEngine();
  const nowhere = { url: `redis://:FAKE-PASSWORD@127.0.0.1:${await freePort()}` };
  for (const args of [crawlArgs(searches(1), newOut(), nowhere, engine), ['worker', '--queue', nowhere.url]]) {
    const { code, stderr } = await cli(args);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^error: Redis at 127\.0\.0\.1:\d+ cannot be used \(connect ECONNREFUSED [\d.:]+\)/);
  }

  const server = await redis();
  const args = [...crawlArgs(searches(1), newOut(), server, engine), '--max-wait'];
  expect(await cli([...args, '0'])).toMatchObject({ code: 3, stderr: expect.stringContaining('Paused. No worker') });
  const child = start([...args, '4']);
  const ended = outcome(child);
  await once(child.stderr, 'data');
  await server.stop();
  expect(await ended).toMatchObject({ code: 3, stderr: expect.stringContaining('Paused. Redis at') });
});

it('reports a server that accepts the connection and never answers', async () => {
  const silent = createServer((socket) => socket.resume().on('error', () => {}));
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void silent.close());
  const { code, stderr } = await cli(['worker', '--queue', `redis://127.0.0.1:${silent.address().port}`]);
  expect([code, stderr]).toEqual([1, expect.stringContaining('cannot be used')]);
});

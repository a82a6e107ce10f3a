import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { seededRandom } from '../../src/model/random.ts';
import { range } from '../fetch/support.js';
import { cli, outcome, startCli } from '../support/cli.js';
import { newFile } from '../support/files.js';
import { answer, companies, idsOf, linesIn, newOut, resultsById, searches, serveEngine, snapshot } from './support.js';

it('ends a 500-job crawl that is killed 20 times as an unbroken one ends', async () => {
  const random = seededRandom(7);
  let victim;
  const engine = await serveEngine((response, words, n) => {
    answer(response, words);
    // A few milliseconds on, the process may be reading, storing or ranking a reply, or writing a line.
    if (n === victim?.at) setTimeout(victim.kill, victim.delayMs);
    // However busy the machine, the crawl must not outrun its killer.
    if (n === victim?.at + 8) victim.kill();
  });
  const jobs = newFile('jobs.jsonl', companies(500));
  const args = (out) => ['crawl', jobs, '--out', out, '--concurrency', '2', '--depth', '2', ...engine.flags];
  const [unbroken, out] = [newOut(), newOut()];
  expect((await cli(args(unbroken))).code).toBe(0);
  const needed = engine.asked.splice(0).length;
  /** Two jobs at once, each with two queries. */
  const mostInFlight = 4;
  let [kept, repeats] = ['', 0];
  for (const round of range(21)) {
    const child = startCli(args(out));
    const at = engine.asked.length + 1 + Math.floor(random() * 40);
    victim = round < 20 ? { at, delayMs: random() * 6, kill: () => child.kill('SIGKILL') } : undefined;
    expect((await outcome(child)).code).toBe(victim ? null : 0);
    const text = readFileSync(join(out, 'results.jsonl'), 'utf8');
    expect(text.startsWith(kept)).toBe(true);
    kept = text.slice(0, text.lastIndexOf('\n') + 1);
    repeats = engine.asked.length - new Set(engine.asked).size;
    expect(repeats).toBeLessThanOrEqual(mostInFlight * round);
  }
  expect(idsOf(linesIn(out))).toEqual(idsOf(companies(500)));
  expect(resultsById(linesIn(out))).toEqual(resultsById(linesIn(unbroken)));
  expect(engine.asked).toHaveLength(needed + repeats);
  const summary = JSON.parse((await cli([...args(out), '--format', 'json'])).stdout);
  expect(summary.calls).toBeGreaterThanOrEqual(engine.asked.length);
}, 400_000);

it('keeps the replies on their way at Ctrl-C, refuses a second process, and says how to go on', async () => {
  const waiting = Promise.withResolvers();
  const engine = await serveEngine((response, words, n) =>
    n === 3 ? waiting.resolve(() => answer(response, words)) : answer(response, words),
  );
  const out = newOut();
  const args = ['crawl', newFile('jobs.jsonl', searches(50)), '--out', out, '--concurrency', '1', ...engine.flags];
  const child = startCli([...args, '--timeout-ms', '100000']);
  const reply = await waiting.promise;
  expect(await cli(args)).toMatchObject({ code: 1, stderr: expect.stringContaining('Another crawl is running') });
  child.kill('SIGINT');
  reply();
  expect(await outcome(child)).toMatchObject({ code: 3, stderr: expect.stringMatching(/pending.*same command/s) });
  expect(await cli(args)).toMatchObject({ code: 0, stdout: '', stderr: expect.stringContaining('50 done, 0 failed') });
  expect(engine.asked).toHaveLength(50);
});

it('stops, says so and loses nothing when the reader of its output has had enough', async () => {
  const engine = await serveEngine();
  const args = ['crawl', newFile('jobs.jsonl', searches(50)), '--out', newOut(), '--concurrency', '1', ...engine.flags];
  const child = startCli([...args, '--format', 'jsonl']);
  child.stdout.destroy();
  expect(await outcome(child)).toMatchObject({ code: 3, stderr: expect.stringMatching(/pending.*same command/s) });
  expect(await cli(args)).toMatchObject({ code: 0, stderr: expect.stringContaining('50 done, 0 failed') });
  expect(engine.asked).toHaveLength(50);
});

/** The system refuses to let any file grow past the limit, as on a full disk. */
function withFileLimit(kilobytes, args) {
  const command = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
  return outcome(spawn('bash', ['-c', `ulimit -f ${kilobytes}; exec "$@"`, '-', process.execPath, command, ...args]));
}

it.skipIf(process.platform === 'win32').each([
  ['state', searches(200)],
  ['results', searches(200).map((job) => ({ ...job, query: 'same' }))],
])('stops cleanly when the %s cannot grow, and then resumes', async (_, jobs) => {
  const engine = await serveEngine();
  const out = newOut();
  const args = ['crawl', newFile('jobs.jsonl', jobs), '--out', out, '--concurrency', '2', ...engine.flags];
  const { code, stderr } = await withFileLimit(200, args);
  expect(stderr).toMatch(/error: Cannot write to .*out: the disk is full.*\n$/);
  expect(code).toBe(1);
  expect(linesIn(out).length).toBeGreaterThan(0);
  expect(readFileSync(join(out, 'results.jsonl'), 'utf8')).toMatch(/\n$/);
  expect((await cli(args)).code).toBe(0);
  expect(idsOf(linesIn(out))).toEqual(idsOf(jobs));
  expect(engine.asked.length - new Set(engine.asked).size).toBeLessThanOrEqual(2);
});

it('runs rows from a pipe as they come, exits with 3 for a bad one, and stores no password', async () => {
  const engine = await serveEngine();
  const out = newOut();
  const provider = `searxng:${engine.url.replace('//', '//ada:FAKE-PASSWORD@')}`;
  const child = startCli(['crawl', '-', '--out', out, '-p', provider, '--job', 'search', '--format', 'jsonl']);
  const ended = outcome(child);
  // The reader tells the format from its first 16 kB.
  child.stdin.write(`{"query": "one"}\n{"query": "two"}\n${' '.repeat(70_000)}\n`);
  await once(child.stdout, 'data');
  child.stdin.end('{"query": ""}\n');
  const { code, stdout, stderr } = await ended;
  expect([code, stdout.trim().split('\n').length]).toEqual([3, 3]);
  expect(stderr).toContain('standard input, line 4');
  expect(JSON.stringify([snapshot(out), stdout, stderr])).not.toContain('FAKE-PASSWORD');
});

it('estimates a crawl without a key, and says what the budget covers', async () => {
  const args = ['crawl', newFile('jobs.jsonl', searches(200)), '-o', newOut(), '-p', 'brave', '--dry-run'];
  const { code, stdout, stderr } = await cli([...args, '--rate', '1', '--total-calls', '50']);
  expect(stdout).toMatch(/^200 jobs to run: at most 200 calls and \$1\.00, which take 3 min/);
  expect(stderr).toContain('about 50 jobs');
  expect(code).toBe(0);
});

it('shows the first 20 errors, and keeps them all', async () => {
  const [engine, out] = [await serveEngine(), newOut()];
  const jobs = newFile('jobs.jsonl', [...searches(1), ...Array(50).fill({ query: '' })]);
  const { stderr } = await cli(['crawl', jobs, '--out', out, ...engine.flags]);
  expect([stderr.match(/jobs\.jsonl, line/g).length, linesIn(out).length]).toEqual([20, 51]);
  expect(stderr).toContain('More jobs have errors');
});

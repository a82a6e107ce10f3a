import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { crawl, EntrawlError } from '../../src/index.ts';
import { direct, resultsFor } from '../fetch/support.js';
import { companies, linesIn, newOut, resultsById, runCrawl, searches } from './support.js';

/** A provider that throws the code that `faultFor(words, n)` gives for its call number `n`, from 1. */
function faulty(faultFor, name = 'mock') {
  const provider = direct(name, (words) => {
    const code = faultFor(words, provider.asked.length);
    if (code) throw new EntrawlError(code, `It says ${code}.`);
    return { results: resultsFor(words), more: false };
  });
  return provider;
}

/** Runs the crawl on a clock that skips every wait. */
async function withoutWaiting(jobs, options) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] });
  onTestFinished(() => vi.useRealTimers());
  let run;
  void runCrawl(jobs, options).then((ended) => {
    run = ended;
  });
  while (!run) {
    await new Promise(setImmediate);
    await vi.advanceTimersByTimeAsync(100);
  }
  return run;
}

const failures = (lines) => lines.filter((line) => !line.complete).map(({ id }) => id);

describe('the total budget', () => {
  it.each([[(calls) => ({ totalCalls: calls })], [(calls) => ({ totalCost: calls / 10 })]])(
    'holds over restarts, goes to whole jobs, and cuts no result short',
    async (budgetOf) => {
      const provider = direct('mock', undefined, { price: 0.1 });
      const options = { out: newOut(), providers: [provider] };
      for (const calls of [0, 7, 7, 30]) {
        const { error, lines } = await runCrawl(companies(30), { ...options, ...budgetOf(calls) });
        expect(error.code).toBe('budget_spent');
        expect([provider.asked.length, lines.length]).toEqual([calls, Math.floor(calls / 2)]);
      }
      const { error } = await runCrawl(companies(30), options);
      expect(error.message).toMatch(/--total-calls 30|--total-cost 3\b/);
      expect(provider.asked).toHaveLength(30);
      const last = await runCrawl(companies(30), { ...options, ...budgetOf(60) });
      expect([last.error, provider.asked.length]).toEqual([undefined, 60]);
      const unbroken = await runCrawl(companies(30), { providers: [provider] });
      expect(resultsById(last.lines)).toEqual(resultsById(unbroken.lines));
    },
  );

  it('books no call that is still waiting for the rate limit', async () => {
    const provider = direct('mock', undefined, { rate: 0.001 });
    const options = { out: newOut(), providers: [provider], totalCalls: 1000 };
    for await (const _ of crawl(searches(9), options)) {
      const database = new DatabaseSync(join(options.out, 'crawl.sqlite'));
      onTestFinished(() => database.close());
      await new Promise((resolve) => setTimeout(resolve, 100));
      expect(database.prepare('SELECT calls FROM spend').get().calls).toBe(1);
      break;
    }
    expect(provider.asked).toHaveLength(1);
  });

  it('is estimated for the pending jobs, with nothing sent or written', async () => {
    const provider = direct('mock', undefined, { price: 0.5, rate: 100 });
    const options = { out: newOut(), providers: [provider] };
    const { lines } = await runCrawl(searches(3), { ...options, dryRun: true });
    expect(lines.map(({ estimate }) => estimate)).toEqual(Array(3).fill({ calls: 1, cost: 0.5, seconds: 0.01 }));
    expect([provider.asked, existsSync(options.out)]).toEqual([[], false]);
    await runCrawl(searches(3), { ...options, totalCalls: 2 });
    expect((await runCrawl(searches(3), { ...options, dryRun: true })).lines).toMatchObject([{ id: 'j2' }]);
  });
});

describe('a provider in trouble', () => {
  it.each(['quota_spent', 'bad_key'])('pauses on %s, also in the middle of a job', async (code) => {
    let most = 5;
    const options = { out: newOut(), providers: [faulty((_, n) => n > most && code)], concurrency: 1 };
    const { error, lines } = await runCrawl(companies(9), options);
    expect([error.code, lines.length, failures(lines)]).toEqual([code, 2, []]);
    most = Infinity;
    expect(failures((await runCrawl(companies(9), options)).lines)).toEqual([]);
    expect(options.providers[0].asked).toHaveLength(19);
  });

  it('goes on with the next provider in failover', async () => {
    const providers = [faulty(() => 'quota_spent', 'free'), direct('paid', undefined, { price: 1 })];
    const { error, lines } = await runCrawl(searches(30), { providers, strategy: 'failover' });
    expect(error).toBeUndefined();
    expect(lines.map(({ results }) => results.length)).toEqual(Array(30).fill(2));
  });

  it('waits out an outage, and fails no job', async () => {
    let backAt;
    const provider = faulty((_, n) => {
      if (n === 31) backAt = Date.now() + 60_000;
      return Date.now() < backAt && 'provider_failed';
    });
    const { error, lines, warnings } = await withoutWaiting(companies(60), { providers: [provider] });
    expect([error, lines.length, failures(lines)]).toEqual([undefined, 60, []]);
    expect(warnings.at(-1).code).toBe('waiting');
  });

  it.each([10, 60])('pauses %i jobs when an outage outlasts maxWait', async (count) => {
    const providers = [faulty((_, n) => n > 4 && 'network_failed')];
    const { error, lines } = await withoutWaiting(searches(count), { providers, maxWait: 60 });
    expect([error.code, lines.length, failures(lines)]).toEqual(['network_failed', 4, []]);
  });

  it('says so, and keeps to maxWait, when every call is throttled', async () => {
    const times = [];
    const providers = [faulty(() => times.push(Date.now()) && 'rate_limited')];
    const { error, lines, warnings } = await withoutWaiting(companies(150), { providers, maxWait: 30 });
    expect([error.code, lines]).toEqual(['rate_limited', []]);
    expect(warnings[0].message).toMatch(/It says rate_limited.*Waiting/);
    expect(times.at(-1) - times[0]).toBeLessThan(45_000);
  });

  it.each([1, 60])('pauses %i jobs without waiting when it has never answered', async (count) => {
    const { error, out, warnings } = await withoutWaiting(searches(count), { providers: [faulty(() => 'timeout')] });
    expect([error.code, linesIn(out), warnings]).toEqual(['timeout', [], []]);
  });

  it.each([1, 16])('records the jobs that fail while others do not, %i at once', async (concurrency) => {
    const providers = [faulty((words) => /[49]$/.test(words) && 'provider_failed')];
    const first = await withoutWaiting(searches(30), { providers, concurrency });
    const again = await withoutWaiting(searches(30), { providers, concurrency, out: first.out, retryFailed: true });
    for (const { error, lines } of [first, again]) {
      expect([error, lines.length]).toEqual([undefined, 30]);
      expect(failures(lines).sort()).toEqual(['j14', 'j19', 'j24', 'j29', 'j4', 'j9']);
    }
  });

  it('warns once of terms that restrict storing', async () => {
    const providers = [direct('mock', undefined, { restriction: 'Keep nothing.' })];
    expect((await runCrawl(searches(3), { providers })).warnings).toMatchObject([{ code: 'restricted_terms' }]);
  });
});

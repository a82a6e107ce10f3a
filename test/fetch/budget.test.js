import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { newClient } from '../support/client.js';
import { sendJson } from '../support/server.js';
import { codesOf, direct, newFetcher, queries, range, resultsFor, serveApi } from './support.js';

const endless = (words, { offset, count }) => ({ results: resultsFor(words, count, offset) });

describe('maxCalls', () => {
  it('sends a batch side by side', async () => {
    const everyone = Promise.withResolvers();
    const provider = direct('p', async (words) => {
      if (provider.asked.length === 10) everyone.resolve();
      await everyone.promise;
      return { results: resultsFor(words), more: false };
    });
    const answers = await (await newFetcher({ providers: [provider] })).session().search(queries(10));
    expect(answers.map(({ status }) => status)).toEqual(Array(10).fill('ok'));
  });

  it('goes to first pages in plan order, then to next pages', async () => {
    const provider = direct('p', endless, { pageSize: 10 });
    const session = (await newFetcher({ providers: [provider] })).session({ maxCalls: 4, depth: 30 });
    expect(session.queriesLeft()).toBe(2);
    await session.search(queries(3));
    expect(await session.search(queries(1))).toMatchObject([{ status: 'skipped', hits: [] }]);
    expect(session.queriesLeft()).toBe(0);
    expect(session.report([])).toMatchObject({
      complete: true,
      stopped: 'budget',
      usage: { calls: 4, cached: 0 },
      queries: [20, 10, 10].map((count, i) => ({ text: `q${i}`, status: 'ok', count })),
    });
  });

  it('gives the same answers whatever the timing, and whatever is cached', async () => {
    const delays = fc.array(fc.nat(3), { minLength: 1 });
    const property = fc.asyncProperty(
      fc.integer({ min: 1, max: 25 }),
      delays,
      fc.nat(5),
      async (maxCalls, ms, warm) => {
        const run = async (delayed, warmed) => {
          let sent = 0;
          const reply = async (words, call) => {
            if (delayed) await sleep(ms[sent++ % ms.length]);
            return { ...endless(words, call), more: call.page < words[1] % 3 };
          };
          const providers = ['a', 'b'].map((name) => direct(name, reply, { pageSize: 5, cacheSeconds: warmed && 60 }));
          const fetcher = await newFetcher({ providers, depth: 15 });
          await fetcher.session({ maxCalls: 99 }).search(queries(5).slice(5 - warmed));
          const session = fetcher.session({ maxCalls });
          const answers = await session.search(queries(5));
          const { usage, stopped } = session.report([]);
          return { answers, stopped, taken: usage.calls + usage.cached };
        };
        const steady = await run(false, 0);
        expect(steady.taken).toBe(Math.min(maxCalls, 18));
        expect(await run(true, warm)).toEqual(steady);
      },
    );
    await fc.assert(property, { numRuns: 20 });
  });

  it('counts retries', async () => {
    const api = await serveApi((response) => sendJson(response, {}, 503));
    const client = await newClient({ providers: [api.provider] });
    await expect(client.search('a', { maxCalls: 2 })).rejects.toMatchObject({ code: 'provider_failed' });
    expect(api.requests).toHaveLength(2);
  });
});

describe('maxCost', () => {
  it('is met to the cent', async () => {
    const provider = direct('p', undefined, { price: 0.1 });
    const session = (await newFetcher({ providers: [provider] })).session({ maxCost: 0.3 });
    const answers = await session.search(queries(5));
    expect(answers.map(({ status }) => status)).toEqual(['ok', 'ok', 'ok', 'skipped', 'skipped']);
    expect(session.queriesLeft()).toBe(0);
    expect(session.report([])).toMatchObject({ stopped: 'budget', usage: { calls: 3, cost: 0.3 } });
  });

  it('is an error when it covers no call, unless the cache has the answer', async () => {
    const api = await serveApi(undefined, { price: 0.005 });
    const client = await newClient({ providers: [api.provider] });
    await expect(client.search('a', { maxCost: 0.004 })).rejects.toMatchObject({ code: 'budget_spent' });
    expect(api.requests).toEqual([]);
    await client.search('a');
    expect((await client.search('a', { maxCost: 0 })).usage).toEqual({ calls: 0, cached: 1, pages: 0, cost: 0 });
  });

  it("reserves a call's most, and counts what the reply says it cost", async () => {
    const api = await serveApi((response) => sendJson(response, { results: [], cost: 0.25 }));
    const provider = { ...api.provider, price: () => 1 };
    const session = (await newFetcher({ providers: [provider] })).session({ maxCost: 1.3 });
    for (const query of queries(3)) await session.search([query]);
    expect(session.report([]).usage).toMatchObject({ calls: 2, cost: 0.5 });
  });

  it('leaves a free provider to go on', async () => {
    const [paid, free] = [direct('paid', undefined, { price: 1 }), direct('free')];
    const session = (await newFetcher({ providers: [paid, free] })).session({ maxCost: 1 });
    await session.search(queries(3));
    expect([paid.asked.length, free.asked.length, session.queriesLeft()]).toEqual([1, 3, 16]);
  });
});

describe('a dry run', () => {
  it('estimates paging, price and pace within the budget, and sends nothing', async () => {
    const provider = direct('p', endless, { pageSize: 20, price: 0.005, rate: 2 });
    const client = await newClient({ providers: [provider], dryRun: true, depth: 50 });
    expect(await client.search('a')).toMatchObject({
      complete: true,
      estimate: { calls: 3, cost: 0.015, seconds: 1.5 },
    });
    expect((await client.search('a', { maxCost: 0.01 })).estimate).toEqual({ calls: 2, cost: 0.01, seconds: 1 });
    expect((await client.search('a', { maxCalls: 1 })).estimate.calls).toBe(1);
    expect(provider.asked).toEqual([]);
  });

  it('foresees what the rounds then spend', async () => {
    const terms = fc.record({ pageSize: fc.integer({ min: 2, max: 6 }), price: fc.constantFrom(0, 0.01, 0.07) });
    const budget = fc.record({ maxCalls: fc.integer({ min: 1, max: 60 }), maxCost: fc.constantFrom(0.1, 0.5, 9) });
    const property = fc.asyncProperty(fc.array(terms, { minLength: 1, maxLength: 3 }), budget, async (all, limits) => {
      const providers = all.map((capabilities, i) => direct(`p${i}`, endless, capabilities));
      const session = (await newFetcher({ providers, depth: 6, cache: false })).session(limits);
      const { calls, cost } = session.estimate(9);
      await session.search(queries(9));
      expect(session.report([]).usage).toMatchObject({ calls, cost });
    });
    await fc.assert(property, { numRuns: 50 });
  });

  it('takes a budget of any size', async () => {
    const providers = [direct('paid', undefined, { price: 0.005 }), direct('free')];
    const client = await newClient({ providers, dryRun: true, maxCalls: 1e12, maxCost: 40 });
    expect((await client.reverse({ name: 'Ada', plays: 'oboe' })).estimate).toMatchObject({ calls: 1e12, cost: 40 });
  });
});

describe('the report', () => {
  it('counts a miss as a call, and folds the warnings', async () => {
    const provider = direct('tape', () => ({ results: [], miss: true }));
    const session = (await newFetcher({ providers: [provider] })).session();
    expect((await session.search(queries(9))).map(({ status }) => status)).toEqual(Array(9).fill('miss'));
    const report = session.report([]);
    expect(report).toMatchObject({ complete: true, usage: { calls: 9 } });
    expect(codesOf(report)).toEqual(Array(3).fill('replay_miss'));
    expect(report.warnings[2].message).toBe('tape has no recording of "q2". (And 6 more like this.)');
  });

  it('keeps control characters out of every warning', async () => {
    const provider = { ...direct('p'), warnings: [{ code: 'odd', message: 'one\n\x1b[2Jtwo' }] };
    const { warnings } = await (await newClient({ providers: [provider] })).search('a');
    expect(warnings).toEqual([{ code: 'odd', message: 'one  [2Jtwo' }]);
  });

  it('follows each query as it ends', async () => {
    const events = [];
    const fetcher = await newFetcher({ providers: [direct('p')] });
    await fetcher.session({ onProgress: (event) => events.push(event) }).search(queries(3));
    expect(events.map(({ type, found }) => [type, found])).toEqual(range(3).map((i) => ['query', 2 * i + 2]));
  });
});

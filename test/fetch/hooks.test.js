import { describe, expect, it, onTestFinished } from 'vitest';
import { openClient } from '../../src/client/client.ts';
import { EntrawlError } from '../../src/index.ts';
import { sendJson, serve } from '../support/server.js';
import { answer, direct, listing, newFetcher, queries, serveApi, visit } from './support.js';

async function clientWith(hooks, ...providers) {
  const client = await openClient({ providers, cache: false }, hooks);
  onTestFinished(client.close);
  return client;
}

function newLedger(mostCalls) {
  const spent = { calls: 0, cost: 0 };
  const add = (calls, cost) => Object.assign(spent, { calls: spent.calls + calls, cost: spent.cost + cost });
  return {
    spent,
    reserve: async (cost) => spent.calls < mostCalls && Boolean(add(1, cost)),
    refund: async ({ calls, cost }) => void add(-calls, -cost),
  };
}

function newJournal() {
  const replies = new Map();
  return { replies, get: async (key) => replies.get(key), set: async (key, reply) => void replies.set(key, reply) };
}

const failsOnce = (response, url, n) => (n ? answer(response, url) : sendJson(response, {}, 503));

describe('a ledger', () => {
  it('is asked before each request, retries included, and its refusal rejects the job', async () => {
    const [api, ledger] = [await serveApi(failsOnce, { price: 2 }), newLedger(2)];
    const client = await clientWith({ ledger }, api.provider);
    await client.search('a');
    await expect(client.search('b')).rejects.toMatchObject({ code: 'budget_spent' });
    expect([ledger.spent, api.requests.length]).toEqual([{ calls: 2, cost: 4 }, 2]);
  });

  it('gets back what a reply did not cost, and is not charged for a call that waits its turn', async () => {
    const [ledger, controller] = [newLedger(9), new AbortController()];
    const provider = direct('p', () => ({ results: [], cost: 0.5 }), { price: 2, rate: 0.001 });
    let turns = 0;
    const client = await clientWith({ ledger, pace: async () => ++turns > 1 && new Promise(() => {}) }, provider);
    await client.search('a');
    const waiting = client.search('b', { signal: controller.signal });
    await expect.poll(() => turns, { timeout: 60_000 }).toBe(2);
    expect(ledger.spent.calls).toBe(1);
    controller.abort();
    await expect(waiting).rejects.toMatchObject({ code: 'aborted' });
    await client.close();
    expect(ledger.spent).toEqual({ calls: 1, cost: 0.5 });
  });
});

describe('a journal', () => {
  it('answers a job that is run again, with no cache and with refresh', async () => {
    const [api, journal] = [await serveApi(failsOnce), newJournal()];
    const first = await (await clientWith({ journal }, api.provider)).search('a');
    const again = await (await clientWith({ journal }, api.provider)).search('a', { refresh: true });
    expect(again).toMatchObject({ results: first.results, usage: { calls: 0, cached: 1 } });
    expect([journal.replies.size, api.requests.length]).toEqual([1, 2]);
  });

  it('keeps the replies that were in flight when the ledger refused another', async () => {
    const [api, journal] = [await serveApi(), newJournal()];
    const session = (await newFetcher({ providers: [api.provider] }, { journal, ledger: newLedger(3) })).session();
    await expect(session.search(queries(5))).rejects.toMatchObject({ code: 'budget_spent' });
    expect(journal.replies.size).toBe(3);
  });
});

it.each(['pace', 'reserve', 'get', 'set'])("rejects the job when a hook's %s does", async (name) => {
  const own = { [name]: () => Promise.reject(new EntrawlError('queue_unavailable', 'Redis is away.')) };
  const hooks = { pace: own.pace, ledger: { ...newLedger(9), ...own }, journal: { ...newJournal(), ...own } };
  const client = await clientWith(hooks, direct('p', undefined, { rate: 99 }), direct('fine'));
  await expect(client.search('a')).rejects.toMatchObject({ code: 'queue_unavailable' });
});

it('leaves the pacing of providers and hosts to pace', async () => {
  const [site, turns] = [await serve((_, response) => response.end()), []];
  const provider = { ...listing([site.url]), capabilities: { rate: 0.001 } };
  const fetcher = await newFetcher(
    { providers: [provider], allowPrivate: true },
    { pace: async (key, rate) => void turns.push([key, rate]) },
  );
  await visit(fetcher);
  await visit(fetcher);
  const host = [new URL(site.url).host, 5];
  expect(turns).toEqual([['list', 0.001], host, host, ['list', 0.001]]);
});

it('tells observe of each request and each cache hit', async () => {
  const [api, heard] = [await serveApi(failsOnce, { price: 1 }), []];
  const fetcher = await newFetcher({ providers: [api.provider] }, { observe: (call) => heard.push(call) });
  await fetcher.session().search(queries(1));
  await fetcher.session().search(queries(1));
  expect(heard).toMatchObject([
    { provider: 'mock', status: 'failed', code: 'provider_failed', cost: 1, seconds: expect.any(Number) },
    { status: 'ok', cost: 1 },
    { status: 'cached', cost: 0 },
  ]);
});

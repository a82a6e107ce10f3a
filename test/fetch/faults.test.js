import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import pLimit from 'p-limit';
import { expect, it } from 'vitest';
import { seededRandom } from '../../src/model/random.ts';
import { newClient } from '../support/client.js';
import { newFolder } from '../support/files.js';
import { sendJson } from '../support/server.js';
import { answer, KEY, overRate, range, resultsFor, sendTimes, serveApi } from './support.js';

const [SEARCHES, RATE, PRICE] = [2000, 300, 0.001];

const FAULTS = {
  throttle: (response) => sendJson(response, {}, 429, { 'retry-after': '0' }),
  crash: (response, url) => sendJson(response, `cannot serve ${url}`, 500),
  stall: () => {},
  stallInBody: (response) => response.write('{"results": ['),
  truncate: (response) =>
    response.writeHead(200, { 'content-length': 99 }).write('{"results": []}', () => response.destroy()),
  reset: (response) => response.socket.resetAndDestroy(),
  notHttp: (response) => response.socket.end('\x00\x01 hello\r\n\r\n'),
  notJson: (response, url) => response.end(`<html>${url}`),
  notGzip: (response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end('{"results": []}'),
  wrongShape: (response) => sendJson(response, { results: 'none' }),
  degraded: (response) => sendJson(response, { results: [], degraded: 'no engine answered' }),
};

it('survives 2,000 searches of a provider that fails in every way', async () => {
  const sent = range(SEARCHES).map(() => 0);
  const [healthy, met] = [new Set(), new Set()];
  // A query's fate depends on its number and its attempt, and so not on the order of arrival.
  const api = await serveApi(
    (response, url) => {
      const i = Number(url.searchParams.get('q'));
      const random = seededRandom(i * 10 + sent[i]++);
      const fault = random() < 0.2 && Object.values(FAULTS)[Math.floor(random() * Object.keys(FAULTS).length)];
      if (fault) met.add(fault);
      else healthy.add(i);
      (fault || answer)(response, url);
    },
    { rate: RATE, price: PRICE, concurrency: 64 },
  );
  const folder = newFolder();
  const options = { providers: [api.provider], cache: join(folder, 'cache'), timeoutMs: 1500 };
  const client = await newClient({ ...options, record: join(folder, 'recording') });
  // One search in two is bounded by calls, and the other by money.
  const allowed = (i) => 1 + (i % 3);
  const budget = (i) => (i % 2 ? { maxCalls: allowed(i) } : { maxCost: allowed(i) * PRICE });
  const searchAll = (on, own) =>
    pLimit(100).map(range(SEARCHES), (i) => on.search(String(i), own(i)).catch((error) => error));

  const times = sendTimes();
  const endings = await searchAll(client, budget);
  await client.close();
  const stored = await searchAll(await newClient(options), () => ({ offline: true }));

  expect(met.size).toBe(Object.keys(FAULTS).length);
  expect(endings.filter(({ results }) => results).length).toBeGreaterThan(SEARCHES * 0.8);
  for (const [i, ending] of endings.entries()) {
    expect(sent[i]).toBeLessThanOrEqual(allowed(i));
    if (ending instanceof Error) {
      expect(['rate_limited', 'provider_failed', 'network_failed', 'timeout']).toContain(ending.code);
      expect(stored[i].code).toBe('not_cached');
    } else {
      expect(healthy.has(i)).toBe(true);
      expect(ending).toMatchObject({ results: resultsFor(String(i)), complete: true });
      expect(ending.usage.calls).toBeGreaterThanOrEqual(sent[i]);
      expect(stored[i].results).toEqual(ending.results);
    }
  }
  expect(times.length).toBeGreaterThanOrEqual(api.requests.length);
  expect(overRate(times, RATE)).toEqual([]);

  const files = readdirSync(folder, { recursive: true }).filter((name) => name.includes('.'));
  expect(files.length).toBeGreaterThanOrEqual(4);
  for (const name of files) expect(readFileSync(join(folder, name), 'latin1').includes(KEY), name).toBe(false);
  expect(inspect(endings, { depth: 9, maxArrayLength: null }).includes(KEY)).toBe(false);
});

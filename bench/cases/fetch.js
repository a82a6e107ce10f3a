// What the fetcher adds to a request, and how near it comes to the floors that latency and rate limits set.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { request } from 'undici';
import { createClient } from '../../dist/index.js';
import { scratch, timed } from '../support.js';

const ENGINE = `
  const server = require('node:http').createServer((request, response) => {
    const q = new URL(request.url, 'http://engine').searchParams.get('q');
    const result = (_, i) => ({ url: 'https://example.org/' + q + '/' + i, title: q, content: 'word '.repeat(40) });
    response.end(JSON.stringify({ results: Array.from({ length: 10 }, result) }));
  });
  server.listen(0, '127.0.0.1', () => process.send(server.address().port));
  process.on('disconnect', process.exit);`;

/** An instant SearXNG in a process of its own, so that its CPU is not counted. */
async function startEngine() {
  const file = join(scratch(), 'engine.cjs');
  writeFileSync(file, ENGINE);
  const child = fork(file);
  const [port] = await once(child, 'message');
  return { url: `http://127.0.0.1:${port}`, stop: () => child.kill() };
}

let asked = 0;

/** Runs `work` on this many new queries, 64 at a time, and keeps none of its results. */
async function many(count, work) {
  const last = asked + count;
  const worker = async () => {
    while (asked < last) await work(`q${asked++}`);
  };
  await Promise.all(Array.from({ length: 64 }, worker));
}

async function cpuEach(work) {
  await many(2000, work);
  return ((await timed(() => many(5000, work))).cpu / 5000) * 1000;
}

async function withClient(options, work) {
  const client = await createClient({ config: false, cache: false, rate: 0, ...options });
  return work(client).finally(client.close);
}

function heapMegabytes() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

const row = (name, ours, peer, unit, target) => ({ name, ours, peer, unit, ratio: ours / peer, ...target });

async function overhead(url) {
  const providers = [`searxng:${url}`];
  const bare = await cpuEach(async (q) => (await request(`${url}/search?q=${q}`)).body.json());
  const searching = (cache) => withClient({ providers, cache }, (client) => cpuEach((q) => client.search(q)));
  return [
    row('CPU of a search with no cache, beside a bare undici request', await searching(false), bare, 'ms'),
    row('CPU of a search that is stored in the cache, beside the same', await searching(scratch()), bare, 'ms'),
  ];
}

const memory = (url) =>
  withClient({ providers: [`searxng:${url}`] }, async (client) => {
    await many(3000, (q) => client.search(q));
    const early = heapMegabytes();
    await many(27_000, (q) => client.search(q));
    return row('Heap after 30,000 searches, beside 3,000', heapMegabytes(), early, 'MB', { atMost: 1.2 });
  });

const pace = (url) =>
  withClient({ providers: [`searxng:${url}`], rate: 50 }, async (client) => {
    await client.search('first');
    const { seconds } = await timed(() => many(300, (q) => client.search(q)));
    return row('300 searches at 50 a second, beside calls over rate', seconds, 6, 's', { atMost: 1.1 });
  });

export async function run() {
  const { url, stop } = await startEngine();
  try {
    return [...(await overhead(url)), await memory(url), await pace(url)];
  } finally {
    stop();
  }
}

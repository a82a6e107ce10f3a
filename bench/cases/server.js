// The server beside searx, both in front of one instant engine, and its memory under a long load.
import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Pool } from 'undici';
import { CLI, median, scratch, timed } from '../support.js';

const CONNECTIONS = 64;
const ROUNDS = 3;
const SEARX = fileURLToPath(new URL('../../test/services/servers/searx.sh', import.meta.url));

const ENGINE = `
  const server = require('node:http').createServer((request, response) => {
    const q = new URL(request.url, 'http://engine').searchParams.get('q');
    const result = (_, i) => ({ url: 'https://example.org/' + q + '/' + i, title: q, text: 'word '.repeat(40) });
    response.end(JSON.stringify({ results: Array.from({ length: 10 }, result) }));
  });
  server.keepAliveTimeout = 0;
  server.listen(0, '127.0.0.1', () => process.send(server.address().port));
  process.on('disconnect', process.exit);`;

function fileWith(name, content) {
  const file = join(scratch(), name);
  writeFileSync(file, content);
  return file;
}

function stoppedAtExit(child) {
  process.on('exit', () => child.kill());
  return child;
}

async function startSearx(enginePort) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const log = openSync(fileWith('log', ''), 'w');
  const args = [SEARX, port, scratch(), fileWith('corpus.jsonl', ''), enginePort].map(String);
  const child = stoppedAtExit(spawn('bash', args, { stdio: ['ignore', log, log] }));
  const url = `http://127.0.0.1:${port}`;
  while (!(await fetch(`${url}/config`).catch(() => false))) {
    if (child.exitCode !== null) throw new Error(`searx did not start. Run ${SEARX} to see why.`);
    await sleep(200);
  }
  return url;
}

/** It logs every request to a file, as it would in service. */
async function startEntrawl(enginePort) {
  const api = { url: `http://127.0.0.1:${enginePort}/search?q={query}`, results: 'results' };
  const engine = { api, fields: { url: 'url', title: 'title', snippet: 'text' }, concurrency: CONNECTIONS };
  const config = fileWith('config.json', JSON.stringify({ providers: ['engine'], providerSettings: { engine } }));
  const args = [CLI, 'serve', '--port', '0', '--config', config, '--no-cache', '--rate', '0'];
  const child = stoppedAtExit(
    spawn(process.execPath, args, { stdio: ['ignore', 'pipe', openSync(fileWith('log', ''), 'w')] }),
  );
  return /http:\S+/.exec(await once(child.stdout, 'data'))[0];
}

let asked = 0;

/** Requests a second, over this many queries that were never asked before. Any wrong reply ends the benchmark. */
async function load(url, count) {
  const pool = new Pool(url, { connections: CONNECTIONS });
  const last = asked + count;
  const worker = async () => {
    while (asked < last) {
      const q = `q${asked++}`;
      const { statusCode, body } = await pool.request({ method: 'GET', path: `/search?format=json&q=${q}` });
      const text = await body.text();
      if (statusCode !== 200 || !text.includes(`example.org/${q}/9`))
        throw new Error(`${url} answered ${statusCode}: ${text}`);
    }
  };
  const { seconds } = await timed(() => Promise.all(Array.from({ length: CONNECTIONS }, worker)));
  await pool.close();
  return count / seconds;
}

/** The two take turns, so that whatever else the machine does falls on both. */
async function speed(entrawl, searx) {
  const rounds = [];
  await load(searx, 40);
  await load(entrawl, 10_000);
  for (let round = 0; round < ROUNDS; round++) rounds.push([await load(entrawl, 10_000), await load(searx, 300)]);
  const [ours, peer] = [0, 1].map((side) => median(rounds.map((rates) => rates[side])));
  return {
    name: 'Uncached searches a second through the server, beside searx',
    ours,
    peer,
    unit: '/s',
    ratio: ours / peer,
    atLeast: 20,
  };
}

/** Resident memory rises and falls with garbage collection, so each end is the median of several readings. */
async function memory(url) {
  const readings = [];
  for (let i = 0; i < 20; i++) {
    await load(url, 5000);
    const metrics = await (await fetch(`${url}/metrics`)).text();
    readings.push(/^process_resident_memory_bytes (\d+)/m.exec(metrics)[1] / 2 ** 20);
  }
  const [ours, peer] = [median(readings.slice(-5)), median(readings.slice(0, 5))];
  return {
    name: "The server's memory in the last quarter of 100,000 requests, beside the first",
    ours,
    peer,
    unit: 'MB',
    ratio: ours / peer,
    atMost: 1.1,
  };
}

export async function run() {
  const [enginePort] = await once(stoppedAtExit(fork(fileWith('engine.cjs', ENGINE))), 'message');
  const [entrawl, searx] = await Promise.all([startEntrawl(enginePort), startSearx(enginePort)]);
  return [await speed(entrawl, searx), await memory(entrawl)];
}

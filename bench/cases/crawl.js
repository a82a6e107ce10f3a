// How near a crawl comes to the floor that a rate limit sets, and whether its memory grows with its jobs.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { CLI, scratch, timed } from '../support.js';

const PACED = { jobs: 600, rate: 20 };
const PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** A SearXNG that answers after `delayMs`. */
async function startEngine(delayMs) {
  const server = createServer((request, response) => {
    const q = new URL(request.url, 'http://engine').searchParams.get('q');
    const result = (_, i) => ({ url: `https://example.org/${encodeURIComponent(q)}/${i}`, title: q, content: q });
    setTimeout(() => response.end(JSON.stringify({ results: Array.from({ length: 10 }, result) })), delayMs);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** Runs the whole command, start-up included. */
async function crawl(rows, { rate, delayMs }) {
  const folder = scratch();
  const jobs = join(folder, 'jobs.jsonl');
  writeFileSync(jobs, rows.map((row) => JSON.stringify(row)).join('\n'));
  const engine = await startEngine(delayMs);
  const provider = `searxng:http://127.0.0.1:${engine.address().port}`;
  const flags = ['--out', join(folder, 'out'), '-p', provider, '--rate', String(rate), '--pages', '0', '-f', 'json'];
  const args = ['--import', PEAK, CLI, 'crawl', jobs, ...flags, '--no-cache', '--no-config'];
  const { result, seconds } = await timed(() => promisify(execFile)(process.execPath, args)).finally(() =>
    engine.close(),
  );
  return { seconds, calls: JSON.parse(result.stdout).calls, megabytes: /peak (\d+)/.exec(result.stderr)[1] / 1024 };
}

const rowsOf = (length, row) => Array.from({ length }, (_, id) => ({ id, ...row(id) }));

async function pace() {
  const rows = rowsOf(PACED.jobs, (i) => ({ entity: { name: `Acme${i}`, city: `Town${i}` } }));
  const { seconds, calls } = await crawl(rows, { rate: PACED.rate, delayMs: 50 });
  const floor = calls / PACED.rate;
  const name = `A crawl of ${calls} calls at ${PACED.rate} a second, beside calls over rate`;
  return { name, ours: seconds, peer: floor, unit: 's', ratio: seconds / floor, atMost: 1.1 };
}

async function memory() {
  const peakAt = async (count) => {
    const rows = rowsOf(count, (i) => ({ job: 'search', query: `q${i}` }));
    return (await crawl(rows, { rate: 0, delayMs: 0 })).megabytes;
  };
  const [peer, ours] = [await peakAt(10_000), await peakAt(100_000)];
  const name = 'Peak memory of a crawl of 100,000 jobs, beside 10,000';
  return { name, ours, peer, unit: 'MB', ratio: ours / peer, atMost: 1.5 };
}

export const run = async () => [await pace(), await memory()];

// Compiles tables of 1 and 10 million rows, and searches each in a process of its own through the public client.
// BENCH_ROWS sets the larger size, which takes a few minutes and 2 GB of disk.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { coinedRows, writeRows } from '../names.js';
import { scratch } from '../support.js';

const LARGE = Number(process.env.BENCH_ROWS ?? 10_000_000);
const GIGABYTE = 1000;

const SEARCH = `
  const [library, table, cache, corpus, name] = process.argv.slice(1);
  const client = await (await import(library)).createClient({ table, cache, providers: ['local:' + corpus] });
  const started = process.cpuUsage();
  await client.extract('');
  const { user, system } = process.cpuUsage(started);
  const { results } = await client.federate('lighthouse keeper', { ranker: 'importance' });
  if (results[0]?.name !== name) throw new Error('The search did not find ' + name);
  console.log(JSON.stringify({ seconds: (user + system) / 1e6, memory: process.resourceUsage().maxRSS / 1000 }));
  await client.close();`;

/** CPU seconds until the table is ready, and peak process memory: first when it is built, then when it is opened. */
async function measure(rows, type) {
  const folder = scratch();
  const [table, corpus] = ['rows.jsonl', 'corpus.jsonl'].map((file) => join(folder, file));
  const [{ name }] = coinedRows(rows, type);
  await writeRows(table, coinedRows(rows, type));
  await writeRows(corpus, [
    { url: 'https://example.org/', title: 'Lights', text: `The lighthouse keeper was ${name}.` },
  ]);
  const library = new URL('../../dist/index.js', import.meta.url).href;
  const args = ['--input-type=module', '--eval', SEARCH, library, table, join(folder, 'cache'), corpus, name];
  const search = async () => JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
  return { built: await search(), opened: await search() };
}

export async function run() {
  const small = await measure(LARGE / 10, 'PERSON');
  const large = await measure(LARGE, 'PERSON');
  // The larger table of people gives up most of its synonyms, which flatters it. Places get none at either size.
  const places = [await measure(LARGE, 'PLACE'), await measure(LARGE / 10, 'PLACE')];
  const [few, many] = [LARGE / 10, LARGE].map((rows) => `${rows.toLocaleString('en-US')} rows`);
  const row = (name, ours, peer, unit, target) => ({ name, ours, peer, unit, ratio: ours / peer, ...target });
  return [
    row(`Opening ${few}, beside compiling them`, small.opened.seconds, small.built.seconds, 's', { atMost: 0.05 }),
    row(`Compiling ${many}, beside a tenth of them`, large.built.seconds, small.built.seconds, 's', { atMost: 12 }),
    row('The same, for rows without synonyms', ...places.map(({ built }) => built.seconds), 's', { atMost: 12 }),
    row(`Peak memory of a search of ${many}`, large.opened.memory, GIGABYTE, 'MB', { atMost: 1 }),
    row('The same, when it compiles them first', large.built.memory, GIGABYTE, 'MB', { atMost: 1 }),
  ];
}

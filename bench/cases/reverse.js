// BENCH_RECORDING may name a folder with a recording of real pages and a cases.jsonl(.gz). Otherwise the pages are made here.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { load } from 'cheerio';
import { createClient } from '../../dist/index.js';
import { internal, median, timed } from '../support.js';

const { allSynsets } = await internal('text/wordnet.ts');
const SENTENCES = [...allSynsets('verb')].map(({ gloss }) => gloss);
const NAME = 'Ada Quill';

const numbered = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const sentence = (i) => SENTENCES[(i * 7919) % SENTENCES.length];
const recordOf = (values) => ({
  name: NAME,
  employer: 'Zzyxville Observatory',
  works: numbered(values, (i) => sentence(i).split(' ', 4).join(' ')),
});
const resultOf = (id) => ({
  url: `https://site${id}.example/`,
  title: NAME,
  snippet: `${NAME} ${id % 2 ? 'of the Zzyxville Observatory' : ''} ${sentence(id)}`,
});

function pageOf(id, blocks) {
  const block = (i) =>
    `<div class="row row-${i}"><ul class="nav">${numbered(3, (link) => `<li class="item"><a href="/section/${i}/${link}" title="Open">More</a></li>`).join('')}</ul><p style="margin: 0 0 1em">${i % 20 ? '' : `<b>${NAME}</b>: `}${sentence(id * 1000 + i)}</p></div>`;
  return `<html><head><title>${NAME}</title></head><body>${numbered(blocks, block).join('\n')}</body></html>`;
}

function madeUp({ values = 20, blocks = 100, count = 80 } = {}) {
  const results = numbered(count, resultOf);
  return {
    record: recordOf(values),
    results,
    pages: new Map(results.map(({ url }, id) => [url, Buffer.from(pageOf(id, blocks))])),
  };
}

function recorded(folder) {
  const rows = (name) => {
    const file = join(folder, `${name}.jsonl`);
    const bytes = existsSync(file) ? readFileSync(file) : gunzipSync(readFileSync(`${file}.gz`));
    return bytes
      .toString()
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  };
  const [{ entity }] = rows('cases');
  const { results } = rows('serps').find(({ query }) => query === entity.name);
  const own = rows('pages').filter((page) => page.base64 && results.some(({ url }) => url === page.url));
  return {
    record: entity,
    results,
    pages: new Map(own.map(({ url, base64 }) => [url, Buffer.from(base64, 'base64')])),
  };
}

async function reverse(provider, record, options) {
  const providers = [{ name: 'bench', capabilities: { pageSize: 1000, depth: 1000 }, ...provider }];
  const client = await createClient({ providers, cache: false, rate: 0, config: false });
  return client.reverse(record, options).finally(() => client.close());
}

/** One search that reads every page. `onCall` hears of each query. */
function searchOf({ record, results, pages }, onCall) {
  const search = ({ query }) => {
    onCall?.();
    return { results: query.terms.length === 1 ? results : [], more: false };
  };
  const page = (url) => pages.get(url) && { url, bytes: pages.get(url) };
  return reverse({ search, page }, record, { depth: 1000, pages: 1000 });
}

/** The median of five runs, after one that loads the code. */
async function cpuOf(work) {
  const runs = [];
  for (let run = 0; run < 6; run++) runs.push((await timed(work)).cpu);
  return median(runs.slice(1));
}

/** Megabytes of heap that a search holds as its second wave starts, when every page has been read and ranked. */
async function memoryOf(input) {
  const used = () => {
    globalThis.gc();
    return process.memoryUsage().heapUsed / 2 ** 20;
  };
  let [calls, held] = [0, Number.NaN];
  await searchOf(input, () => {
    if (++calls === 5) held = used();
  });
  // Until the compiler's threads have finished with the search's functions, they keep its data alive.
  await sleep(300);
  return held - used();
}

const row = (name, ours, peer, unit, atMost) => ({ name, ours, peer, unit, ratio: ours / peer, atMost });

async function againstParsing() {
  const folder = process.env.BENCH_RECORDING;
  const input = folder ? recorded(folder) : madeUp();
  const texts = [...input.pages.values()].map(String);
  const peer = await cpuOf(() => texts.map((html) => load(html).length));
  const name = `reverse: CPU to read ${texts.length} ${folder ? 'real' : 'made-up'} pages, against cheerio's load`;
  return row(name, await cpuOf(() => searchOf(input)), peer, 's', 1.5);
}

async function againstOneByOne() {
  let calls = 0;
  const search = async () => {
    const results = numbered(10, (i) => resultOf(10 * calls + i));
    calls++;
    return sleep(300, { results, more: false });
  };
  const { seconds } = await timed(() => reverse({ search }, recordOf(40), { pages: 0, maxCalls: 20 }));
  return row(`reverse: ${calls} calls of 300 ms, against one by one`, seconds, calls * 0.3, 's', 0.333);
}

async function growth() {
  const usual = { values: 20, blocks: 50, count: 30 };
  const base = madeUp(usual);
  const [cpu, memory] = [await cpuOf(() => searchOf(base)), await memoryOf(base)];
  const rows = [];
  for (const [key, what] of Object.entries({ values: 'record', blocks: 'page size', count: 'results' })) {
    const input = madeUp({ ...usual, [key]: 10 * usual[key] });
    rows.push(row(`reverse: CPU at 10 times the ${what}`, await cpuOf(() => searchOf(input)), cpu, 's', 11));
    rows.push(row(`reverse: memory at 10 times the ${what}`, await memoryOf(input), memory, 'MB', 11));
  }
  return rows;
}

export async function run() {
  return [await againstParsing(), await againstOneByOne(), ...(await growth())];
}

// One matcher of the extraction benchmark, in a process of its own so that it pays for no other's garbage. A message
// asks for the memory that it holds, or for the CPU seconds that it takes over a range of pages.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import AhoCorasick from 'modern-ahocorasick';
import { internal, timed } from './support.js';

const [which, folder] = process.argv.slice(2);
const source = join(folder, 'names.jsonl');
const { openTable } = await internal('table/open.ts');

const MATCHERS = {
  async ours() {
    const table = await openTable({ source }, { folder });
    return (page) => table.mentions(page);
  },
  peer() {
    const lines = readFileSync(source, 'utf8').trimEnd().split('\n');
    const matcher = new AhoCorasick(lines.map((line) => JSON.parse(line).name));
    return (page) => matcher.search(page);
  },
};

async function megabytesHeld() {
  // Buffers are freed a turn after they are collected.
  for (let round = 0; round < 2; round++) {
    globalThis.gc();
    await nextTurn();
  }
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

const pages = JSON.parse(readFileSync(join(folder, 'pages.json'), 'utf8'));
const before = await megabytesHeld();
const find = await MATCHERS[which]();
// The first half of the pages holds all of the text once, and warms the matcher up.
if (!pages.slice(0, pages.length / 2).every((page) => find(page).length > 0)) throw new Error('A page had no match.');
process.send('ready');
process.on('message', async (message) => {
  if (message === 'memory') process.send((await megabytesHeld()) - before);
  else process.send((await timed(() => pages.slice(...message).map((page) => find(page).length))).cpu);
});

// A million names against 20 MB of text in 50 kB pages, beside the fastest Aho-Corasick package. The peer only finds
// strings; entrawl also folds Unicode, keeps to whole words and gives every mention its confidence.
import { fork } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { glosses, phrases, writeRows } from '../names.js';
import { internal, scratch } from '../support.js';

const NAMES = 1_000_000;
const PAGES = 400;
const PAGE_LENGTH = 50_000;
const PAGES_A_TURN = 50;

async function prepare(folder) {
  const texts = glosses();
  const text = texts.join('\n').repeat(3);
  const pages = Array.from({ length: PAGES }, (_, i) => text.slice(i * PAGE_LENGTH, (i + 1) * PAGE_LENGTH));
  writeFileSync(join(folder, 'pages.json'), JSON.stringify(pages));
  const source = join(folder, 'names.jsonl');
  await writeRows(
    source,
    phrases(texts, NAMES).map((name) => ({ name })),
  );
  const { openTable } = await internal('table/open.ts');
  (await openTable({ source }, { folder })).close();
}

function answerOf(child) {
  return new Promise((resolve, reject) => {
    const fail = () => reject(new Error('A matcher ended early.'));
    child.once('exit', fail).once('message', (answer) => {
      child.off('exit', fail);
      resolve(answer);
    });
  });
}

export async function run() {
  const folder = scratch();
  await prepare(folder);
  const matchers = ['ours', 'peer'].map((which) => fork(new URL('../matcher.js', import.meta.url), [which, folder]));
  await Promise.all(matchers.map(answerOf));
  const seconds = [0, 0];
  // They take turns, so that a busy spell of the machine slows both.
  for (let from = 0; from < PAGES; from += PAGES_A_TURN) {
    for (const [i, matcher] of matchers.entries()) {
      matcher.send([from, from + PAGES_A_TURN]);
      seconds[i] += await answerOf(matcher);
    }
  }
  // Memory comes last, since a forced collection throws compiled code away.
  for (const matcher of matchers) matcher.send('memory');
  const memory = await Promise.all(matchers.map(answerOf));
  for (const matcher of matchers) matcher.disconnect();
  const speed = seconds.map((total) => (PAGES * PAGE_LENGTH) / 1e6 / total);
  const row = (name, [ours, peer], unit, target) => ({ name, ours, peer, unit, ratio: ours / peer, ...target });
  return [
    row('Extraction with 1 million names, beside modern-ahocorasick', speed, 'MB/s', { atLeast: 4 }),
    row('Memory held for those names', memory, 'MB', { atMost: 0.2 }),
  ];
}

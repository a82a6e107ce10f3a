// The corpus of the index and retrieval cases: BENCH_CORPUS (JSON Lines) with BENCH_TABLE, or one that is made here.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { internal } from './support.js';

const { seededRandom } = await internal('model/random.ts');
const { BENCH_CORPUS, BENCH_TABLE, BENCH_DOCUMENTS = 900 } = process.env;

const TYPES = ['PERSON', 'PLACE', 'PERSON', 'COMPANY'];
const [WORDS, ENTITIES] = [200_000, 4000];

const spelled = (number) => [...String(number)].map((digit) => `${'bdfgklmnpr'[digit]}${'aou'[digit % 3]}`).join('');
const nameOf = (entity) => `Q${spelled(entity)} Z${spelled(entity % 97)}`;

/** Articles of 1,500 words. Words and names follow Zipf's law, and each article favours its subject's own words. */
function* madeDocuments(copy) {
  const random = seededRandom(copy);
  const zipf = (size) => Math.floor(size ** random());
  for (let i = 0; i < BENCH_DOCUMENTS; i++) {
    const subject = zipf(ENTITIES);
    const token = () => {
      const draw = random();
      if (draw < 0.02) return nameOf(draw < 0.01 ? subject : zipf(ENTITIES));
      if (draw < 0.4) return draw < 0.2 ? 'the' : 'of';
      return spelled(draw < 0.55 ? 20 + ((subject * 131 + zipf(60) * 17) % 5000) : 20 + zipf(WORDS));
    };
    const text = Array.from({ length: 75 }, () => `The ${Array.from({ length: 19 }, token).join(' ')}.`).join(' ');
    yield { url: `https://example.org/${i}`, title: nameOf(subject), text };
  }
}

export function benchDocuments(copy = 0) {
  if (!BENCH_CORPUS) return [...madeDocuments(copy)];
  const bytes = readFileSync(BENCH_CORPUS);
  const lines = String(BENCH_CORPUS.endsWith('.gz') ? gunzipSync(bytes) : bytes).trim();
  return lines.split('\n').map((line) => JSON.parse(line));
}

const jsonLines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

/** Writes the corpus at some times its size, and returns its path and its table's. */
export function writeCorpus(folder, times = 1) {
  const [corpus, table] = [join(folder, `corpus-${times}.jsonl`), BENCH_TABLE ?? join(folder, 'table.jsonl')];
  for (let copy = 0; copy < times; copy++) {
    appendFileSync(
      corpus,
      jsonLines(benchDocuments(copy).map((page) => ({ ...page, url: `${page.url}?copy=${copy}` }))),
    );
  }
  const rows = Array.from({ length: ENTITIES }, (_, i) => ({ name: nameOf(i), types: [TYPES[i % TYPES.length]] }));
  if (!BENCH_TABLE) writeFileSync(table, jsonLines(rows));
  return { corpus, table };
}

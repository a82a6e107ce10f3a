// Made-up tables and real text for the table benchmarks.
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { internal } from './support.js';

const { seededRandom } = await internal('model/random.ts');
const { allSynsets, PARTS_OF_SPEECH } = await internal('text/wordnet.ts');

/** WordNet's glosses in lower case, 9 MB in all. */
export function glosses() {
  return PARTS_OF_SPEECH.flatMap((part) => Array.from(allSynsets(part), ({ gloss }) => gloss.toLowerCase()));
}

/** Distinct names of two or three words: a twentieth taken from the texts, and the rest random words of theirs. */
export function phrases(texts, count) {
  const random = seededRandom(1);
  const any = (items) => items[Math.floor(random() * items.length)];
  const words = [...new Set(texts.flatMap((text) => text.match(/[a-z]+/g) ?? []))];
  const names = new Set();
  while (names.size < count / 20) {
    const name = any(any(texts).match(random() < 0.5 ? /[a-z]{4,} [a-z]{3,}/g : /[a-z]{4,} [a-z]+ [a-z]{3,}/g) ?? []);
    if (name) names.add(name);
  }
  while (names.size < count) names.add(Array.from({ length: random() < 0.5 ? 2 : 3 }, () => any(words)).join(' '));
  return [...names];
}

const SYLLABLES = [...'bdfgklmnprstvz'].flatMap((consonant) => [...'aeiou'].map((vowel) => consonant + vowel));

function coinedWord(number) {
  let word = '';
  for (let rest = number + SYLLABLES.length; rest > 0; rest = Math.floor(rest / SYLLABLES.length)) {
    word += SYLLABLES[rest % SYLLABLES.length];
  }
  return word[0].toUpperCase() + word.slice(1);
}

/** Rows with names of two or three words, out of a fifth as many words as rows, each with an id, a type and a column. */
export function* coinedRows(count, type) {
  const random = seededRandom(2);
  const word = () => coinedWord(Math.floor((random() * count) / 5));
  for (let row = 0; row < count; row++) {
    const name = random() < 0.5 ? `${word()} ${word()}` : `${word()} ${word()} ${word()}`;
    yield { id: `p${row}`, name, types: [type], year: 1900 + (row % 100) };
  }
}

export async function writeRows(path, rows) {
  const file = createWriteStream(path);
  let lines = '';
  for (const row of rows) {
    lines += `${JSON.stringify(row)}\n`;
    if (lines.length < 1 << 20) continue;
    if (!file.write(lines)) await once(file, 'drain');
    lines = '';
  }
  await once(file.end(lines), 'close');
}

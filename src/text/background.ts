// Word counts from the built-in text, made at build time by scripts/background.js. They stand in for the papers'
// background corpora.
import { readFileSync } from 'node:fs';
import { lazy, memoize } from '../model/collections.js';
import { packagePath } from '../model/package.js';
import { linesWithPrefix } from './sorted-lines.js';

const table: () => Buffer = lazy(() => readFileSync(packagePath('dist', 'background.tsv')));

const count: (key: string) => number = memoize((key) => {
  const [line] = linesWithPrefix(table(), `${key} `);
  return line === undefined ? 0 : Number(line.slice(key.length + 1));
});

/** The share of background passages that hold a stem, smoothed so that it is never 0. */
export function backgroundFrequency(stem: string): number {
  return (count(`s:${stem}`) + 0.5) / (count('#passages') + 1);
}

/** About 1 for "the", 6 for "river", and 12 for a word never seen. */
export function backgroundIdf(stem: string): number {
  return -Math.log(backgroundFrequency(stem));
}

/** How often a folded word is written in lower case, and how often with a capital inside a sentence. */
export function caseCounts(term: string): { lower: number; capital: number } {
  return { lower: count(`l:${term}`), capital: count(`u:${term}`) };
}

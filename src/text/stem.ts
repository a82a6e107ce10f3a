import { createRequire } from 'node:module';
import { lazy, memoize } from '../model/collections.js';
import { terms } from './tokens.js';

interface Stemmer {
  stem(word: string): string;
}

// The stemmer's own file loads in a fortieth of the time that the whole of natural takes.
const porter: () => Stemmer = lazy(
  () => createRequire(import.meta.url)('natural/lib/natural/stemmers/porter_stemmer.js') as Stemmer,
);

/** Enough for an encyclopedia's words, which an index stems twice. */
const STEMS_KEPT = 250_000;

/** The Porter stem of a folded term. Codes, numbers and other scripts stay as they are. */
export const stem: (term: string) => string = memoize(
  (term) => (/^[a-z]{3,40}$/.test(term) ? porter().stem(term) : term),
  STEMS_KEPT,
);

export function stems(text: string): string[] {
  return terms(text).map(stem);
}

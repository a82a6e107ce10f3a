import { sum } from '../model/collections.js';
import { polysemy } from '../text/lemmas.js';
import { isStopword } from '../text/stopwords.js';
import { terms } from '../text/tokens.js';

/** A word that WordNet lacks is taken for a proper noun, and so for a telling one. */
const UNKNOWN_WORD = 15;

/**
 * A keyword's WordNet senses, summed over its words (Tedesco and Spirin, section 5.2.2). WordNet also lacks function
 * words, which would pass for proper nouns, so they are left out.
 */
export function polysemyScore(keyword: string): number {
  const words = terms(keyword).filter((term) => !isStopword(term));
  return sum(words.map((word) => polysemy(word) || UNKNOWN_WORD));
}

/** Highest score first; ties keep their order. */
export function byPolysemy<Item>(items: readonly Item[], keywordOf: (item: Item) => string): Item[] {
  return items
    .map((item) => ({ item, score: polysemyScore(keywordOf(item)) }))
    .sort((a, b) => b.score - a.score)
    .map(({ item }) => item);
}

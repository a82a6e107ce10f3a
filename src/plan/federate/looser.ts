import type { Query, QueryTerm } from '../../model/query.js';
import { lemmas } from '../../text/lemmas.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { selectivity } from '../query/keywords.js';

const WORDS_KEPT = { fewest: 2, most: 3 };

const isTelling = ({ text, exact }: QueryTerm): boolean => exact || !terms(text).every(isStopword);

/** A page may well have "waltz" for "waltzes". A name, such as "Williams", has one form. */
function isInflected({ text }: QueryTerm): boolean {
  return /^\p{Ll}/u.test(text) && (['noun', 'verb'] as const).some((part) => (lemmas(text, part)[0] ?? text) !== text);
}

/** The user's own phrases are kept first, and inflected words last. */
const standing = (word: QueryTerm): number => (word.exact ? 1 : -Number(isInflected(word)));

/**
 * For an engine that wants every word as it is spelled, and found nothing: the few rarest words, in their order.
 * Undefined where there is no word to spare.
 */
export function looserQuery(query: Query): Query | undefined {
  const words = query.terms.flatMap((term) =>
    term.exact ? [term] : term.text.split(' ').map((word) => ({ text: word.replace(/[?!,.:;]+$/, '') })),
  );
  const telling = [...new Map(words.filter(isTelling).map((word) => [word.text, word])).values()];
  const best = telling
    .toSorted((a, b) => standing(b) - standing(a) || selectivity([b]) - selectivity([a]))
    .slice(0, Math.min(Math.max(telling.length - 1, WORDS_KEPT.fewest), WORDS_KEPT.most));
  const kept = telling.filter((word) => best.includes(word));
  return kept.length > 0 && kept.length < words.length ? { terms: kept } : undefined;
}

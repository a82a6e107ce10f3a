import { passagesOf } from '../../extract/evidence/passages.js';
import { compareText, countBy } from '../../model/collections.js';
import type { Fact } from '../../rank/tuples/facts.js';
import { strongest } from '../../rank/tuples/strength.js';
import { backgroundIdf } from '../../text/background.js';
import { stem, stems } from '../../text/stem.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';

const FACTS_READ = 30;
const WORDS_KEPT = 8;

/** Words that the evidence for several of the best facts shares. Pages with them may state more facts of the kind. */
export function companionWords(facts: readonly Fact[], phrases: readonly string[]): string[] {
  const asked = new Set(phrases.flatMap(stems));
  const words = facts.slice(0, FACTS_READ).flatMap(({ matches, entities }) => {
    const names = new Set(entities.flatMap(({ name }) => terms(name)));
    const own = new Set(passagesOf(strongest(matches, 1)[0]!).flatMap(({ text }) => terms(text)));
    return [...own].filter((word) => /^\p{L}{3}/u.test(word) && !isStopword(word) && !names.has(word));
  });
  return [...countBy(words)]
    .filter(([word, count]) => count > 1 && !asked.has(stem(word)))
    .map(([word, count]) => ({ word, weight: count * Math.sqrt(backgroundIdf(stem(word))) }))
    .sort((a, b) => b.weight - a.weight || compareText(a.word, b.word))
    .slice(0, WORDS_KEPT)
    .map(({ word }) => word);
}

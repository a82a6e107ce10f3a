import { memoize } from '../../model/collections.js';
import { lemmas } from '../../text/lemmas.js';
import { stem } from '../../text/stem.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { type Synset, senses, synset } from '../../text/wordnet.js';

const SENSES_WEIGHED = 8;
const NEIGHBOURS_READ = 20;

const contentStems = (text: string): string[] =>
  terms(text)
    .filter((term) => !isStopword(term))
    .map(stem);

/** A sense's definition, without the example sentences. */
const definition = ({ gloss }: Synset): string => gloss.split('"', 1)[0]!;

/** The words of a sense and of its neighbours, each with how closely it belongs (Banerjee and Pedersen's extended gloss). */
function extendedGloss(sense: Synset): Map<string, number> {
  const words = new Map<string, number>();
  const add = (text: string, closeness: number): void => {
    for (const word of contentStems(text)) words.set(word, Math.max(closeness, words.get(word) ?? 0));
  };
  add(sense.words.join(' '), 1);
  add(definition(sense), 0.6);
  for (const pointer of sense.pointers.filter(({ symbol }) => symbol !== '!').slice(0, NEIGHBOURS_READ)) {
    const neighbour = synset(pointer);
    add(neighbour.words.join(' '), 0.6);
    if (pointer.symbol[0] !== '~') add(definition(neighbour), 0.3);
  }
  return words;
}

const glossesOf: (word: string) => Map<string, number>[] = memoize(
  (word) =>
    (['noun', 'adj'] as const)
      .flatMap((part) => lemmas(word, part).flatMap((lemma) => senses(lemma, part)))
      .slice(0, SENSES_WEIGHED)
      .map((id) => extendedGloss(synset(id))),
  2000,
);

/** The stems that WordNet ties to a folded word or phrase, in the sense that shares most with the record (after Lesk). */
export function relatedWords(
  word: string,
  record: ReadonlySet<string>,
): { words: Map<string, number>; overlap: number } {
  const own = new Set(contentStems(word));
  let best = { words: new Map<string, number>(), overlap: -1 };
  for (const [rank, words] of glossesOf(word).entries()) {
    let overlap = 0;
    for (const [other, closeness] of words) if (record.has(other) && !own.has(other)) overlap += closeness;
    if (overlap - 0.02 * rank > best.overlap) best = { words, overlap };
  }
  return best;
}

// What stands in for the reverse search paper's synonyms of key phrases (section 5.3.1.2). The record is expanded, once,
// in place of every page.
import { memoize } from '../../model/collections.js';
import { lemmas } from '../../text/lemmas.js';
import { terms } from '../../text/tokens.js';
import { type Synset, senses, synset } from '../../text/wordnet.js';
import type { Name } from './names.js';
import type { Profile } from './profile.js';
import { isContent, wordKeys } from './words.js';

/** Word keys, each with how closely it belongs, up to 1. */
type Related = Map<string, number>;

const WORDS_EXPANDED = 40;
const SENSES_WEIGHED = 8;
const NEIGHBOURS_READ = 20;
const CLOSENESS = { synonym: 1, near: 0.6, far: 0.3 };

function raise(related: Related, word: string, closeness: number): void {
  related.set(word, Math.max(closeness, related.get(word) ?? 0));
}

/** The words of a sense and of its neighbours: Banerjee and Pedersen's extended gloss (IJCAI 2003). */
function extendedGloss(sense: Synset): Related {
  const related: Related = new Map();
  const add = (text: string, closeness: number): void => {
    for (const word of wordKeys(text)) raise(related, word, closeness);
  };
  const definition = ({ gloss }: Synset): string => gloss.split('"', 1)[0]!;
  add(sense.words.join(' '), CLOSENESS.synonym);
  add(definition(sense), CLOSENESS.near);
  for (const pointer of sense.pointers.filter(({ symbol }) => symbol !== '!').slice(0, NEIGHBOURS_READ)) {
    const neighbour = synset(pointer);
    add(neighbour.words.join(' '), CLOSENESS.near);
    if (!pointer.symbol.startsWith('~')) add(definition(neighbour), CLOSENESS.far);
  }
  return related;
}

const glossesOf: (phrase: string) => Related[] = memoize(
  (phrase) =>
    (['noun', 'adj'] as const)
      .flatMap((part) => lemmas(phrase, part).flatMap((lemma) => senses(lemma, part)))
      .slice(0, SENSES_WEIGHED)
      .map((id) => extendedGloss(synset(id))),
  2000,
);

/** The sense that shares most with the rest of the record (after Lesk), and else the commonest. */
function bestSense(phrase: string, known: ReadonlySet<string>, leastOverlap = 0): Related {
  const own = new Set(wordKeys(phrase));
  let best: { gloss: Related; overlap: number } = { gloss: new Map(), overlap: -1 };
  for (const gloss of glossesOf(phrase)) {
    let overlap = 0;
    for (const [word, closeness] of gloss) if (known.has(word) && !own.has(word)) overlap += closeness;
    if (overlap >= leastOverlap && overlap > best.overlap) best = { gloss, overlap };
  }
  return best.gloss;
}

/** The words that WordNet ties to a record, without the `known` ones that it has itself. */
export function relatedWords({ attributes, keys }: Profile, name: Name, known: ReadonlySet<string>): Related {
  const texts = attributes.filter(({ kind }) => kind === 'words' || kind === 'prose').slice(0, WORDS_EXPANDED);
  const words = texts.flatMap(({ text }) => terms(text.slice(0, 1000)).filter(isContent)).slice(0, WORDS_EXPANDED);
  const pairs = words.slice(1).map((word, i) => `${words[i]} ${word}`);
  // A plural key, such as "films" or "dishes", says what sort of entity this is. "city" and "born" do not.
  const sorts = keys.slice(0, WORDS_EXPANDED).flatMap(({ text }) => terms(text).filter((word) => /[^s]s$/.test(word)));
  const fullName = name.words.join(' ');
  const phrases = [...words, ...pairs, ...sorts].filter(
    (phrase) => phrase !== fullName && !name.words.includes(phrase),
  );
  const related: Related = new Map();
  for (const gloss of [...phrases.map((phrase) => bestSense(phrase, known)), bestSense(fullName, known, 1)]) {
    for (const [word, closeness] of gloss) if (!known.has(word)) raise(related, word, closeness);
  }
  return related;
}

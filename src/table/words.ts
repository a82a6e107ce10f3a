// What the background text and WordNet say about a single folded word.
import { memoize } from '../model/collections.js';
import { backgroundIdf, caseCounts } from '../text/background.js';
import { lemmas } from '../text/lemmas.js';
import { stem } from '../text/stem.js';
import { isStopword } from '../text/stopwords.js';
import { CATEGORY, PARTS_OF_SPEECH, type PartOfSpeech, type Synset, senses, synset } from '../text/wordnet.js';

export function commonestSense(term: string, part: PartOfSpeech = 'noun'): Synset | undefined {
  const [first] = senses(lemmas(term, part).at(-1) ?? '', part);
  return first && synset(first);
}

function isInDictionary(term: string): boolean {
  return PARTS_OF_SPEECH.some((part) => {
    const lemma = lemmas(term, part).at(-1);
    return lemma !== undefined && commonestSense(lemma, part)!.words.includes(lemma);
  });
}

/** How likely a word is to be an ordinary one and no name: the share of its uses that are in lower case. */
export const ordinariness: (term: string) => number = memoize((term) => {
  if (isStopword(term) || /^(\d{1,4}|[a-z])$/.test(term)) return 1;
  if (!/^[a-z]+$/.test(term)) return 0;
  const { lower, capital } = caseCounts(term);
  // The dictionary counts as one more use, where the text has few.
  return (lower + (lower + capital < 5 && isInDictionary(term) ? 0.8 : 0)) / (lower + capital + 1);
});

/** From 0 for a word in under one passage of 8,000, to 1 for a word in over one of 150. */
export function commonness(term: string): number {
  return Math.min(1, Math.max(0, (9 - backgroundIdf(stem(term))) / 4));
}

/** Whether a word has a capital without being a name, as "French" and "Monday" do. */
export const isLabel: (term: string) => boolean = memoize((term) => {
  const noun = commonestSense(term);
  if (noun?.pointers.some(({ symbol }) => symbol === '@i') && noun.category !== CATEGORY.person) return false;
  const sense = noun?.category === CATEGORY.time ? noun : commonestSense(term, 'adj');
  return sense?.words.some((word) => word !== term && word.toLowerCase() === term) ?? false;
});

const TITLES: ReadonlySet<string> = new Set(
  'mr mrs ms miss mx dr prof sir dame lord lady sen rep gov gen col lt sgt capt rev hon ceo cfo cto pope judge justice general'.split(
    ' ',
  ),
);

/** Whether a word is a title or a job, and so no part of the name beside it. */
export const isRole: (term: string) => boolean = memoize(
  (term) => TITLES.has(term) || (commonestSense(term)?.category === CATEGORY.person && ordinariness(term) > 0.3),
);

import { memoize, sum } from '../model/collections.js';
import { IRREGULAR_FORMS } from './irregular-forms.js';
import { PARTS_OF_SPEECH, type PartOfSpeech, senses, synset } from './wordnet.js';

/** Endings, and what each may replace. A guess counts only if WordNet lists it. */
const ENDINGS: Readonly<Record<PartOfSpeech, readonly (readonly [RegExp, string])[]>> = {
  noun: [
    [/ies$/, 'y'],
    [/([^s])s$/, '$1'],
    [/(s|x|z|ch|sh|o)es$/, '$1'],
    [/ves$/, 'f'],
    [/ves$/, 'fe'],
    [/ses$/, 'sis'],
    [/men$/, 'man'],
  ],
  verb: [
    [/ie[sd]$/, 'y'],
    [/([^s])s$/, '$1'],
    [/(s|x|z|ch|sh|o)es$/, '$1'],
    [/(ed|ing)$/, 'e'],
    [/(ed|ing)$/, ''],
    [/(.)\1(ed|ing)$/, '$1'],
  ],
  adj: [
    [/i(er|est)$/, 'y'],
    [/(er|est)$/, 'e'],
    [/(er|est)$/, ''],
    [/(.)\1(er|est)$/, '$1'],
  ],
  adv: [],
};

function findLemmas(word: string, part: PartOfSpeech): string[] {
  const known = (form: string): boolean => senses(form, part).length > 0;
  const irregular = IRREGULAR_FORMS[part].find((forms) => forms.indexOf(word) > 0)?.[0];
  const guesses = ENDINGS[part].map(([ending, base]) => word.replace(ending, base));
  const base = irregular ?? guesses.find((guess) => guess !== word && guess.length > 2 && known(guess));
  return [...(base === undefined ? [] : [base]), ...(known(word) ? [word] : [])];
}

const lemmasIn: (part: PartOfSpeech) => (word: string) => readonly string[] = memoize((part) =>
  memoize((word: string) => findLemmas(word, part), 20_000),
);

/** The dictionary forms of a folded word in one part of speech: its base form first, then itself if it is one. */
export function lemmas(word: string, part: PartOfSpeech): readonly string[] {
  return lemmasIn(part)(word);
}

/** How many senses WordNet gives a folded word, over every part of speech; 0 for a word that it lacks. */
export const polysemy: (word: string) => number = memoize((word) =>
  sum(
    PARTS_OF_SPEECH.map((part) => {
      const [lemma] = lemmas(word, part);
      return lemma === undefined ? 0 : senses(lemma, part).length;
    }),
  ),
);

/** Other words for the commonest sense of a folded word or phrase, in each part of speech. */
export const synonyms: (word: string) => string[] = memoize((word) => {
  const found = PARTS_OF_SPEECH.flatMap((part) => {
    const forms = lemmas(word, part);
    const [commonest] = senses(forms[0] ?? '', part);
    const words = commonest ? synset(commonest).words.map((other) => other.toLowerCase()) : [];
    return words.filter((other) => !forms.includes(other));
  });
  return [...new Set(found)];
});

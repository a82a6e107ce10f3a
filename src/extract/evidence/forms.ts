import { caseCounts } from '../../text/background.js';
import { fold } from '../../text/fold.js';
import { IRREGULAR_FORMS } from '../../text/irregular-forms.js';
import { lemmas } from '../../text/lemmas.js';
import { stems } from '../../text/stem.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { PARTS_OF_SPEECH, type PartOfSpeech, senses, synset } from '../../text/wordnet.js';
import { properAdjectives } from '../annotations/adjectives.js';

/** One way to write a phrase. */
export interface Form {
  text: string;
  stems: string[];
  kind: 'literal' | 'inflected' | 'derived' | 'name';
}

/** Rarer senses bring more noise than evidence. */
const SENSES_READ = 3;

const formOf = (text: string, kind: Form['kind']): Form => ({ text, stems: stems(text), kind });

/** The words that WordNet derives from a lemma: "founder" and "foundation" from "found". */
function derivations(lemma: string, part: PartOfSpeech): string[] {
  return senses(lemma, part)
    .slice(0, SENSES_READ)
    .map(synset)
    .flatMap(({ words, pointers }) =>
      pointers
        .filter(({ symbol, from }) => symbol === '+' && words[from - 1]?.toLowerCase() === lemma)
        .map((pointer) => synset(pointer).words[pointer.to - 1]!),
    );
}

function wordForms(word: string): Form[] {
  return PARTS_OF_SPEECH.flatMap((part) => {
    // A word that is a lemma itself is read as one: "found" is not taken for a form of "find".
    const lemma = lemmas(word, part).at(-1);
    if (lemma === undefined) return [];
    const inflections = IRREGULAR_FORMS[part].find(([first]) => first === lemma) ?? [lemma];
    return [
      ...inflections.map((text) => formOf(text, 'inflected')),
      ...derivations(lemma, part).map((text) => formOf(text, 'derived')),
    ];
  });
}

/** For a proper name or its adjective, in any letter case: the other names and adjectives of the same thing. */
function nameForms(phrase: string): Form[] {
  const { lower, capital } = caseCounts(fold(phrase));
  const listed = senses(phrase, 'noun').length > 0 || senses(phrase, 'adj').length > 0;
  if (lower > capital || !listed) return [];
  const adjectives = properAdjectives();
  const asAdjective = [...adjectives].find(([adjective]) => adjective.toLowerCase() === phrase.toLowerCase());
  const names = (asAdjective?.[1] ?? [phrase]).flatMap((name) => {
    const named = senses(name, 'noun').map(synset);
    const instance = named.find(({ pointers }) => pointers.some(({ symbol }) => symbol === '@i'));
    return instance?.words.filter((word) => word.length > 3) ?? [name];
  });
  const pertaining = [...adjectives].filter(([, nouns]) => nouns.some((noun) => names.includes(noun)));
  return [...names, ...pertaining.map(([adjective]) => adjective)].map((text) => formOf(text, 'name'));
}

/** The phrase as written, and with `related` also the forms that WordNet relates to it. No two have the same stems. */
export function formsOf(phrase: string, related: boolean): Form[] {
  const literal = formOf(phrase, 'literal');
  if (!related) return [literal];
  const [word, ...more] = terms(phrase);
  const inflects = word !== undefined && more.length === 0 && !isStopword(word);
  const distinct = new Map<string, Form>();
  for (const form of [literal, ...nameForms(phrase.trim()), ...(inflects ? wordForms(word) : [])]) {
    if (!distinct.has(form.stems.join(' '))) distinct.set(form.stems.join(' '), form);
  }
  return [...distinct.values()];
}

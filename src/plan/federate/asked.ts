import { sum } from '../../model/collections.js';
import type { Asked } from '../../rank/rows/type-fit.js';
import { lemmas } from '../../text/lemmas.js';
import { isStopword } from '../../text/stopwords.js';
import { tokenize } from '../../text/tokens.js';
import { type PartOfSpeech, senseCounts, senses } from '../../text/wordnet.js';

interface Word {
  term: string;
  capital: boolean;
  /** Whether a possessive or a clause's punctuation follows it. */
  closes: boolean;
}

const ASKED_BY: ReadonlyMap<string, string> = new Map([
  ['who', 'person'],
  ['whom', 'person'],
  ['whose', 'person'],
  ['where', 'location'],
]);

/** Words that come between "what" and the thing asked for, as in "what is the name of the river". */
const LEAD_INS: ReadonlySet<string> = new Set(
  'is was are were the a an of these those following other name kind type sort his her its their'.split(' '),
);

/** A noun before the head, or outside its phrase, is the thing asked for less often. */
const SIDE_NOUN = 0.3;

function wordsOf(text: string): Word[] {
  return tokenize(text).map(({ term, start, end }) => ({
    term,
    capital: text[start] !== text[start]!.toLowerCase(),
    closes: /^(['’]s\b|[,?:;])/.test(text.slice(end, end + 3)),
  }));
}

/** How often WordNet's tagged text uses a word as this part of speech. */
function uses(term: string, part: PartOfSpeech): number {
  const [lemma] = lemmas(term, part);
  if (lemma === undefined) return 0;
  const counts = senseCounts(lemma);
  return sum(senses(lemma, part).map(({ offset }) => 1 + (counts.get(offset) ?? 0)));
}

const isNoun = (term: string): boolean => !isStopword(term) && term.length > 2 && uses(term, 'noun') > 0;

/** After a noun, a word that is mostly a verb or an adverb starts the predicate. A question must have one. */
function endsPhrase(term: string, question: boolean): boolean {
  const inflected = lemmas(term, 'verb')[0] !== term;
  return uses(term, 'verb') * (inflected ? 0.5 : 0.03) * (question ? 4 : 1) + uses(term, 'adv') > uses(term, 'noun');
}

/** The nouns of the noun phrase that starts the words; the last is its head. */
function nounPhrase(words: readonly Word[], question: boolean): string[] {
  const nouns: string[] = [];
  for (const [i, { term, capital, closes }] of words.entries()) {
    const afterNoun = i > 0 && nouns.at(-1) === words[i - 1]!.term;
    if (!capital && term.length > 1 && (isStopword(term) || (afterNoun && endsPhrase(term, question)))) break;
    if (isNoun(term) && (!capital || nouns.length === 0 || words.every((word) => word.capital))) nouns.push(term);
    if (closes && !capital && nouns.length > 0) break;
  }
  return nouns;
}

function weighted(phrase: readonly string[], others: readonly string[] = []): Asked[] {
  const [modifier, head] = [phrase.at(-2), phrase.at(-1)];
  const compound = `${modifier} ${head}`;
  const sides = [...others, ...phrase].filter((word) => uses(word, 'noun') > uses(word, 'adj'));
  const weights = new Map(sides.map((word) => [word, SIDE_NOUN]));
  if (head !== undefined) weights.set(head, 1);
  if (modifier !== undefined && lemmas(compound, 'noun').length > 0) weights.set(compound, 1);
  return [...weights].map(([word, weight]) => ({ lemma: lemmas(word, 'noun')[0]!, weight }));
}

/** A question word, unless it opens a relative clause, as in "composer who went deaf". */
function asksAt(words: readonly Word[], i: number, endsAsQuestion: boolean): boolean {
  const { term, capital } = words[i]!;
  if (term !== 'what' && term !== 'which' && !ASKED_BY.has(term)) return false;
  const previous = words[i - 1];
  if (!previous || capital || isStopword(previous.term)) return true;
  return endsAsQuestion && (!ASKED_BY.has(term) || previous.closes || i === words.length - 1);
}

/** The kind of thing that the words ask for: the noun after "which", a person for "who", or a keyword query's head. */
export function askedFor(text: string): { asked: Asked[]; question: boolean } {
  const words = wordsOf(text);
  const positions = words.flatMap((_, i) => (asksAt(words, i, text.includes('?')) ? [i] : []));
  const at = positions.findLast((i) => words[i]!.capital) ?? positions.at(-1);
  if (at !== undefined) {
    const lemma = ASKED_BY.get(words[at]!.term);
    if (lemma) return { asked: [{ lemma, weight: 1 }], question: true };
    const start = words.findIndex(({ term }, i) => i > at && !LEAD_INS.has(term));
    const phrase = start < 0 ? [] : nounPhrase(words.slice(start), true);
    if (phrase.length > 0) return { asked: weighted(phrase), question: true };
  }
  const plain = words.filter(({ term, capital }) => !capital && isNoun(term)).map(({ term }) => term);
  const first = words.findIndex(({ term }) => !isStopword(term));
  return { asked: weighted(nounPhrase(words.slice(first), false), plain), question: at !== undefined };
}

import { entryOf } from '../../model/collections.js';
import { backgroundIdf } from '../../text/background.js';
import { stem } from '../../text/stem.js';
import { isStopword } from '../../text/stopwords.js';
import { type Token, terms, tokenize } from '../../text/tokens.js';
import { type Name, readName } from './names.js';
import type { Attribute, Profile } from './profile.js';
import { relatedWords } from './related-words.js';
import { exactKeys } from './spellings.js';
import type { ValueKind } from './value-kinds.js';

/** Something of the record's to look for: a word, two words side by side, or a whole value such as a phone number. */
export interface Clue {
  kind: 'word' | 'pair' | 'exact';
  /** How seldom a page would hold it by chance, in nats. */
  weight: number;
  /** The first few attributes that have it. */
  owners: Attribute[];
}

/** A record, made ready for reading many pages. */
export interface Clues {
  names: Name[];
  nameStems: ReadonlySet<string>;
  /** Words by stem, pairs by two stems, and whole values by the keys of `spellings.ts`. */
  byKey: ReadonlyMap<string, Clue>;
  /** The weight of all of an attribute's words. */
  wordWeights: ReadonlyMap<Attribute, number>;
  /** Stems that start a pair. */
  pairStarts: ReadonlySet<string>;
  /** Stems that WordNet ties to the record's words, each with its closeness. */
  related: ReadonlyMap<string, number>;
  kinds: ReadonlySet<ValueKind>;
  /** The region in which phone numbers are read. */
  country?: string;
}

const MOST_OWNERS = 8;
const WORDS_EXPANDED = 40;
const EXACT_WEIGHT = { phone: 30, email: 30, url: 30, id: 25, code: 20, date: 15, number: 10, acronym: 9 };

/** The parts of an address that are as often abbreviated as not. */
const ABBREVIATIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    st: 'street',
    ave: 'avenue',
    rd: 'road',
    blvd: 'boulevard',
    hwy: 'highway',
    ln: 'lane',
    mt: 'mount',
    ft: 'fort',
    univ: 'university',
    dept: 'department',
  }),
);

/** The form in which a record's words and a page's are compared. */
export const wordKey = (term: string): string => stem((term.length <= 4 && ABBREVIATIONS.get(term)) || term);

/** The built-in text is English prose, so it overrates short words: initials, small numbers, other languages' articles. */
export function wordWeight(key: string): number {
  return Math.min(backgroundIdf(key), key.length <= 2 ? 2 * key.length : 11);
}

/** Whether two content words stand together: nothing but a few function words or an initial comes between. */
export function areAdjacent(text: string, before: Token, after: Token): boolean {
  return after.start - before.end <= 8 && !text.slice(before.end, after.start).includes('\n');
}

export const isContent = (term: string): boolean =>
  !isStopword(term) && !(term.length === 1 && term >= 'a' && term <= 'z');

function acronymOf({ text, kind }: Attribute, words: readonly Token[]): string | undefined {
  const isProper = words.length >= 3 && words.every(({ start }) => /\p{Lu}/u.test(text[start]!));
  return kind === 'words' && isProper ? words.map(({ term }) => term[0]).join('') : undefined;
}

function* cluesOf(attribute: Attribute, nameStems: ReadonlySet<string>): Generator<[string, Clue['kind'], number]> {
  const { text, kind } = attribute;
  if (kind !== 'words' && kind !== 'prose' && kind !== 'alias') {
    if (kind !== 'year') for (const key of exactKeys(attribute)) yield [key, 'exact', EXACT_WEIGHT[kind]];
    const year = kind === 'date' || kind === 'year' ? /\d{4}/.exec(text)?.[0] : undefined;
    if (year) yield [year, 'word', wordWeight(year)];
    return;
  }
  const words = tokenize(text).filter(({ term }) => isContent(term));
  for (const [i, word] of words.entries()) {
    const key = wordKey(word.term);
    if (!nameStems.has(key)) yield [key, 'word', wordWeight(key)];
    if (i === 0 || !areAdjacent(text, words[i - 1]!, word)) continue;
    const pair = [wordKey(words[i - 1]!.term), key];
    const own = pair.filter((part) => !nameStems.has(part));
    if (own.length > 0) yield [pair.join(' '), 'pair', Math.max(4, Math.min(...own.map(wordWeight)))];
  }
  const acronym = acronymOf(attribute, words);
  if (acronym) yield [`capitals:${acronym}`, 'exact', EXACT_WEIGHT.acronym];
}

function relatedTo({ attributes }: Profile, name: Name, known: ReadonlySet<string>): Map<string, number> {
  const related = new Map<string, number>();
  const add = (words: ReadonlyMap<string, number>): void => {
    for (const [word, closeness] of words) {
      if (!known.has(word) && isContent(word)) related.set(word, Math.max(closeness, related.get(word) ?? 0));
    }
  };
  const texts = attributes.filter(({ kind }) => kind === 'words' || kind === 'prose').slice(0, WORDS_EXPANDED);
  const words = texts.flatMap(({ text }) => terms(text.slice(0, 1000)).filter(isContent)).slice(0, WORDS_EXPANDED);
  for (const [i, word] of words.entries()) {
    if (!name.words.includes(word)) add(relatedWords(word, known).words);
    if (i > 0 && `${words[i - 1]}${word}` !== name.joined) add(relatedWords(`${words[i - 1]} ${word}`, known).words);
  }
  // A sense of the name itself counts only if the record bears it out.
  const sense = relatedWords(name.words.join(' '), known);
  if (sense.overlap >= 1) add(sense.words);
  return related;
}

export function readClues(profile: Profile, country?: string): Clues {
  const names = [profile.name, ...profile.aliases].map(readName);
  const nameStems = new Set(terms(profile.name).map(wordKey));
  const byKey = new Map<string, Clue>();
  const wordWeights = new Map<Attribute, number>();
  for (const attribute of profile.attributes) {
    for (const [key, kind, weight] of cluesOf(attribute, nameStems)) {
      if (kind === 'word') wordWeights.set(attribute, (wordWeights.get(attribute) ?? 0) + weight);
      const { owners } = entryOf(byKey, key, () => ({ kind, weight, owners: [] }));
      if (owners.length < MOST_OWNERS && owners.at(-1) !== attribute) owners.push(attribute);
    }
  }
  const pairStarts = new Set([...byKey].flatMap(([key, { kind }]) => (kind === 'pair' ? key.split(' ', 1) : [])));
  const related = relatedTo(profile, names[0]!, new Set([...byKey.keys(), ...nameStems]));
  return {
    names,
    nameStems,
    byKey,
    wordWeights,
    pairStarts,
    related,
    kinds: new Set(profile.attributes.map(({ kind }) => kind)),
    country,
  };
}

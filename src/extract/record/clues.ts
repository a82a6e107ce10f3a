import { entryOf } from '../../model/collections.js';
import { type Token, terms, tokenize } from '../../text/tokens.js';
import { type Claim, claimsOf } from './conflicts.js';
import { type Name, readName } from './names.js';
import { isPremises } from './premises.js';
import type { Attribute, Profile } from './profile.js';
import { relatedWords } from './related-words.js';
import { endingsOf, exactKeys } from './spellings.js';
import type { ValueKind } from './value-kinds.js';
import { areAdjacent, isContent, rootOf, sortWord, wordKey, wordKeys, wordWeight } from './words.js';

/** Something of the record's to look for in a page. */
export interface Clue {
  /** A word, two words side by side, a whole value such as a date, or one that no namesake shares, such as a phone number. */
  kind: 'word' | 'pair' | 'value' | 'identifier';
  /** How seldom a page would hold it by chance, in nats. */
  weight: number;
  /** The first few attributes that have it. */
  owners: Attribute[];
}

/** A record, made ready for reading many pages. */
export interface Clues {
  names: Name[];
  nameKeys: ReadonlySet<string>;
  /** Words by their key, pairs by two keys, and whole values by the keys of spellings.ts. */
  byKey: ReadonlyMap<string, Clue>;
  pairStarts: ReadonlySet<string>;
  /** Of its codes and phone numbers. */
  endings: ReadonlySet<string>;
  /** The weight of all of an attribute's words. */
  wordWeights: ReadonlyMap<Attribute, number>;
  related: ReadonlyMap<string, number>;
  roots: ReadonlySet<string>;
  claims: Claim[];
  kinds: ReadonlySet<ValueKind>;
  isPremises: boolean;
  /** The region in which phone numbers are read. */
  country?: string;
}

type Entry = [key: string, kind: Clue['kind'], weight: number];

const MOST_OWNERS = 8;
const WHOLE_VALUES = {
  phone: ['identifier', 30],
  email: ['identifier', 30],
  url: ['identifier', 30],
  id: ['identifier', 25],
  code: ['value', 20],
  date: ['value', 15],
  number: ['value', 10],
} as const;
const ACRONYM_WEIGHT = 9;
const LEAST_PAIR_WEIGHT = 4;
/** In a script without spaces, a pair of characters does the work of a word. */
const IDEOGRAPH_PAIR_WEIGHT = 12;

/** A description first says what the entity is, and then what it has to do with. */
const lead = (position: number): number => Math.max(0.5, 1 / (1 + position / 20));

/** `own` are a pair's words that are not in the name. With one, it is a fuller name, such as "Ice Cube". */
function pairWeight(own: readonly string[]): number {
  if (own.length === 2 && own.every((key) => /^\p{Lo}$/u.test(key))) return IDEOGRAPH_PAIR_WEIGHT;
  return Math.max(LEAST_PAIR_WEIGHT, Math.min(...own.map(wordWeight))) * (own.length === 1 ? 2 : 1);
}

function* wordClues(text: string, words: readonly Token[], nameKeys: ReadonlySet<string>): Generator<Entry> {
  const keys = words.map(({ term }) => wordKey(term));
  const [sort] = wordKeys(sortWord(text) ?? '');
  for (const [i, key] of keys.entries()) {
    if (!nameKeys.has(key) && key !== sort) yield [key, 'word', lead(i) * wordWeight(key)];
    if (i === 0 || !areAdjacent(text, words[i - 1]!, words[i]!)) continue;
    const pair = [keys[i - 1]!, key];
    const own = pair.filter((part) => !nameKeys.has(part));
    if (own.length > 0) yield [pair.join(' '), 'pair', lead(i) * pairWeight(own)];
  }
}

function* cluesOf(attribute: Attribute, nameKeys: ReadonlySet<string>): Generator<Entry> {
  const { text, kind } = attribute;
  if (kind === 'words' || kind === 'prose' || kind === 'alias') {
    const words = tokenize(text).filter(({ term }) => isContent(term));
    yield* wordClues(text, words, nameKeys);
    const isTitle = kind === 'words' && words.length >= 3 && words.every(({ start }) => /\p{Lu}/u.test(text[start]!));
    if (isTitle) yield [`capitals:${words.map(({ term }) => term[0]).join('')}`, 'value', ACRONYM_WEIGHT];
    return;
  }
  if (kind !== 'year')
    for (const key of exactKeys(attribute)) yield [key, WHOLE_VALUES[kind][0], WHOLE_VALUES[kind][1]];
  const year = kind === 'date' || kind === 'year' ? /\d{4}/.exec(text)?.[0] : undefined;
  if (year) yield [year, 'word', wordWeight(year)];
}

export function readClues(profile: Profile, country?: string): Clues {
  const { name, aliases, attributes } = profile;
  const names = [name, ...aliases].map(readName);
  const nameKeys = new Set(terms(name).map(wordKey));
  const byKey = new Map<string, Clue>();
  const wordWeights = new Map<Attribute, number>();
  for (const attribute of attributes) {
    for (const [key, kind, weight] of cluesOf(attribute, nameKeys)) {
      if (kind === 'word') wordWeights.set(attribute, (wordWeights.get(attribute) ?? 0) + weight);
      const { owners } = entryOf(byKey, key, () => ({ kind, weight, owners: [] }));
      if (owners.length < MOST_OWNERS && owners.at(-1) !== attribute) owners.push(attribute);
    }
  }
  return {
    names,
    nameKeys,
    byKey,
    pairStarts: new Set([...byKey].flatMap(([key, { kind }]) => (kind === 'pair' ? key.split(' ', 1) : []))),
    endings: endingsOf(byKey.keys()),
    wordWeights,
    related: relatedWords(profile, names[0]!, new Set([...byKey.keys(), ...nameKeys])),
    roots: new Set([...byKey.keys()].filter((key) => /^\p{L}{4,}$/u.test(key)).map(rootOf)),
    claims: claimsOf(attributes),
    kinds: new Set(attributes.map(({ kind }) => kind)),
    isPremises: isPremises(attributes),
    country,
  };
}

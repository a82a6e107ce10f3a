import { entryOf, groupBy, max, memoize, sum } from '../../model/collections.js';
import type { Entity, Table } from '../../model/table.js';
import { lemmas } from '../../text/lemmas.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { hypernyms, type SynsetId, senseCounts, senses, synset } from '../../text/wordnet.js';

/** A noun that a query may be asking for. */
export interface Asked {
  lemma: string;
  weight: number;
}

/** By noun synset, a weight. */
type Concepts = Map<number, number>;

const ROWS_SAMPLED = 300;
/** What is kept of a sense's weight at each step up its hypernyms. */
const STEP_UP = 0.3;
/** How much of a type's meaning its own name gives, beside its rows. */
const TYPE_NAME_SHARE = 0.2;
const TWIN_SHARE = 0.8;

const offsetsAbove = (ids: readonly SynsetId[]): Set<number> =>
  new Set(ids.flatMap((id) => [id, ...hypernyms(id)].map(({ offset }) => offset)));

/** What WordNet knows the named thing to be. */
const kindsOfName: (name: string) => Set<number> = memoize(
  (name) => offsetsAbove(senses(name, 'noun').filter((id) => synset(id).words.includes(name))),
  10_000,
);

/** What a common noun is, in its commonest sense. */
const kindsOfNoun: (term: string) => Set<number> = memoize(
  (term) => offsetsAbove(senses(lemmas(term, 'noun')[0] ?? '', 'noun').slice(0, 1)),
  10_000,
);

/** Senses that share two of their words are near twins, as a country's people and its land are. */
function twinsOf(id: SynsetId): SynsetId[] {
  const { words } = synset(id);
  const others = words.flatMap((word) => senses(word, 'noun')).filter(({ offset }) => offset !== id.offset);
  return [...groupBy(others, ({ offset }) => offset).values()].flatMap(([first, second]) => (second ? [first!] : []));
}

/** Each sense of a noun, with its use beside that of the commonest, and that one's twins. */
const sensesOf: (lemma: string) => { id: SynsetId; share: number }[] = memoize((lemma) => {
  const counts = senseCounts(lemma);
  const own = senses(lemma, 'noun');
  const uses = (id: SynsetId): number => 2 + (counts.get(id.offset) ?? 0);
  const shares = own.map((id) => ({ id, share: Math.sqrt(uses(id) / max(own.map(uses))) }));
  const twins = own.slice(0, 1).flatMap(twinsOf);
  return [...shares, ...twins.map((id) => ({ id, share: TWIN_SHARE }))];
}, 10_000);

/** The share of a type's rows that fall under each concept, with the senses of the type's own name. */
function profileOf(table: Table, type: string): Concepts {
  const profile: Concepts = new Map();
  const add = (kinds: Set<number>, share: number): void => {
    for (const kind of kinds) profile.set(kind, (profile.get(kind) ?? 0) + share);
  };
  const sampled = table.sample(type, ROWS_SAMPLED).map((row) => kindsOfName(table.entity(row).name));
  const known = sampled.filter((kinds) => kinds.size > 0);
  // A few rows that WordNet happens to list say little about the rest.
  const fromRows = ((1 - TYPE_NAME_SHARE) * known.length) / (known.length + 5);
  for (const kinds of known) add(kinds, fromRows / known.length);
  const words = terms(type);
  const [lemma = ''] = [...lemmas(words.join(' '), 'noun'), ...lemmas(words.at(-1) ?? '', 'noun')];
  const named = sensesOf(lemma);
  const whole = sum(named.map(({ share }) => share));
  for (const { id, share } of named) add(offsetsAbove([id]), ((1 - fromRows) * share) / whole);
  return profile;
}

const profiles = new WeakMap<Table, Map<string, Concepts>>();

function conceptsOf(asked: readonly Asked[]): Concepts {
  const concepts: Concepts = new Map();
  const climb = (id: SynsetId, weight: number): void => {
    concepts.set(id.offset, (concepts.get(id.offset) ?? 0) + weight);
    for (const pointer of synset(id).pointers) if (pointer.symbol === '@') climb(pointer, weight * STEP_UP);
  };
  for (const { lemma, weight } of asked) for (const { id, share } of sensesOf(lemma)) climb(id, weight * share);
  return concepts;
}

/**
 * How well each of these types fits what is asked for, from 0 to 1. Every sense of the asked word counts, and so do
 * the type's rows: "country" is first a kind of organisation, but the rows that are countries are places.
 */
export function typeFits(table: Table, types: Iterable<string>, asked: readonly Asked[]): Map<string, number> {
  const known = profiles.get(table) ?? new Map<string, Concepts>();
  profiles.set(table, known);
  const concepts = [...conceptsOf(asked)];
  const overlaps = [...types].map((type) => {
    const profile = entryOf(known, type, () => profileOf(table, type));
    return [type, sum(concepts.map(([offset, weight]) => weight * (profile.get(offset) ?? 0)))] as const;
  });
  // The constant keeps a word that fits no type from favouring the least unlikely one.
  const best = max(overlaps.map(([, overlap]) => overlap)) + 0.005;
  return new Map(overlaps.map(([type, overlap]) => [type, overlap / best]));
}

function askedWeight(asked: readonly Asked[], kinds: readonly Set<number>[]): number {
  let best = 0;
  for (const { lemma, weight } of asked) {
    for (const { id, share } of sensesOf(lemma)) {
      if (weight * share > best && kinds.some((kind) => kind.has(id.offset))) best = weight * share;
    }
  }
  return best;
}

/** Whether WordNet lists the row's name as a thing of the asked kind, and whether it lists the name at all. */
export function kindByName({ name, aliases }: Entity, asked: readonly Asked[]): { fit: number; listed: boolean } {
  const kinds = [name, ...aliases.slice(0, 5)].map(kindsOfName).find((found) => found.size > 0);
  return { fit: kinds ? askedWeight(asked, [kinds]) : 0, listed: kinds !== undefined };
}

/** Whether a description opens by calling its subject a thing of the asked kind: "American singer" for "musician". */
export function kindByWords(description: string, asked: readonly Asked[]): number {
  const words = terms(description.slice(0, 120)).filter((term, i) => i > 0 || !isStopword(term));
  const end = words.findIndex((term) => isStopword(term) && term !== 'and');
  const opening = end < 0 ? words : words.slice(0, end);
  const literal = asked.filter(({ lemma }) => opening.includes(lemma)).map(({ weight }) => weight);
  return max(literal, askedWeight(asked, opening.map(kindsOfNoun)));
}

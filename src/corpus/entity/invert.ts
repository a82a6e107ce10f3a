import { compareText, entryOf } from '../../model/collections.js';
import type { ListWriter } from './list-writer.js';
import { ANY, entityOf, keyOf } from './postings.js';

/** A token that only holds a place. */
export const UNINDEXED = -1;

export interface SegmentText {
  /** Each term's number. */
  terms: Map<string, number>;
  /** The term at each position. */
  tokens: number[];
  /** For each sentence, its first position and its entities. */
  starts: number[];
  entities: number[][];
}

type TypesByEntity = ReadonlyMap<number, ReadonlySet<string>>;

/** Only the commonest terms are pre-joined, and only with the commonest types: all pairs would be far too many. */
const JOINED_TERMS = 256;
const JOINED_TYPES = 8;
/** Types overlap, so this bounds the chosen types' occurrences, as a multiple of all occurrences. */
const JOINED_BUDGET = 1.5;

/** Each term's positions, by a counting sort. */
function positionsByTerm({ terms, tokens }: SegmentText): (term: number) => Int32Array {
  const ends = new Int32Array(terms.size + 1);
  for (const term of tokens) if (term !== UNINDEXED) ends[term + 1]!++;
  for (let term = 1; term <= terms.size; term++) ends[term]! += ends[term - 1]!;
  const positions = new Int32Array(ends[terms.size]!);
  const next = ends.slice();
  for (let position = 0; position < tokens.length; position++) {
    if (tokens[position] !== UNINDEXED) positions[next[tokens[position]!]!++] = position;
  }
  return (term) => positions.subarray(ends[term], ends[term + 1]);
}

/** The keys of the entities that share a sentence with each position. Flat arrays keep a rare term's jumps cheap. */
function keysBeside({ tokens, starts, entities }: SegmentText): (positions: Int32Array) => number[] {
  const sentenceAt = new Int32Array(tokens.length);
  const firsts = new Int32Array(starts.length + 1);
  for (const [sentence, start] of starts.entries()) {
    sentenceAt.fill(sentence, start, starts[sentence + 1]);
    firsts[sentence + 1] = firsts[sentence]! + entities[sentence]!.length;
  }
  const all = Int32Array.from(entities.flat());
  return (positions) => {
    const keys: number[] = [];
    for (const position of positions) {
      const sentence = sentenceAt[position]!;
      for (let i = firsts[sentence]!; i < firsts[sentence + 1]!; i++) keys.push(keyOf(all[i]!, position));
    }
    return keys;
  };
}

function keysByType(keys: readonly number[], typesOf: (entity: number) => Iterable<string>): Map<string, number[]> {
  const lists = new Map<string, number[]>();
  for (const key of keys) for (const type of typesOf(entityOf(key))) entryOf(lists, type, () => []).push(key);
  return lists;
}

function frequentTypes(occurrences: ReadonlyMap<string, readonly number[]>, total: number): string[] {
  const chosen: string[] = [];
  let budget = JOINED_BUDGET * total;
  for (const [type, { length }] of [...occurrences].sort(([, a], [, b]) => b.length - a.length)) {
    if (length > budget || chosen.length === JOINED_TYPES) continue;
    chosen.push(type);
    budget -= length;
  }
  return chosen;
}

function frequentTerms(count: number, positionsOf: (term: number) => Int32Array): Set<number> {
  const sizes = Array.from({ length: count }, (_, term) => positionsOf(term).length);
  return new Set([...sizes.keys()].sort((a, b) => sizes[b]! - sizes[a]!).slice(0, JOINED_TERMS));
}

/** Writes the document-centric and the entity-centric list of each type, each term, and each frequent pair of them. */
export async function writeLists(
  writer: ListWriter,
  text: SegmentText,
  types: TypesByEntity,
  breathe: () => Promise<void>,
): Promise<void> {
  const keysAt = keysBeside(text);
  const writePlain = (term: string, positions: Int32Array): number[] => {
    const keys = keysAt(positions);
    writer.writePlain(term, positions, keys);
    return keys;
  };

  const everyOccurrence = writePlain(ANY, Int32Array.from(text.starts));
  const occurrences = keysByType(everyOccurrence, (entity) => types.get(entity)!);
  for (const [type, keys] of occurrences) if (type !== ANY) writer.writeTyped(ANY, type, keys);

  const positionsOf = positionsByTerm(text);
  const joinedTerms = frequentTerms(text.terms.size, positionsOf);
  const joinedTypes = frequentTypes(occurrences, everyOccurrence.length).filter((type) => type !== ANY);
  const joinedTypesOf = new Map(
    [...types].map(([entity, own]) => [entity, joinedTypes.filter((type) => own.has(type))]),
  );
  for (const [i, [term, number]] of [...text.terms].sort(([a], [b]) => compareText(a, b)).entries()) {
    if (i % 256 === 0) await breathe();
    const keys = writePlain(term, positionsOf(number));
    if (!joinedTerms.has(number)) continue;
    const joined = keysByType(keys, (entity) => joinedTypesOf.get(entity)!);
    for (const type of joinedTypes) writer.writeTyped(term, type, joined.get(type) ?? []);
  }
}

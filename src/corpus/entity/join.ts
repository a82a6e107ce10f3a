import { entryOf, sum } from '../../model/collections.js';
import { figure } from '../../text/figures.js';
import { tooBroad } from './contexts.js';
import type { Predicate } from './phrases.js';
import { entityOf, POSITIONS, positionOf } from './postings.js';

/** By predicate, then by its variable, then by segment: the keys of entities in contexts that hold its phrases. */
export type Occurrences = number[][][][];

/** A context, by its segment's place in the index and its first position there. */
interface Place {
  segment: number;
  position: number;
}

interface Evidence {
  /** A place as one number. */
  context: number;
  /** The entities that each of the predicate's variables may bind here. */
  bindings: number[][];
}

/** Only predicates that form a cycle can need more, and stopping early merely keeps some needless contexts. */
const MOST_ROUNDS = 32;
/** Each takes some hundreds of bytes while it is joined. */
const MOST_OCCURRENCES = 2_000_000;

function byContext(segments: readonly (readonly number[])[]): Map<number, number[]> {
  const entities = new Map<number, number[]>();
  for (const [segment, keys] of segments.entries()) {
    for (const key of keys) entryOf(entities, segment * POSITIONS + positionOf(key), () => []).push(entityOf(key));
  }
  return entities;
}

/** Different variables bind different entities. */
function isPossible({ bindings }: Evidence): boolean {
  if (bindings.some((entities) => entities.length === 0)) return false;
  return bindings.length === 1 || new Set(bindings.flat()).size >= bindings.length;
}

/** Joins a predicate's variables on the context. */
function evidenceOf(variables: Occurrences[number]): Evidence[] {
  const maps = variables.map(byContext);
  const contexts = [...(maps[0]?.keys() ?? [])].filter((context) => maps.every((map) => map.has(context)));
  return contexts.map((context) => ({ context, bindings: maps.map((map) => map.get(context)!) })).filter(isPossible);
}

/** For each variable, the entities that have evidence for all of its predicates; and whether any other was seen. */
function survivorsOf(
  predicates: readonly Predicate[],
  evidence: readonly Evidence[][],
): [Map<string, Set<number>>, boolean] {
  const survivors = new Map<string, Set<number>>();
  let anyLost = false;
  for (const [p, { variables }] of predicates.entries()) {
    for (const [v, { name }] of variables.entries()) {
      const seen = new Set<number>();
      for (const { bindings } of evidence[p]!) for (const entity of bindings[v]!) seen.add(entity);
      const earlier = survivors.get(name) ?? seen;
      const both = new Set([...seen].filter((entity) => earlier.has(entity)));
      anyLost ||= both.size < Math.max(seen.size, earlier.size);
      survivors.set(name, both);
    }
  }
  return [survivors, anyLost];
}

/**
 * Each predicate's contexts in corpus order, without those whose entities fail another predicate. These semi-joins
 * run until nothing changes, so every plan ends with the same contexts, and no text is loaded in vain.
 */
export function joinedPlaces(predicates: readonly Predicate[], occurrences: Occurrences): Place[][] {
  const count = sum(occurrences.flat(2).map(({ length }) => length));
  if (count > MOST_OCCURRENCES) throw tooBroad(`${figure(MOST_OCCURRENCES)} mentions`);
  let evidence = occurrences.map(evidenceOf);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const [survivors, anyLost] = survivorsOf(predicates, evidence);
    if (!anyLost) break;
    evidence = evidence.map((own, p) => {
      const allowed = predicates[p]!.variables.map(({ name }) => survivors.get(name)!);
      const narrowed = own.map(({ context, bindings }) => ({
        context,
        bindings: bindings.map((entities, v) => entities.filter((entity) => allowed[v]!.has(entity))),
      }));
      return narrowed.filter(isPossible);
    });
  }
  return evidence.map((own) =>
    own
      .map(({ context }) => context)
      .sort((a, b) => a - b)
      .map((context) => ({ segment: Math.floor(context / POSITIONS), position: context % POSITIONS })),
  );
}

import type { StructuredQuery } from '../../language/tree.js';
import { compareText, entryOf } from '../../model/collections.js';
import type { EntityRef } from '../../model/results.js';
import type { Fact } from '../../rank/tuples/facts.js';

/** A candidate to bind into a predicate's keyword query. */
export interface Probe {
  entity: EntityRef;
  predicate: number;
  /** How much the answers stand to gain. */
  worth: number;
}

/** The belief in a predicate that no page has yet been seen to support. */
const UNSEEN = 0.1;
/** A relation that is known for one partner may hold for more. */
const OPEN_RELATION = 0.3;
/** An entity's own page is the best that a probe can bring, so little is left to gain once it has been read. */
const OWN_PAGE_READ = 0.2;

/** By variable and then by entity id: the entity, and for each predicate the best belief that it satisfies it. */
type Candidates = Map<string, { entity: EntityRef; beliefs: Map<number, number> }>[];

function candidatesOf(
  query: StructuredQuery,
  relations: readonly Fact[][],
  beliefIn: (fact: Fact, predicate: number, place: number) => number,
): Candidates {
  const candidates: Candidates = query.variables.map(() => new Map());
  for (const [p, { variables }] of query.predicates.entries()) {
    for (const fact of relations[p]!) {
      for (const [i, entity] of fact.entities.entries()) {
        const { beliefs } = entryOf(candidates[variables[i]!]!, entity.id, () => ({ entity, beliefs: new Map() }));
        beliefs.set(p, Math.max(beliefs.get(p) ?? 0, beliefIn(fact, p, i)));
      }
    }
  }
  return candidates;
}

/** The belief that a candidate satisfies its variable's predicates, one of them apart; undefined if there is no other. */
function beliefApart(
  query: StructuredQuery,
  variable: number,
  beliefs: Map<number, number>,
  apart: number,
): number | undefined {
  const others = [...query.predicates.keys()].filter(
    (p) => p !== apart && query.predicates[p]!.variables.includes(variable),
  );
  if (others.length === 0) return undefined;
  return others.reduce((product, p) => product * Math.max(beliefs.get(p) ?? 0, UNSEEN), 1);
}

/**
 * Entity-centric pruning, paid for in calls. A candidate is worth asking about where it is likely to satisfy its other
 * predicates and least sure to satisfy this one. Its part in a relation counts as far as its partners are believed.
 */
export function probes(
  query: StructuredQuery,
  relations: readonly Fact[][],
  subjectsRead: ReadonlySet<string>,
): Probe[] {
  const alone = candidatesOf(query, relations, ({ belief }) => belief);
  const partnered = candidatesOf(query, relations, ({ belief, entities }, p, place) =>
    entities.reduce((product, { id }, i) => {
      const variable = query.predicates[p]!.variables[i]!;
      return i === place
        ? product
        : product * (beliefApart(query, variable, alone[variable]!.get(id)!.beliefs, p) ?? 1);
    }, belief),
  );
  const found = query.predicates.flatMap(({ variables }, predicate) =>
    variables.flatMap((variable) =>
      [...partnered[variable]!.values()].map(({ entity, beliefs }) => {
        const own = beliefs.get(predicate) ?? 0;
        const promise = beliefApart(query, variable, beliefs, predicate) ?? own;
        const doubt = Math.max(1 - own, variables.length > 1 ? OPEN_RELATION : 0);
        return { entity, predicate, worth: promise * doubt * (subjectsRead.has(entity.id) ? OWN_PAGE_READ : 1) };
      }),
    ),
  );
  return found.sort((a, b) => b.worth - a.worth || compareText(a.entity.id, b.entity.id));
}

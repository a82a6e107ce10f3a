import type { StructuredQuery } from '../../language/tree.js';
import { compareText, entryOf } from '../../model/collections.js';
import type { EntityRef } from '../../model/results.js';
import type { Fact } from '../../rank/tuples/facts.js';

/** A candidate to bind into a predicate's keyword query. */
export interface Probe {
  entity: EntityRef;
  predicate: number;
  /** The present belief that the candidate satisfies the predicate. */
  belief: number;
  /** How much the answers stand to gain. */
  worth: number;
}

/** A relation that is known for one partner may hold for more. */
const OPEN_RELATION = 0.3;

interface Candidate {
  entity: EntityRef;
  /** By predicate: the best belief that the entity satisfies it. */
  beliefs: Map<number, number>;
}

/** For each variable, its candidates by id. */
function candidatesOf(
  { variables, predicates }: StructuredQuery,
  relations: readonly Fact[][],
  beliefIn: (fact: Fact, predicate: number, place: number) => number,
): Map<string, Candidate>[] {
  const candidates = variables.map(() => new Map<string, Candidate>());
  for (const [p, predicate] of predicates.entries()) {
    for (const fact of relations[p]!) {
      for (const [i, entity] of fact.entities.entries()) {
        const own = candidates[predicate.variables[i]!]!;
        const { beliefs } = entryOf(own, entity.id, (): Candidate => ({ entity, beliefs: new Map() }));
        beliefs.set(p, Math.max(beliefs.get(p) ?? 0, beliefIn(fact, p, i)));
      }
    }
  }
  return candidates;
}

/**
 * Entity-centric pruning, paid for in calls. A candidate is worth asking about where it is likely to satisfy its other
 * predicates and least sure to satisfy this one. `chances` holds each predicate's belief when no evidence is known.
 */
export function probes(query: StructuredQuery, relations: readonly Fact[][], chances: readonly number[]): Probe[] {
  const { predicates } = query;
  const othersOn = (variable: number, apart: number): number[] =>
    [...predicates.keys()].filter((p) => p !== apart && predicates[p]!.variables.includes(variable));
  const support = ({ beliefs }: Candidate, others: readonly number[]): number =>
    others.reduce((product, p) => product * (beliefs.get(p) ?? chances[p]!), 1);

  const alone = candidatesOf(query, relations, ({ belief }) => belief);
  // An entity's part in a relation counts only as far as its partners satisfy their own predicates.
  const partnered = candidatesOf(query, relations, ({ belief, entities }, p, place) =>
    predicates[p]!.variables.reduce((product, variable, i) => {
      return i === place ? product : product * support(alone[variable]!.get(entities[i]!.id)!, othersOn(variable, p));
    }, belief),
  );
  const found = predicates.flatMap(({ variables }, predicate) =>
    variables.flatMap((variable) => {
      const others = othersOn(variable, predicate);
      return [...partnered[variable]!.values()].map((candidate) => {
        const belief = candidate.beliefs.get(predicate) ?? 0;
        const likely = others.length === 0 ? belief : Math.max(belief, chances[predicate]!);
        const doubt = Math.max(1 - belief, variables.length > 1 ? OPEN_RELATION : 0);
        return { entity: candidate.entity, predicate, belief, worth: support(candidate, others) * likely * doubt };
      });
    }),
  );
  return found.sort((a, b) => compareText(a.entity.id, b.entity.id));
}

import { tupleKey } from '../../extract/evidence/match.js';
import { firstWhere } from '../../extract/evidence/words.js';
import type { StructuredQuery } from '../../language/tree.js';
import { groupBy, sum } from '../../model/collections.js';
import type { EntityRef } from '../../model/results.js';
import type { Fact } from './facts.js';

/** An entity for each variable, and a fact for each predicate. */
export interface Answer {
  entities: EntityRef[];
  facts: Fact[];
  belief: number;
}

export const MOST_ANSWERS = 20_000;

type Predicates = StructuredQuery['predicates'];

/** Drops the facts with an entity that another predicate rules out, until none is left to drop. */
function reduce(predicates: Predicates, given: readonly Fact[][]): Fact[][] {
  const size = (lists: readonly Fact[][]): number => sum(lists.map((facts) => facts.length));
  let relations = [...given];
  for (let before = Infinity; size(relations) < before; ) {
    before = size(relations);
    const allowed = new Map<number, Set<string>>();
    for (const [p, { variables }] of predicates.entries()) {
      for (const [i, variable] of variables.entries()) {
        const ids = relations[p]!.map(({ entities }) => entities[i]!.id);
        allowed.set(variable, new Set(ids.filter((id) => allowed.get(variable)?.has(id) ?? true)));
      }
    }
    relations = relations.map((facts, p) =>
      facts.filter(({ entities }) => entities.every(({ id }, i) => allowed.get(predicates[p]!.variables[i]!)!.has(id))),
    );
  }
  return relations;
}

/** Filters come before joins, joins before cross products, and small relations before large ones. */
function joinOrder(predicates: Predicates, relations: readonly Fact[][]): number[] {
  const waiting = [...predicates.keys()];
  const bound = new Set<number>();
  const stage = (p: number): number => {
    const { variables } = predicates[p]!;
    if (variables.every((variable) => bound.has(variable))) return 0;
    return variables.some((variable) => bound.has(variable)) ? 1 : 2;
  };
  return predicates.map(() => {
    const next = waiting.sort((a, b) => stage(a) - stage(b) || relations[a]!.length - relations[b]!.length).shift()!;
    for (const variable of predicates[next]!.variables) bound.add(variable);
    return next;
  });
}

function extended(partial: Answer, fact: Fact, p: number, variables: readonly number[]): Answer | undefined {
  const entities = partial.entities.slice();
  for (const [i, variable] of variables.entries()) {
    if (entities[variable]) continue;
    const entity = fact.entities[i]!;
    if (entities.some(({ id }) => id === entity.id)) return undefined;
    entities[variable] = entity;
  }
  const facts = partial.facts.slice();
  facts[p] = fact;
  return { entities, facts, belief: partial.belief * fact.belief };
}

/** Each partial answer's partners, best first. */
function partnersOf(partials: readonly Answer[], facts: readonly Fact[], variables: readonly number[]): Fact[][] {
  const isBound = (variable: number): boolean => partials[0]?.entities[variable] !== undefined;
  const byShared = groupBy(facts, ({ entities }) => tupleKey(entities.filter((_, i) => isBound(variables[i]!))));
  const shared = variables.filter(isBound);
  return partials.map(({ entities }) => byShared.get(tupleKey(shared.map((variable) => entities[variable]!))) ?? []);
}

/** The belief under which pairs must be left out for no more than `MOST_ANSWERS` to remain, found by bisection. */
function cutoff(partials: readonly Answer[], partners: readonly Fact[][]): number {
  const pairsAbove = (least: number): number =>
    sum(partials.map(({ belief }, i) => firstWhere(partners[i]!, (fact) => belief * fact.belief < least)));
  let [low, high] = [-700, 1];
  while (high - low > 1e-3) {
    const middle = (low + high) / 2;
    if (pairsAbove(Math.exp(middle)) > MOST_ANSWERS) low = middle;
    else high = middle;
  }
  return Math.exp(low);
}

/**
 * Joins the predicates' facts, each list best first, as in the SSQ paper's Table 2. Different variables bind different
 * entities. A step that would pass `MOST_ANSWERS` keeps its most believable pairs, and the join is then `cut`.
 */
export function join({ predicates }: StructuredQuery, given: readonly Fact[][]): { answers: Answer[]; cut: boolean } {
  const relations = reduce(predicates, given);
  let answers: Answer[] = [{ entities: [], facts: [], belief: 1 }];
  let cut = false;
  for (const p of joinOrder(predicates, relations)) {
    const { variables } = predicates[p]!;
    const partners = partnersOf(answers, relations[p]!, variables);
    const explodes = sum(partners.map((facts) => facts.length)) > MOST_ANSWERS;
    const least = explodes ? cutoff(answers, partners) : 0;
    const next: Answer[] = [];
    for (const [i, partial] of answers.entries()) {
      for (const fact of partners[i]!) {
        if (partial.belief * fact.belief < least || next.length === 2 * MOST_ANSWERS) break;
        const answer = extended(partial, fact, p, variables);
        if (answer) next.push(answer);
      }
    }
    answers = next.sort((a, b) => b.belief - a.belief).slice(0, MOST_ANSWERS);
    cut ||= explodes;
  }
  return { answers, cut };
}

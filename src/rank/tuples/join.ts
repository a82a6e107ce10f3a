import { tupleKey } from '../../extract/evidence/match.js';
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
/** In one step. Many of the best pairs may be no answer, since they give two variables one entity. */
const MOST_PAIRS = 50 * MOST_ANSWERS;

type Predicates = StructuredQuery['predicates'];

/**
 * Drops the facts with an entity that another predicate rules out. A round for each predicate drops them all unless the
 * predicates form a circle, where it could take a round for each fact.
 */
function reduce(predicates: Predicates, given: readonly Fact[][]): Fact[][] {
  const size = (lists: readonly Fact[][]): number => sum(lists.map((facts) => facts.length));
  let relations = [...given];
  for (let round = 0, before = Infinity; round < predicates.length && size(relations) < before; round++) {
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

/** A partial answer's place, the place of its next partner, and the belief of the two: -1 when none is left. */
type Cursor = { partial: number; next: number; belief: number };

const byBelief = (a: Cursor, b: Cursor): number => b.belief - a.belief || a.partial - b.partial;

/** Mends a binary heap whose first cursor has fallen. */
function sink(heap: Cursor[]): void {
  for (let at = 0, child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && byBelief(heap[child + 1]!, heap[child]!) < 0) child++;
    if (byBelief(heap[at]!, heap[child]!) < 0) return;
    [heap[at], heap[child]] = [heap[child]!, heap[at]!];
  }
}

/** Every partial answer with each of its partners, the most believable pair first. */
function* bestPairs(partials: readonly Answer[], partners: readonly Fact[][]): Generator<[Answer, Fact]> {
  const cursor = (partial: number, next: number): Cursor => {
    const fact = partners[partial]![next];
    return { partial, next, belief: fact ? partials[partial]!.belief * fact.belief : -1 };
  };
  const heap = partials.map((_, partial) => cursor(partial, 0)).sort(byBelief);
  for (let best = heap[0]; best && best.belief >= 0; best = heap[0]) {
    yield [partials[best.partial]!, partners[best.partial]![best.next]!];
    heap[0] = cursor(best.partial, best.next + 1);
    sink(heap);
  }
}

/**
 * Joins the predicates' facts, each list best first, as in the SSQ paper's Table 2. Different variables bind different
 * entities. A step that would pass `MOST_ANSWERS` keeps its most believable answers, and the join is then `cut`.
 */
export function join({ predicates }: StructuredQuery, given: readonly Fact[][]): { answers: Answer[]; cut: boolean } {
  const relations = reduce(predicates, given);
  let answers: Answer[] = [{ entities: [], facts: [], belief: 1 }];
  let cut = false;
  for (const p of joinOrder(predicates, relations)) {
    const { variables } = predicates[p]!;
    const pairs = bestPairs(answers, partnersOf(answers, relations[p]!, variables));
    answers = [];
    let tried = 0;
    for (const [partial, fact] of pairs) {
      const answer = extended(partial, fact, p, variables);
      if (++tried > MOST_PAIRS || (answer && answers.length === MOST_ANSWERS)) {
        cut = true;
        break;
      }
      if (answer) answers.push(answer);
    }
  }
  return { answers, cut };
}

import { sum } from '../../model/collections.js';
import type { IndexPlan } from '../../model/entity-index.js';
import { hasEntityLists, type Split, splitsOf } from './ecr.js';
import type { ListReader } from './list-reader.js';
import { carriers, listType, type Predicate } from './phrases.js';
import { ANY, type ListHead } from './postings.js';

/** An entry costs more than a posting by document: it is reached through a directory, and merged as a key. */
const ENTRY_COST = 2;

const termsOf = ({ phrases }: Predicate): string[] => phrases.flat(2).map(({ term }) => term);

/** No list is read twice. */
function total(heads: readonly (ListHead | null)[], part: 'postings' | 'entities'): number {
  return sum([...new Set(heads)].map((head) => head?.[part] ?? 0));
}

function documentCentricCost(lists: ListReader, predicates: readonly Predicate[], joined: boolean): number {
  const heads = predicates.flatMap((predicate) => {
    const types = predicate.variables.map(({ type }) => type);
    return [
      ...termsOf(predicate).map((term) => lists.head(term, listType(lists, predicate, term, joined ? types : []))),
      ...types.flatMap((type) => carriers(lists, predicate, type, joined).map((term) => lists.head(term, type))),
    ];
  });
  return total(heads, 'postings');
}

/** The share of all entities that are in the directories of a predicate's rarest phrase. */
function selectivity(lists: ListReader, predicate: Predicate): number {
  const all = lists.head(ANY, ANY)?.entities || 1;
  const shares = (hasEntityLists(predicate) ? predicate.phrases : []).map(
    (runs) => sum(runs.map((run) => Math.min(...run.map(({ term }) => lists.head(term, ANY)?.entities ?? 0)))) / all,
  );
  return Math.min(1, ...shares);
}

/** The entries of a split predicate that are read. Those who survive pruning are the much mentioned, hence the root. */
function entriesRead(lists: ListReader, { predicate, name, type }: Split, splits: readonly Split[]): number {
  const batch = splits.filter((other) => other.name === name);
  const surviving = Math.sqrt(
    Math.min(...batch.map((other) => selectivity(lists, other.predicate))) / (selectivity(lists, predicate) || 1),
  );
  const ofType = lists.head(ANY, type)?.entries ?? 0;
  if (!hasEntityLists(predicate)) return surviving * ofType;
  const share = ofType / (lists.head(ANY, ANY)?.entries || 1);
  return surviving * share * sum(termsOf(predicate).map((term) => lists.head(term, ANY)?.entries ?? 0));
}

function entityCentricCost(lists: ListReader, predicates: readonly Predicate[], joined: boolean): number {
  const splits = predicates.flatMap(splitsOf);
  const directories = splits.flatMap(({ predicate, type }) => {
    if (!hasEntityLists(predicate)) return [lists.head(ANY, type)];
    const terms = termsOf(predicate).map((term) =>
      lists.head(term, listType(lists, predicate, term, joined ? [type] : [])),
    );
    return [...terms, ...carriers(lists, predicate, type, joined).map((term) => lists.head(term, type))];
  });
  const wide = predicates.filter((predicate) => !hasEntityLists(predicate)).flatMap(termsOf);
  return (
    total(directories, 'entities') +
    total(
      wide.map((term) => lists.head(term, ANY)),
      'postings',
    ) +
    ENTRY_COST * sum(splits.map((split) => entriesRead(lists, split, splits)))
  );
}

/** The plan of least estimated cost, from the lists' lengths alone. Basic ECR never reads less than ECR does. */
export function cheapestPlan(
  segments: readonly ListReader[],
  predicates: readonly Predicate[],
): { plan: IndexPlan; reason: string } {
  const estimate = (
    plan: IndexPlan,
    cost: typeof entityCentricCost,
    joined: boolean,
  ): { plan: IndexPlan; cost: number } => ({
    plan,
    cost: Math.round(sum(segments.map((lists) => cost(lists, predicates, joined)))),
  });
  const estimates = [
    estimate('dcr', documentCentricCost, false),
    estimate('ecr', entityCentricCost, false),
    estimate('joined-dcr', documentCentricCost, true),
    estimate('joined-ecr', entityCentricCost, true),
  ].sort((a, b) => a.cost - b.cost);
  const listed = estimates.map(({ plan, cost }) => `${plan} ${cost.toLocaleString('en-US')}`).join(', ');
  return { plan: estimates[0]!.plan, reason: `the least estimated cost, in postings: ${listed}` };
}

import { sum } from '../../model/collections.js';
import type { IndexPlan } from '../../model/entity-index.js';
import { hasEntityLists, type Split, splitsOf } from './ecr.js';
import type { ListReader } from './list-reader.js';
import { carriers, listType, type Predicate, type Run } from './phrases.js';
import { ANY, type ListHead } from './postings.js';

/** Joining an entity that was found in a context takes about as long as decoding this many postings. */
const MATCH_COST = 8;

const termsOf = ({ phrases }: Predicate): string[] => phrases.flat(2).map(({ term }) => term);

type Heads = (ListHead | undefined)[];

/** No list is read twice. */
function total(heads: Heads, part: 'postings' | 'entities' | 'entries'): number {
  return sum([...new Set(heads)].map((head) => head?.[part] ?? 0));
}

/** The lists that give a predicate's terms, and the entities of these variables. */
function headsOf(lists: ListReader, predicate: Predicate, variables: Predicate['variables'], joined: boolean): Heads {
  const types = variables.map(({ type }) => type);
  return [
    ...termsOf(predicate).map((term) => lists.head(term, listType(lists, predicate, term, joined ? types : []))),
    ...types.flatMap((type) => carriers(lists, predicate, type, joined).map((term) => lists.head(term, type))),
  ];
}

/** For each phrase, a figure of its lists: that of each run's rarest term, summed over the runs. */
function phraseSizes(lists: ListReader, predicate: Predicate, part: 'entities' | 'entries'): number[] {
  const sizeOf = (run: Run): number => Math.min(...run.map(({ term }) => lists.head(term, ANY)?.[part] ?? 0));
  return predicate.phrases.map((runs) => sum(runs.map(sizeOf)));
}

function typeShare(lists: ListReader, type: string): number {
  return (lists.head(ANY, type)?.entries ?? 0) / (lists.head(ANY, ANY)?.entries || 1);
}

/** About the most occurrences that a split predicate can match. */
function matches(lists: ListReader, { predicate, type }: Split): number {
  const all = lists.head(ANY, ANY)?.entries ?? 0;
  return typeShare(lists, type) * Math.min(all, ...phraseSizes(lists, predicate, 'entries'));
}

/**
 * The share of a split predicate's entries that its variable's other predicates leave, if they are independent. The
 * entities that survive are the much mentioned ones, hence the root.
 */
function surviving(lists: ListReader, split: Split, splits: readonly Split[]): number {
  const all = lists.head(ANY, ANY)?.entities || 1;
  const others = splits.filter(
    (other) => other !== split && other.name === split.name && hasEntityLists(other.predicate),
  );
  const shares = others.map(({ predicate }) => Math.min(all, ...phraseSizes(lists, predicate, 'entities')) / all);
  return Math.sqrt(shares.reduce((product, share) => product * share, 1));
}

function documentCentricCost(lists: ListReader, predicates: readonly Predicate[], joined: boolean): number {
  const heads = predicates.flatMap((predicate) => headsOf(lists, predicate, predicate.variables, joined));
  return (
    total(heads, 'postings') + MATCH_COST * sum(predicates.flatMap(splitsOf).map((split) => matches(lists, split)))
  );
}

function entityCentricCost(lists: ListReader, predicates: readonly Predicate[], joined: boolean): number {
  const splits = predicates.flatMap(splitsOf);
  const plainHeads = (terms: string[]): Heads => terms.map((term) => lists.head(term, ANY));
  const directories = splits.flatMap((split) =>
    hasEntityLists(split.predicate) ? headsOf(lists, split.predicate, [split], joined) : [lists.head(ANY, split.type)],
  );
  const wide = plainHeads(predicates.filter((predicate) => !hasEntityLists(predicate)).flatMap(termsOf));
  const work = splits.map((split) => {
    const terms = hasEntityLists(split.predicate) ? termsOf(split.predicate) : [ANY];
    const entries = typeShare(lists, split.type) * total(plainHeads(terms), 'entries');
    return surviving(lists, split, splits) * (entries + MATCH_COST * matches(lists, split));
  });
  return total(directories, 'entities') + total(wide, 'postings') + sum(work);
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
  const listed = estimates.map(({ plan, cost }) => `${plan} ${cost}`).join(', ');
  return { plan: estimates[0]!.plan, reason: `the least estimated cost: ${listed}` };
}

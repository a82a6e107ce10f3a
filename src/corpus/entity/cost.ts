import { sum } from '../../model/collections.js';
import type { IndexPlan } from '../../model/entity-index.js';
import { hasEntityLists, type Split, splitsOf } from './ecr.js';
import type { ListReader } from './list-reader.js';
import { carriers, listType, type Predicate, type Run } from './phrases.js';
import { ANY, type ListHead } from './postings.js';

/** Joining an entity that was found in a context takes about as long as decoding this many postings. */
const MATCH_COST = 8;

/** Basic ECR is not among them, since it never reads less than ECR does. */
const CANDIDATES: readonly IndexPlan[] = ['dcr', 'ecr', 'joined-dcr', 'joined-ecr'];

type Heads = (ListHead | undefined)[];

/** No list is read twice. */
function total(heads: Heads, part: 'postings' | 'entities' | 'entries'): number {
  return sum([...new Set(heads)].map((head) => head?.[part] ?? 0));
}

/** The lists that give a predicate's terms, and the entities of these variables. */
function headsOf(lists: ListReader, predicate: Predicate, variables: Predicate['variables'], joined: boolean): Heads {
  const types = variables.map(({ type }) => type);
  const heads = predicate.terms.map((term) => lists.head(term, listType(lists, predicate, term, joined ? types : [])));
  for (const type of types)
    for (const term of carriers(lists, predicate, type, joined)) heads.push(lists.head(term, type));
  return heads;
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

/** The share of all entities that are in the directories of a predicate's rarest phrase. */
function selectivity(lists: ListReader, predicate: Predicate): number {
  const all = lists.head(ANY, ANY)?.entities || 1;
  return hasEntityLists(predicate) ? Math.min(all, ...phraseSizes(lists, predicate, 'entities')) / all : 1;
}

/**
 * The work that follows the reading of DCR's lists, and of ECR's directories. Pruning leaves the entities that a
 * variable's other predicates do, taken as independent. Those are the much mentioned ones, hence the root.
 */
function laterWork(lists: ListReader, splits: readonly Split[]): { dcr: number; ecr: number } {
  const shares = splits.map(({ predicate }) => selectivity(lists, predicate));
  const work = { dcr: 0, ecr: 0 };
  for (const [i, split] of splits.entries()) {
    const left = shares.reduce(
      (product, share, j) => (j !== i && splits[j]!.name === split.name ? product * share : product),
      1,
    );
    const heads = split.predicate.terms.map((term) => lists.head(term, ANY));
    const isSplit = hasEntityLists(split.predicate);
    const entries = typeShare(lists, split.type) * total(isSplit ? heads : [lists.head(ANY, ANY)], 'entries');
    const joining = MATCH_COST * matches(lists, split);
    work.dcr += joining;
    work.ecr += Math.sqrt(left) * (entries + joining) + (isSplit ? 0 : total(heads, 'postings'));
  }
  return work;
}

/** One segment's cost under each of `CANDIDATES`. */
function costs(lists: ListReader, predicates: readonly Predicate[], splits: readonly Split[]): number[] {
  const later = laterWork(lists, splits);
  return [false, true].flatMap((joined) => {
    const byDocument = predicates.flatMap((predicate) => headsOf(lists, predicate, predicate.variables, joined));
    const byEntity = splits.flatMap((split) =>
      hasEntityLists(split.predicate)
        ? headsOf(lists, split.predicate, [split], joined)
        : [lists.head(ANY, split.type)],
    );
    return [total(byDocument, 'postings') + later.dcr, total(byEntity, 'entities') + later.ecr];
  });
}

/** The plan of least estimated cost, from the lists' lengths alone. */
export function cheapestPlan(
  segments: readonly ListReader[],
  predicates: readonly Predicate[],
): { plan: IndexPlan; reason: string } {
  const splits = predicates.flatMap(splitsOf);
  const bySegment = segments.map((lists) => costs(lists, predicates, splits));
  const estimates = CANDIDATES.map((plan, i) => ({ plan, cost: Math.round(sum(bySegment.map((own) => own[i]!))) }));
  estimates.sort((a, b) => a.cost - b.cost);
  const listed = estimates.map(({ plan, cost }) => `${plan} ${cost}`).join(', ');
  return { plan: estimates[0]!.plan, reason: `the least estimated cost: ${listed}` };
}

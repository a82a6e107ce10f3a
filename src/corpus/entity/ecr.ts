import { groupBy } from '../../model/collections.js';
import type { Occurrences } from './join.js';
import type { ListReader } from './list-reader.js';
import { carriers, everyPhrase, listType, matchPhrases, type Predicate, toContext } from './phrases.js';
import { ANY, intersect, positionOf, union } from './postings.js';

/** A predicate as it bears on one of its variables: the paper's relation splitting. */
export interface Split {
  predicate: Predicate;
  name: string;
  type: string;
}

export function splitsOf(predicate: Predicate): Split[] {
  return predicate.variables.map((variable) => ({ predicate, ...variable }));
}

/** Lists by entity record what shares a sentence, so they cannot find the phrases of a wider context. */
export function hasEntityLists({ phrases, context }: Predicate): boolean {
  return phrases.length > 0 && context === 'sentence';
}

/** The join on entity, which reads only directories: those of the type that meet every phrase's terms somewhere. */
function holders(lists: ListReader, { predicate, type }: Split, joined: boolean): number[] {
  if (!hasEntityLists(predicate)) return lists.entities(ANY, type);
  const found = everyPhrase(predicate, (run) =>
    run
      .map(({ term }) => lists.entities(term, listType(lists, predicate, term, joined ? [type] : [])))
      .reduce((all, others) => intersect(all, others)),
  );
  const isTyped = found.length === 0 || !carriers(lists, predicate, type, joined).includes(ANY);
  return isTyped ? found : intersect(found, lists.entities(ANY, type));
}

/** The join on occurrence, which reads the entries of these entities alone. */
function occurrences(lists: ListReader, { predicate, type }: Split, entities: number[], joined: boolean): number[] {
  if (entities.length === 0) return [];
  if (hasEntityLists(predicate)) {
    const types = joined ? [type] : [];
    return matchPhrases(lists, predicate, (term) =>
      lists.entries(term, listType(lists, predicate, term, types), entities),
    );
  }
  const keys = lists.entries(ANY, type, entities).map(toContext(lists, predicate.context));
  if (predicate.phrases.length === 0) return keys;
  const matching = new Set(matchPhrases(lists, predicate, (term) => lists.positions(term, ANY)));
  return keys.filter((key) => matching.has(positionOf(key)));
}

/**
 * Entity-centric retrieval. Without pruning (ssq, algorithm 2) each split predicate stands alone. With it (algorithm 3)
 * an entity's entries are read only if it is in the directories of all of its variable's predicates.
 */
export function entityCentric(
  segments: readonly ListReader[],
  predicates: readonly Predicate[],
  { joined, pruning }: { joined: boolean; pruning: boolean },
): Occurrences {
  const splits = predicates.map(splitsOf);
  const held = new Map(splits.flat().map((split) => [split, segments.map((lists) => holders(lists, split, joined))]));
  for (const batch of pruning ? groupBy(splits.flat(), ({ name }) => name).values() : []) {
    const survivors = batch.map((split) => union(held.get(split)!)).reduce((all, others) => intersect(all, others));
    for (const split of batch)
      held.set(
        split,
        held.get(split)!.map((entities) => intersect(entities, survivors)),
      );
  }
  return splits.map((own) =>
    own.map((split) => segments.map((lists, i) => occurrences(lists, split, held.get(split)![i]!, joined))),
  );
}

import type { Occurrences } from './join.js';
import type { ListReader } from './list-reader.js';
import { carriers, listType, matchPhrases, type Predicate, toContext } from './phrases.js';
import { positionOf } from './postings.js';

/** For each of a predicate's variables, the keys of its entities in a segment's matching contexts. */
function evaluate(lists: ListReader, predicate: Predicate, joined: boolean): number[][] {
  const types = predicate.variables.map(({ type }) => type);
  const positionsOf = (term: string): number[] =>
    lists.positions(term, listType(lists, predicate, term, joined ? types : []));
  const matching = predicate.phrases.length > 0 ? new Set(matchPhrases(lists, predicate, positionsOf)) : undefined;
  const contextOf = toContext(lists, predicate.context);
  return types.map((type) => {
    const keys: number[] = [];
    for (const term of matching?.size === 0 ? [] : carriers(lists, predicate, type, joined)) {
      for (const posting of lists.postings(term, type)) {
        const key = contextOf(posting);
        if (matching?.has(positionOf(key)) ?? true) keys.push(key);
      }
    }
    return keys;
  });
}

/** Document-centric retrieval (ssq, algorithm 1): each predicate alone, by joining its lists on the context. */
export function documentCentric(
  segments: readonly ListReader[],
  predicates: readonly Predicate[],
  joined: boolean,
): Occurrences {
  return predicates.map((predicate) => {
    const bySegment = segments.map((lists) => evaluate(lists, predicate, joined));
    return predicate.variables.map((_, variable) => bySegment.map((keys) => keys[variable]!));
  });
}

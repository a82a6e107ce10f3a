import { type Match, tupleKey } from '../../extract/evidence/match.js';
import { withoutCopies } from '../../extract/evidence/passages.js';
import { compareText, groupBy } from '../../model/collections.js';
import type { Context } from '../../model/entity-index.js';
import type { EntityRef } from '../../model/results.js';
import { noisyOr, strength } from './strength.js';

/** Some entities that satisfy one predicate, with all their evidence: the SSQ paper's φp(t). */
export interface Fact {
  entities: EntityRef[];
  matches: Match[];
  /** A rough probability that it is true, which needs no model. It steers searching, and cutting a join. */
  belief: number;
}

/** The documents that the evidence was drawn from: a whole index, or the pages that a search found. */
export interface Collection {
  documents: number;
  documentsWithEntity(id: string): number;
  /** For each phrase of a predicate. */
  documentsWithPhrases(predicate: number): number[];
  /** How much a page counts, where an ordinary one counts about 1. */
  importance(context: Context): number;
}

/** One predicate's facts, the most believable first. */
export function factsOf(matches: readonly Match[]): Fact[] {
  const groups = groupBy(withoutCopies(matches), ({ mentions }) => tupleKey(mentions));
  return [...groups]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, own]) => ({
      entities: own[0]!.mentions.map(({ id, name }) => ({ id, name })),
      matches: own,
      belief: noisyOr(own.map(strength)),
    }))
    .sort((a, b) => b.belief - a.belief);
}

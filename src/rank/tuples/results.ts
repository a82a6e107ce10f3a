import { passagesOf } from '../../extract/evidence/passages.js';
import type { StructuredQuery } from '../../language/tree.js';
import { confidenceOf, explain, type Model } from '../../learn/model.js';
import type { Evidence, QueryResult } from '../../model/results.js';
import type { Fact } from './facts.js';
import type { RankedTuple } from './rank.js';
import { strongest } from './strength.js';

const MATCHES_SHOWN = 3;

function evidenceOf({ matches }: Fact, predicate: string): Evidence[] {
  return strongest(matches, MATCHES_SHOWN).flatMap((match) =>
    passagesOf(match).map((passage) => ({ url: match.context.url, ...passage, predicate })),
  );
}

/** A tuple as the report gives it, with the strongest evidence for each predicate in turn. */
export function resultOf(
  { entities, facts, score, features }: RankedTuple,
  { predicates }: StructuredQuery,
  { model, explained }: { model?: Model; explained?: boolean },
): QueryResult {
  return {
    entities: entities.map(({ id, name }) => ({ id, name })),
    score,
    ...(model && features && { confidence: confidenceOf(model, features) }),
    evidence: facts.flatMap((fact, p) => evidenceOf(fact, predicates[p]!.text)),
    ...(model && features && explained && { explanation: explain(model, features) }),
  };
}

import type { Resolved } from '../config/options/call.js';
import type { QueryOptions } from '../config/options/query.js';
import type { Annotator } from '../extract/annotate.js';
import { Matcher } from '../extract/evidence/matcher.js';
import { restrictionOf } from '../extract/evidence/restrictions.js';
import type { StructuredQuery } from '../language/tree.js';
import type { Estimate, PlanStep, StopReason } from '../model/report.js';
import type { Collection, Fact } from '../rank/tuples/facts.js';
import type { JobContext } from './context.js';

interface RetrievalTask {
  query: StructuredQuery;
  /** A published ranker reads only names, and the phrases as written. */
  literal: boolean;
  options: Resolved<QueryOptions>;
  context: JobContext;
}

interface Retrieved {
  /** Each predicate's facts. */
  relations: Fact[][];
  collection: Collection;
  plan: PlanStep[];
  stopped: StopReason;
  crowded: boolean;
}

/** Finds each predicate's evidence or, in a dry run, says how it would. */
export type Retriever = (task: RetrievalTask) => Promise<Retrieved | { plan: PlanStep[]; estimate: Estimate }>;

/** A matcher for each predicate of a query whose types are resolved. The annotator reads the values of `#type="value"`. */
export function matchersFor(
  query: StructuredQuery,
  { literal, options }: RetrievalTask,
  annotator?: Annotator,
): Matcher[] {
  const accepts = query.variables.map((variable) => restrictionOf(variable, annotator));
  return query.predicates.map(
    (predicate) => new Matcher(query, { context: options.context, ...predicate }, accepts, literal),
  );
}

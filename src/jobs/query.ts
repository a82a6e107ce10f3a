import type { Resolved } from '../config/options/call.js';
import type { QueryOptions } from '../config/options/query.js';
import { parseQuery } from '../language/parse.js';
import { EntrawlError } from '../model/errors.js';
import type { Report } from '../model/report.js';
import type { QueryResult } from '../model/results.js';
import { join, MOST_ANSWERS } from '../rank/tuples/join.js';
import { QUERY_METHODS } from '../rank/tuples/methods.js';
import { rankTuples } from '../rank/tuples/rank.js';
import { resultOf } from '../rank/tuples/results.js';
import type { JobContext } from './context.js';
import { throughIndex } from './query-index.js';
import type { Retriever } from './query-retrieval.js';
import { throughSearch } from './query-search.js';

const JOIN_CUT = `The join was cut to its ${MOST_ANSWERS} best tuples. Add a predicate that relates the variables, or more phrases.`;
const CROWDED = 'Some text held too many entities to try every tuple, so only neighbours were combined.';

function retrieverFor({ retrieval }: QueryOptions, { entityIndex }: JobContext): Retriever {
  if (retrieval === 'index' && !entityIndex) {
    const message = 'Retrieval "index" needs one provider with an entity index, such as local:PATH. Use "search".';
    throw new EntrawlError('invalid_option', message);
  }
  return entityIndex && retrieval !== 'search' ? throughIndex(entityIndex) : throughSearch;
}

export async function query(
  text: string,
  options: Resolved<QueryOptions>,
  context: JobContext,
): Promise<Report<QueryResult>> {
  const { session } = context;
  const query = parseQuery(text);
  const ranker = context.ranker(QUERY_METHODS);
  const retrieve = retrieverFor(options, context);
  const retrieved = await retrieve({ query, literal: !ranker.model, options, context });
  if ('estimate' in retrieved) return { ...session.report<QueryResult>([]), ...retrieved };

  const { relations, collection, plan, stopped, crowded } = retrieved;
  const { answers, cut } = join(query, relations);
  if (cut || crowded) session.warn('join_cut', cut ? JOIN_CUT : CROWDED);
  const results = rankTuples({ query, answers, collection, seed: options.seed }, ranker)
    .slice(0, query.limit ?? options.limit)
    .map((tuple) => resultOf(tuple, query, { model: ranker.model, explained: options.explain }));
  return { ...session.report(results, stopped), ...(options.explain && { plan }) };
}

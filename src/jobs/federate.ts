import type { Resolved } from '../config/options/call.js';
import type { FederateOptions } from '../config/options/federate.js';
import { readResult } from '../extract/sightings.js';
import { compareText } from '../model/collections.js';
import { type Query, queryText } from '../model/query.js';
import type { Report } from '../model/report.js';
import type { FederateResult } from '../model/results.js';
import type { Answer, Session } from '../model/session.js';
import type { Table } from '../model/table.js';
import { intentOf } from '../plan/federate/intent.js';
import { looserQuery } from '../plan/federate/looser.js';
import { wantedTypes } from '../plan/federate/types.js';
import { FEDERATE_METHODS } from '../rank/rows/methods.js';
import { rankByImportance, rankByModel, rankBySilo, type ScoredRow } from '../rank/rows/rank.js';
import { quoted } from '../text/escape.js';
import type { JobContext } from './context.js';
import { readPages } from './pages.js';
import { UNANSWERED } from './unanswered.js';
import { dryRunReport, planWords } from './words.js';

type Options = Resolved<FederateOptions>;

/** Silo search is filtered by type afterwards, so it then looks at this many rows. */
const SILO_ROWS_FILTERED = 100_000;

function resultsOf(
  rows: readonly ScoredRow[],
  tables: readonly Table[],
  types: Set<string> | undefined,
  options: Options,
): FederateResult[] {
  return rows
    .filter(
      ({ entity, score }) =>
        score > (options.threshold ?? -Infinity) && (!types || entity.types.some((type) => types.has(type))),
    )
    .sort((a, b) => b.score - a.score || compareText(a.entity.id, b.entity.id))
    .slice(0, options.limit)
    .map(({ table, entity: { id, name, types, row }, score, details }) => ({
      id,
      name,
      types,
      row,
      ...(tables.length > 1 && { table: table.name }),
      score,
      ...details(),
    }));
}

/** A second query is never paid for, so that a search has one price. */
function fallbackFor(query: Query, session: Session): Query | undefined {
  const { calls, cost } = session.estimate(1);
  return calls > 0 && cost === 0 ? looserQuery(query) : undefined;
}

/** Sends the words and, only if every provider answers that it has nothing, one looser query. */
async function ask(query: Query, session: Session): Promise<Answer[]> {
  const answers = await session.search([query]);
  const { queries } = session.report([]);
  const isEmpty = queries.every(({ status, count }) => (status === 'ok' || status === 'cached') && count === 0);
  const looser = isEmpty && fallbackFor(query, session);
  if (!looser) return answers;
  answers.push(...(await session.search([looser])));
  if (answers.some(({ hits }) => hits.length > 0)) {
    session.warn('query_loosened', `The words found nothing, so these results are for ${quoted(queryText(looser))}.`);
  }
  return answers;
}

export async function federate(words: string, options: Options, context: JobContext): Promise<Report<FederateResult>> {
  const { session } = context;
  const query = planWords(words);
  const { method, model } = context.ranker(FEDERATE_METHODS);
  const tables = await context.tables();
  const types = wantedTypes(options.type, tables);
  if (options.dryRun) {
    return method === 'silo' ? dryRunReport(session) : dryRunReport(session, query, fallbackFor(query, session));
  }
  if (method === 'silo') {
    const rows = await Promise.all(
      tables.map((table) => rankBySilo(table, words, types ? SILO_ROWS_FILTERED : options.limit)),
    );
    return session.report(resultsOf(rows.flat(), tables, types, options));
  }

  const intent = intentOf(words);
  const answers = await ask(query, session);
  const hits = answers.flatMap((answer) => answer.hits);
  const pages = await readPages(hits, session);
  const rows = tables.flatMap((table) => {
    const readings = hits.map((hit) =>
      readResult(hit, pages.get(hit.key), table, intent.keywords, model !== undefined),
    );
    return model
      ? rankByModel(readings, table, intent, { ...options, model })
      : rankByImportance(readings, table, intent, options);
  });

  const report = session.report(resultsOf(rows, tables, types, options));
  if (!options.explain) return report;
  const asked = intent.asked.map(({ lemma }) => lemma).join(', ');
  const reason = `the words as given${asked && `; read as asking for: ${asked}`}`;
  const plan = answers.map((answer, i) => ({
    text: queryText(answer.query),
    reason: i === 0 ? reason : 'a looser query, since the words found nothing',
    found:
      answer.status === 'ok'
        ? `${answer.hits.length} found; rows mentioned: ${answer.hits.length && rows.length}`
        : UNANSWERED[answer.status],
  }));
  return { ...report, plan };
}

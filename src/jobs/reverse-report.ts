import type { Candidate } from '../extract/record/dossier.js';
import { type Query, queryText } from '../model/query.js';
import type { PlanStep } from '../model/report.js';
import type { RowRef } from '../model/results.js';
import type { Table } from '../model/table.js';
import type { Keyword } from '../plan/reverse/keywords.js';
import { quoted } from '../text/escape.js';
import type { Step } from './reverse-search.js';
import { UNANSWERED } from './unanswered.js';

function reasonFor({ source, attribute = '' }: Keyword): string {
  const field = quoted(attribute);
  const reasons = {
    alias: 'another name',
    value: `a value of ${field}`,
    key: `the key ${field}`,
    phrase: `a key phrase of ${field}`,
    page: 'a phrase that sets the matched pages apart',
  };
  return reasons[source];
}

export function plannedStep(query: Query, keyword?: Keyword): PlanStep {
  const attribute = keyword?.attribute;
  return {
    text: queryText(query),
    reason: keyword ? reasonFor(keyword) : 'the bare name',
    ...(attribute !== undefined && { attribute }),
  };
}

export function takenSteps(steps: readonly Step[], matches: ReadonlySet<Candidate>): PlanStep[] {
  return steps.map(({ keyword, answer: { query, status, hits }, fresh }) => {
    const step = plannedStep(query, keyword);
    if (status !== 'ok') return { ...step, found: UNANSWERED[status] };
    const found = `${hits.length} found, ${fresh.length} new, ${fresh.filter((candidate) => matches.has(candidate)).length} of them matching`;
    return { ...step, found, urls: fresh.map(({ hit }) => hit.url) };
  });
}

/** The tables' rows that a result mentions, in order of first mention. */
export function entitiesIn({ hit, snippets, page }: Candidate, tables: readonly Table[]): RowRef[] {
  const text = [hit.title, ...snippets, page?.title ?? '', page?.body ?? ''].join('\n');
  return tables.flatMap((table) =>
    [...new Set(table.mentions(text).map(({ entity }) => entity))].map((row) => {
      const { id, name } = table.entity(row);
      return { id, name, ...(tables.length > 1 && { table: table.name }) };
    }),
  );
}

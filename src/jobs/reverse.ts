import type { Resolved } from '../config/options/call.js';
import type { ReverseOptions } from '../config/options/reverse.js';
import { readClues } from '../extract/record/clues.js';
import { evidenceOf } from '../extract/record/evidence.js';
import { readProfile } from '../extract/record/profile.js';
import { explain } from '../learn/model.js';
import type { Query } from '../model/query.js';
import type { Report } from '../model/report.js';
import type { ReverseResult } from '../model/results.js';
import { Agenda } from '../plan/reverse/agenda.js';
import { type Keyword, keywordsOf } from '../plan/reverse/keywords.js';
import { queryFor } from '../plan/reverse/operators.js';
import { ordered } from '../plan/reverse/order.js';
import { byMethod } from '../rank/pages/methods.js';
import type { JobContext } from './context.js';
import { REVERSE_METHODS } from './reverse-methods.js';
import { Pool } from './reverse-pool.js';
import { entitiesIn, plannedStep, takenSteps } from './reverse-report.js';
import { searchInWaves } from './reverse-search.js';

const NAME_ONLY =
  'The record has nothing to look for but its name, so namesakes cannot be told apart. Add a field or two that describe it.';

export async function reverse(
  record: object,
  options: Resolved<ReverseOptions>,
  context: JobContext,
): Promise<Report<ReverseResult>> {
  const { session } = context;
  const { adapt = true } = options;
  const profile = readProfile(record, options.nameField, options.ignoreFields);
  const clues = readClues(profile, options.country);
  const isNameOnly = clues.byKey.size === 0;
  for (const { code, message } of profile.warnings) session.warn(code, message);
  if (isNameOnly) session.warn('name_only', NAME_ONLY);

  // A plain method only orders the results. What matches, and so what is asked next, is still the shipped model's say.
  const { method, model = context.ranker([], 'learned').model! } = context.ranker(REVERSE_METHODS);
  const prospects = ordered(keywordsOf(profile, options.keywords), options, model.plan);
  const toQuery = (keyword?: Keyword): Query => queryFor(profile.name, keyword, options.operator);
  const learnsPhrases = adapt && !isNameOnly;
  if (options.dryRun) {
    const plan = [undefined, ...prospects]
      .slice(0, session.queriesLeft())
      .map((keyword) => plannedStep(toQuery(keyword), keyword));
    return { ...session.report([]), plan, estimate: session.estimate(learnsPhrases ? options.maxCalls : plan.length) };
  }

  const tables = context.ownTable && (await context.tables());
  const pool = new Pool(clues, model);
  const search = {
    session,
    agenda: new Agenda(prospects, options.order === 'blended'),
    pool,
    learnsPhrases,
    queryFor: toQuery,
  };
  const { steps, stopped } = await searchInWaves(search, adapt);
  const ranked = method ? byMethod(method, pool.ranked()) : pool.ranked();
  const results = ranked.slice(0, options.limit).map(({ candidate, dossier, features, score, match, confidence }) => ({
    url: candidate.hit.url,
    title: candidate.hit.title || (candidate.page?.title ?? ''),
    snippet: candidate.snippets[0] ?? '',
    score,
    match,
    confidence,
    evidence: evidenceOf(candidate.hit.url, dossier, clues, profile.namePath),
    ...(tables && { entities: entitiesIn(candidate, tables) }),
    ...(options.explain && !method && { explanation: explain(model, features) }),
  }));
  return { ...session.report(results, stopped), ...(options.explain && { plan: takenSteps(steps, pool.matches()) }) };
}

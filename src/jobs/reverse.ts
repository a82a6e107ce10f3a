import type { Resolved } from '../config/options/call.js';
import type { ReverseOptions } from '../config/options/reverse.js';
import { type Clues, readClues } from '../extract/record/clues.js';
import { evidenceOf } from '../extract/record/evidence.js';
import { readProfile } from '../extract/record/profile.js';
import { explain } from '../learn/model.js';
import type { Query } from '../model/query.js';
import type { Report } from '../model/report.js';
import type { ReverseResult } from '../model/results.js';
import { type Keyword, keywordsOf } from '../plan/reverse/keywords.js';
import { queryFor } from '../plan/reverse/operators.js';
import { ordered } from '../plan/reverse/order.js';
import { Agenda } from '../plan/reverse/planner.js';
import { METHOD_SCORES } from '../rank/pages/methods.js';
import type { JobContext } from './context.js';
import { REVERSE_METHODS, type ReverseMethod } from './reverse-methods.js';
import { Pool, type Scored } from './reverse-pool.js';
import { entitiesIn, plannedStep, takenSteps } from './reverse-report.js';
import { searchInWaves } from './reverse-search.js';

const NAME_ONLY =
  'The record has only a name, so its namesakes cannot be told apart. Add a field or two that describe it.';

function underMethod(method: ReverseMethod, ranked: readonly Scored[], clues: Clues): Scored[] {
  const found = METHOD_SCORES.engine(ranked, clues);
  const scores = METHOD_SCORES[method](ranked, clues);
  return [...ranked.keys()]
    .sort((a, b) => scores[b]! - scores[a]! || found[b]! - found[a]!)
    .map((i) => ({ ...ranked[i]!, score: scores[i]! }));
}

export async function reverse(
  record: object,
  options: Resolved<ReverseOptions>,
  context: JobContext,
): Promise<Report<ReverseResult>> {
  const { session } = context;
  const profile = readProfile(record, options.nameField);
  for (const { code, message } of profile.warnings) session.warn(code, message);
  if (profile.attributes.length === 0) session.warn('name_only', NAME_ONLY);
  // A plain method only orders the results. What matches, and so what is asked next, is still the shipped model's say.
  const { method, model = context.ranker([], 'learned').model! } = context.ranker(REVERSE_METHODS);
  const prospects = ordered(keywordsOf(profile, options.keywords), options, model.plan);
  const toQuery = (keyword?: Keyword): Query => queryFor(profile.name, keyword, options.operator);
  if (options.dryRun) {
    const plan = [undefined, ...prospects]
      .slice(0, session.queriesLeft())
      .map((keyword) => plannedStep(toQuery(keyword), keyword));
    return { ...session.report([]), plan, estimate: session.estimate(options.adapt ? options.maxCalls : plan.length) };
  }

  const tables = context.ownTable ? await context.tables() : undefined;
  const clues = readClues(profile, options.country);
  const pool = new Pool(clues, model);
  const { steps, stopped } = await searchInWaves(
    { session, agenda: new Agenda(prospects), pool, clues, queryFor: toQuery },
    options,
  );
  const ranked = method ? underMethod(method, pool.ranked(), clues) : pool.ranked();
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
  return { ...session.report(results, stopped), ...(options.explain && { plan: takenSteps(steps, ranked) }) };
}

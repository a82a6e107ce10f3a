import { createAnnotator } from '../extract/annotate.js';
import { resolveTypes } from '../language/types.js';
import { sum } from '../model/collections.js';
import { queryText } from '../model/query.js';
import type { PlanStep, StopReason } from '../model/report.js';
import type { Answer, Session } from '../model/session.js';
import { Planner } from '../plan/query/planner.js';
import { readPages } from './pages.js';
import { Harvest } from './query-harvest.js';
import { matchersFor, type Retriever } from './query-retrieval.js';
import { UNANSWERED } from './unanswered.js';

/** Rounds in a row that may bring no new page before searching stops. */
const DRY_ROUNDS = 2;
/** Early queries find the candidates, so each weighs this many later ones when pages are shared out. */
const EARLY_WEIGHT = 3;

/** The part of the remaining pages that a round of `sent` queries may read, out of the `left` that the budget allowed. */
function pageShare(sent: number, left: number): number {
  return (EARLY_WEIGHT * sent) / (EARLY_WEIGHT * sent + left - sent);
}

async function readBest(harvest: Harvest, session: Session, count: number): Promise<void> {
  const hits = harvest.takeUnread(Math.min(count, session.pagesLeft()));
  if (hits.length > 0) harvest.addPages(await readPages(hits, session));
}

function describe({ status, hits }: Answer, { pages, candidates }: { pages: number; candidates: number }): string {
  return status === 'ok'
    ? `${hits.length} results, ${pages} new; ${candidates} new candidates in the snippets`
    : UNANSWERED[status];
}

async function gather(
  planner: Planner,
  harvest: Harvest,
  session: Session,
  depth: number,
): Promise<{ plan: PlanStep[]; stopped: StopReason }> {
  const plan: PlanStep[] = [];
  for (let barren = 0; barren < DRY_ROUNDS; ) {
    const left = session.queriesLeft();
    const steps = planner.next(harvest.findings(), Math.max(1, left));
    if (steps.length === 0) return { plan, stopped: 'done' };
    if (left === 0 && plan.length > 0) return { plan, stopped: 'budget' };
    const answers = await session.search(steps.map(({ terms }) => ({ terms })));
    const gains = answers.map((answer) => harvest.addHits(answer.hits));
    for (const [i, answer] of answers.entries()) {
      plan.push({ text: queryText(answer.query), reason: steps[i]!.reason, found: describe(answer, gains[i]!) });
      if (answer.status === 'ok') planner.heard(steps[i]!, answer.hits.length, depth);
    }
    if (answers.every(({ status }) => status === 'failed')) return { plan, stopped: 'done' };
    await readBest(harvest, session, Math.ceil(session.pagesLeft() * pageShare(steps.length, left)));
    if (sum(gains.map(({ pages }) => pages)) > 0) barren = 0;
    else if (answers.some(({ hits }) => hits.length > 0)) barren++;
  }
  return { plan, stopped: 'dry' };
}

/** Retrieval through keyword search: it uses only ranked results, snippets and page text. */
export const throughSearch: Retriever = async (task) => {
  const { session } = task.context;
  const vocabulary = await task.context.vocabulary();
  const query = resolveTypes(task.query, createAnnotator(vocabulary).types);
  const annotator = createAnnotator(vocabulary, new Set(query.variables.map(({ type }) => type)));
  const matchers = matchersFor(query, task, annotator);
  const planner = new Planner(
    query,
    matchers.map(({ forms }) => forms),
  );
  if (task.options.dryRun) {
    const most = session.queriesLeft();
    const plan = planner.outline(most).map((step) => ({ text: queryText(step), reason: step.reason }));
    return { plan, estimate: session.estimate(most) };
  }
  const harvest = new Harvest(query, annotator, matchers);
  const { plan, stopped } = await gather(planner, harvest, session, task.options.depth);
  await readBest(harvest, session, Infinity);
  const { relations } = harvest.findings();
  return {
    relations,
    collection: harvest.collection(),
    plan,
    stopped,
    crowded: matchers.some(({ crowded }) => crowded),
  };
};

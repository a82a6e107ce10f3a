import type { Resolved } from '../config/options/call.js';
import type { ReverseOptions } from '../config/options/reverse.js';
import type { Clues } from '../extract/record/clues.js';
import type { Candidate } from '../extract/record/dossier.js';
import type { Query } from '../model/query.js';
import type { StopReason } from '../model/report.js';
import type { Answer, Session } from '../model/session.js';
import { distinctivePhrases } from '../plan/reverse/feedback.js';
import type { Keyword } from '../plan/reverse/keywords.js';
import { type Agenda, isDry, type Yield } from '../plan/reverse/planner.js';
import { hostOf } from '../text/url-key.js';
import { readPages } from './pages.js';
import type { Pool } from './reverse-pool.js';

/** Queries sent side by side. More would be faster, and would leave less to learn from between waves. */
const WAVE = 4;
/** A large budget is spent in larger waves, since the whole pool is ranked again after each. */
const MOST_WAVES = 10;

/** A query that was sent, and the results that it was first to find. */
export interface Step {
  keyword?: Keyword;
  answer: Answer;
  fresh: Candidate[];
}

export interface Search {
  session: Session;
  agenda: Agenda;
  pool: Pool;
  clues: Clues;
  queryFor(keyword?: Keyword): Query;
}

function yieldsOf(steps: readonly Step[], pool: Pool): Yield[] {
  const matches = new Set(
    pool
      .ranked()
      .filter(({ match }) => match)
      .map(({ candidate }) => candidate),
  );
  const counts = (candidate: Candidate): boolean =>
    matches.has(candidate) || (candidate.hit.title === '' && candidate.snippets.length === 0 && !candidate.page);
  return steps.map(({ keyword, answer, fresh }) => ({
    keyword,
    status: answer.status,
    fresh: fresh.length,
    gained: fresh.filter(counts).length,
  }));
}

/** Reads the best results that have not been tried, which are the ones that the user will see. */
function pageReader({ session, pool }: Search): (count: number) => Promise<void> {
  const tried = new Set<Candidate>();
  return async (count) => {
    const untried = count > 0 ? pool.ranked().filter(({ candidate }) => !tried.has(candidate)) : [];
    const chosen = untried.slice(0, count).map(({ candidate }) => candidate);
    for (const candidate of chosen) tried.add(candidate);
    if (chosen.length > 0)
      pool.addPages(
        await readPages(
          chosen.map(({ hit }) => hit),
          session,
        ),
      );
  };
}

function learnPhrases({ agenda, pool, clues }: Search): void {
  const pages = pool.ranked().map(({ candidate, dossier, confidence }) => ({
    site: hostOf(candidate.hit.url),
    confidence,
    phrases: dossier.phrases,
  }));
  agenda.add(distinctivePhrases(pages, (stem) => clues.byKey.has(stem)));
}

/** Plans, fetches, extracts and ranks in waves, until the keywords, the new matches or the budget run out. */
export async function searchInWaves(
  search: Search,
  { adapt }: Resolved<ReverseOptions>,
): Promise<{ steps: Step[]; stopped: StopReason }> {
  const { session, agenda, pool, queryFor } = search;
  const steps: Step[] = [];
  const readBest = pageReader(search);
  const size = adapt ? Math.max(WAVE, Math.ceil(Math.min(session.queriesLeft(), agenda.size) / MOST_WAVES)) : Infinity;
  const room = (): number => Math.min(size, session.queriesLeft());
  let wave: (Keyword | undefined)[] = [undefined, ...agenda.take(Math.max(0, room() - 1), [])];
  let stopped: StopReason | undefined;
  while (!stopped) {
    const answers = await session.search(wave.map(queryFor));
    const before = steps.length;
    for (const [i, answer] of answers.entries())
      steps.push({ keyword: wave[i], answer, fresh: pool.addHits(steps.length, answer.hits) });
    // Some of the page budget is kept for what later waves find.
    if (adapt && steps.slice(before).some(({ fresh }) => fresh.length > 0))
      await readBest(Math.ceil(session.pagesLeft() / 3));
    if (adapt) learnPhrases(search);
    const yields = yieldsOf(steps, pool);
    if (agenda.size === 0) stopped = 'done';
    else if (adapt && isDry(yields)) stopped = 'dry';
    else if (room() === 0 || answers.some(({ status }) => status === 'skipped')) stopped = 'budget';
    else wave = agenda.take(room(), yields);
  }
  await readBest(session.pagesLeft());
  return { steps, stopped };
}

import { type Candidate, hasText } from '../extract/record/dossier.js';
import type { Query } from '../model/query.js';
import type { StopReason } from '../model/report.js';
import type { Answer, Session } from '../model/session.js';
import { type Agenda, isDry, waveSize, type Yield } from '../plan/reverse/agenda.js';
import { distinctivePhrases } from '../plan/reverse/feedback.js';
import type { Keyword } from '../plan/reverse/keywords.js';
import { readPages } from './pages.js';
import type { Pool } from './reverse-pool.js';

/** The share of the remaining page budget that a wave may spend. The rest is kept for what later waves find. */
const PAGES_A_WAVE = 1 / 3;

/** A query that was sent, and the results that it was first to find. */
export interface Step {
  keyword?: Keyword;
  answer: Answer;
  fresh: Candidate[];
}

interface Search {
  session: Session;
  agenda: Agenda;
  pool: Pool;
  /** False for a name alone, where phrases would only bring more of whichever bearer came first. */
  learnsPhrases: boolean;
  queryFor(keyword?: Keyword): Query;
}

function yieldsOf(steps: readonly Step[], pool: Pool): Yield[] {
  const matches = pool.matches();
  const counts = (candidate: Candidate): boolean => matches.has(candidate) || !hasText(candidate);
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
    const hits = chosen.map(({ hit }) => hit);
    if (hits.length > 0) pool.addPages(await readPages(hits, session));
  };
}

/** Why to stop after a wave, if at all. Providers that failed a whole wave are not worth another. */
function stopReason({ session, agenda }: Search, wave: readonly Step[], dry: boolean): StopReason | undefined {
  const statuses = wave.map(({ answer }) => answer.status);
  if (agenda.size === 0 || statuses.every((status) => status === 'failed')) return 'done';
  if (dry) return 'dry';
  return session.queriesLeft() === 0 || statuses.includes('skipped') ? 'budget' : undefined;
}

async function send(
  { session, pool, queryFor }: Search,
  keywords: readonly (Keyword | undefined)[],
  sent: number,
): Promise<Step[]> {
  const answers = await session.search(keywords.map(queryFor));
  return answers.map((answer, i) => {
    const keyword = keywords[i];
    const asked = keyword && keyword.source !== 'alias' ? keyword.text : '';
    return { keyword, answer, fresh: pool.addHits(sent + i, asked, answer.hits) };
  });
}

/** Plans, fetches, extracts and ranks in waves, until the keywords, the new matches or the budget run out. */
export async function searchInWaves(search: Search, adapt: boolean): Promise<{ steps: Step[]; stopped: StopReason }> {
  const { session, agenda, pool } = search;
  const steps: Step[] = [];
  const readBest = pageReader(search);
  const room = (): number => Math.min(adapt ? waveSize(steps.length) : Infinity, session.queriesLeft());
  let keywords = [undefined, ...agenda.take(Math.max(0, room() - 1), [])];
  for (;;) {
    const wave = await send(search, keywords, steps.length);
    steps.push(...wave);
    if (adapt && wave.some(({ fresh }) => fresh.length > 0)) {
      await readBest(Math.ceil(session.pagesLeft() * PAGES_A_WAVE));
      if (search.learnsPhrases) agenda.learn(distinctivePhrases(pool.ranked()));
    }
    const yields = adapt ? yieldsOf(steps, pool) : [];
    const stopped = stopReason(search, wave, isDry(yields));
    if (stopped) {
      await readBest(session.pagesLeft());
      return { steps, stopped };
    }
    keywords = agenda.take(room(), yields);
  }
}

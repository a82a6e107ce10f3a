import type { CallOptions, Resolved } from '../config/options/call.js';
import type { Report } from '../model/report.js';
import type { SearchResult } from '../model/results.js';
import type { JobContext } from './context.js';
import { dryRunReport, planWords } from './words.js';

export async function search(
  words: string,
  options: Resolved<CallOptions>,
  { session }: JobContext,
): Promise<Report<SearchResult>> {
  const query = planWords(words);
  if (options.dryRun) return dryRunReport(session, query);
  const hits = (await session.search([query])).flatMap((answer) => answer.hits).slice(0, options.limit);
  return session.report(
    hits.map(({ url, title, snippet, score, providers }) => ({ url, title, snippet, score, providers })),
  );
}

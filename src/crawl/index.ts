import type { CrawlOptions } from './options.js';
import type { CrawlJobs, CrawlLine } from './types.js';

export type { CrawlLine, CrawlOptions };

/**
 * Runs many jobs into the folder `options.out`, and yields each job's line: first those of earlier runs, then the rest
 * as they finish. The loop ends only when every job has a line. A crawl that pauses throws an `EntrawlError` such as
 * `budget_spent`; then, as after leaving the loop early, the same call resumes it.
 *
 * @example
 * for await (const line of crawl('companies.xlsx', { out: 'research', providers: ['brave'], totalCost: 40 })) {
 *   console.log(line.id, line.error ? line.error.message : line.results[0]);
 * }
 */
export async function* crawl(jobs: CrawlJobs, options: CrawlOptions): AsyncGenerator<CrawlLine, void> {
  yield* (await import('./crawl.js')).crawlLines(jobs, options);
}

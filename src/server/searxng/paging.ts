import type { OpenClient } from '../../client/client.js';
import type { Ceilings } from '../../client/requests/allowance.js';
import { overCeiling } from '../../client/requests/schema.js';
import type { CallOptions } from '../../config/options/call.js';
import { roundDollars } from '../../fetch/budget.js';
import { EntrawlError } from '../../model/errors.js';
import type { Report, Usage } from '../../model/report.js';
import type { SearchResult } from '../../model/results.js';
import { urlKey } from '../../text/url-key.js';

/** Results from each provider. As in SearXNG, a page holds every provider's page, so several make it longer. */
const PAGE_SIZE = 10;

type Page = Report<SearchResult>;

function budgetSpent(): EntrawlError {
  return new EntrawlError('budget_spent', "The server's budget for one request does not reach this page.");
}

function leftAfter({ calls, cost }: Usage, { maxCalls, maxCost }: Ceilings): CallOptions {
  if (calls >= maxCalls) throw budgetSpent();
  return { maxCalls: maxCalls - calls, maxCost: maxCost && Math.max(0, roundDollars(maxCost - cost)) };
}

/** Deeper results reorder a fusion, so a later page is what a deeper search adds to a shallower one. */
async function addedBy(
  search: (own?: CallOptions) => Promise<Page>,
  before: number,
  ceilings: Ceilings,
): Promise<Page> {
  const earlier = await search({ depth: before });
  const report = await search(leftAfter(earlier.usage, ceilings));
  const seen = new Set(earlier.results.map(({ url }) => urlKey(url)));
  const usage = { ...report.usage };
  for (const name of ['calls', 'cached', 'cost'] as const) usage[name] += earlier.usage[name];
  return { ...report, usage, results: report.results.filter(({ url }) => !seen.has(urlKey(url))) };
}

/** One page of a search, counted from 1. The earlier pages are asked for again, and the cache answers. */
export async function searchPage(
  client: OpenClient,
  ceilings: Ceilings,
  { words, page, options }: { words: string; page: number; options: CallOptions },
): Promise<Page> {
  const before = (page - 1) * PAGE_SIZE;
  if (before >= ceilings.depth) {
    throw new EntrawlError('limit_exceeded', overCeiling(`The depth of page ${page}`, ceilings.depth, '--depth'));
  }
  const depth = Math.min(before + PAGE_SIZE, ceilings.depth);
  const { length: providers } = client.providers;
  const search = (own?: CallOptions): Promise<Page> =>
    client.search(words, { ...options, depth, limit: depth * providers, ...own });
  if (page === 1) return search();
  // Filtering by domain can shorten the earlier pages, and then they cannot just be counted off either.
  const { includeDomains, excludeDomains } = client.settings.forJob('search', options);
  const counts = providers === 1 && !includeDomains && !excludeDomains;
  const report = await (counts ? search() : addedBy(search, before, ceilings));
  const results = counts ? report.results.slice(before) : report.results;
  if (results.length === 0 && report.stopped === 'budget') throw budgetSpent();
  return { ...report, results };
}

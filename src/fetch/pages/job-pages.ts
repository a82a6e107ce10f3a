import pLimit from 'p-limit';
import { entryOf, isObject, lazy } from '../../model/collections.js';
import { EntrawlError, throwIfAborted } from '../../model/errors.js';
import type { RawPage } from '../../model/page.js';
import type { DirectProvider, Provider, ProviderResult } from '../../model/provider.js';
import type { Watch } from '../../model/report.js';
import type { Hit } from '../../model/session.js';
import type { Budget } from '../budget.js';
import type { CacheUse } from '../cache/cache.js';
import { isInProcess } from '../capabilities.js';
import { failureOf } from '../search/replies.js';
import { allEnded, untilAborted, withDeadline } from '../waiting.js';

const MOST_SUPPLIED_AT_ONCE = 16;

export interface PageSource {
  /** The page, or why it cannot be had. A rejection, such as an abort or a hook's, is the job's own. */
  download(url: string, use: CacheUse & { signal: AbortSignal }): Promise<RawPage | EntrawlError>;
  timeoutMs: number;
}

interface Job extends CacheUse, Pick<Watch, 'onProgress'> {
  budget: Budget;
  signal: AbortSignal;
}

/** How a page can be had without requesting it, under the URL that its provider gave. */
type Supply = { page: RawPage } | { provider: DirectProvider; url: string };

/** A page, why it cannot be had, or nothing where its provider simply has none. */
type Attempt = RawPage | EntrawlError | undefined;

function isPage(page: unknown): page is RawPage {
  if (!isObject(page) || typeof page.url !== 'string') return false;
  return page.bytes instanceof Uint8Array || typeof page.html === 'string' || typeof page.text === 'string';
}

/** One job's result pages, within its page budget. A page is tried once, and takes its share even if it fails. */
export class JobPages {
  private readonly source: PageSource;
  private readonly job: Job;
  private readonly slots = lazy(() => pLimit(MOST_SUPPLIED_AT_ONCE));
  private readonly supplies = new Map<string, Supply[]>();
  private readonly tried = new Map<string, Promise<Attempt>>();

  constructor(source: PageSource, job: Job) {
    this.source = source;
    this.job = job;
  }

  noteResults(provider: Provider, results: Iterable<readonly [string, ProviderResult]>): void {
    if (this.job.budget.pagesLeft === 0) return;
    for (const [key, { url, title, text }] of results) {
      const supply = text ? { page: { url, title, text } } : 'page' in provider && provider.page && { provider, url };
      if (supply) entryOf(this.supplies, key, () => []).push(supply);
    }
  }

  async fetch(hits: readonly Hit[]): Promise<Map<string, RawPage>> {
    const { budget, warn } = this.job;
    for (const hit of hits) {
      if (budget.pagesLeft === 0 || this.tried.has(hit.key)) continue;
      budget.pagesLeft--;
      this.tried.set(hit.key, this.tryPage(hit));
    }
    const outcomes = await allEnded(hits.map(({ key }) => this.tried.get(key)));
    const pages = new Map<string, RawPage>();
    for (const [i, { key, url }] of hits.entries()) {
      const outcome = outcomes[i];
      if (outcome instanceof EntrawlError) warn(outcome.code, `${url}: ${outcome.message}`);
      else if (outcome) pages.set(key, outcome);
    }
    return pages;
  }

  private async tryPage({ key, url }: Hit): Promise<Attempt> {
    const { budget, onProgress } = this.job;
    const supplies = this.supplies.get(key);
    const page = await (supplies ? this.supplied(supplies) : this.source.download(url, this.job));
    if (!page || page instanceof EntrawlError) return page;
    budget.countPage();
    onProgress?.({ type: 'page', url, usage: budget.usage });
    return page;
  }

  /** It is no fault for a provider to lack a page: many recordings hold none. */
  private async supplied(supplies: readonly Supply[]): Promise<Attempt> {
    for (const supply of supplies) {
      const page = 'page' in supply ? supply.page : await this.ask(supply.provider, supply.url);
      if (page) return page;
    }
    return undefined;
  }

  private async ask(provider: DirectProvider, url: string): Promise<Attempt> {
    const { signal } = this.job;
    try {
      const supply = async (): Promise<unknown> => provider.page?.(url);
      // One on this machine may first have a large file to read, and a deadline would make its results a race.
      const page = await this.slots()(() =>
        isInProcess(provider) ? untilAborted(supply(), signal) : withDeadline(this.source.timeoutMs, signal, supply),
      );
      if (!page) return undefined;
      if (isPage(page)) return page;
      throw new Error('Its page needs a url, and bytes, html or text.');
    } catch (error) {
      throwIfAborted(signal);
      return new EntrawlError('page_unreadable', failureOf(provider, error).message);
    }
  }
}

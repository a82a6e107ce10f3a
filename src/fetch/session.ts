import type { CallOptions, Resolved } from '../config/options/call.js';
import { sum } from '../model/collections.js';
import type { RawPage } from '../model/page.js';
import type { Filters, Query } from '../model/query.js';
import type { Estimate, Report, StopReason } from '../model/report.js';
import type { Answer, Hit, Session } from '../model/session.js';
import { domainTest } from '../text/domains.js';
import { Budget } from './budget.js';
import { JobPages, type PageSource } from './pages/job-pages.js';
import type { Recorder } from './recorder.js';
import type { Chains } from './search/channel.js';
import { filtersOf, filterWarnings } from './search/filters.js';
import { forecast, type Share, shareOf } from './search/forecast.js';
import { fuse } from './search/fuse.js';
import type { Listing } from './search/listing.js';
import { type Dealer, Lane, runRounds } from './search/rounds.js';
import type { ReplyStore } from './search/store.js';
import { Tally } from './search/tally.js';
import { Warnings } from './warnings.js';

/** What a client's jobs share. */
export interface Shared {
  store: ReplyStore;
  pages: PageSource;
  /** With `record`: opens the recording, and warns the first job that does so of any terms against it. */
  recorder?(chains: Chains, warn: Session['warn']): Promise<Recorder>;
}

export class JobSession implements Session {
  private readonly chains: Chains;
  private readonly shared: Shared;
  private readonly options: Resolved<CallOptions>;
  private readonly budget: Budget;
  private readonly filters: Filters;
  private readonly dealer: Dealer;
  private readonly pages: JobPages;
  private readonly tally = new Tally();
  private readonly warnings = new Warnings();
  private readonly found = new Set<string>();
  private batches: Promise<unknown> = Promise.resolve();

  constructor(chains: Chains, options: Resolved<CallOptions> & { signal: AbortSignal }, shared: Shared) {
    const { signal, offline, refresh, onProgress } = options;
    const budget = new Budget(options);
    const job = { budget, signal, offline, refresh, warn: this.warn };
    this.chains = chains;
    this.shared = shared;
    this.options = options;
    this.budget = budget;
    this.filters = filtersOf(options);
    this.dealer = { ...job, store: shared.store, filters: this.filters, ended: (listing) => this.announce(listing) };
    this.pages = new JobPages(shared.pages, { ...job, onProgress });
    for (const { code, message } of chains.flat().flatMap(({ provider }) => provider.warnings ?? []))
      this.warn(code, message);
  }

  /** Batches take turns, or their order in the budget would be a race. */
  search(queries: readonly Query[], { depth = this.options.depth } = {}): Promise<Answer[]> {
    const answers = this.batches.then(() => this.runBatch(queries, depth));
    this.batches = answers;
    return answers;
  }

  async fetchPages(hits: readonly Hit[]): Promise<Map<string, RawPage>> {
    const pages = await this.pages.fetch(hits);
    const recorder = await this.recorder();
    for (const { key, url } of hits) if (pages.has(key)) recorder?.addPage(url, pages.get(key)!);
    return pages;
  }

  /** Money counts only once it has refused a call, since a cached reply needs none. A dry run assumes no cache. */
  queriesLeft(depth = this.options.depth): number {
    const shares = this.shares(depth);
    const calls = sum(shares.map((share) => share.calls));
    if (calls === 0) return 0;
    const affordable = this.options.dryRun ? this.estimate(this.budget.callsLeft).calls : this.budget.callsLeft;
    return Math.max(0, Math.ceil(affordable / calls));
  }

  pagesLeft(): number {
    return this.budget.pagesLeft;
  }

  estimate(queries: number): Estimate {
    return forecast(this.shares(this.options.depth), queries, new Budget(this.options));
  }

  readonly warn = (code: string, message: string): void => this.warnings.add(code, message);

  report<Result>(results: Result[], stopped: StopReason = 'done'): Report<Result> {
    const { fault, complete, cut, queries } = this.tally;
    if (fault) throw fault;
    // A job cannot tell running out of providers from running out of budget.
    const ranOutOfProviders = stopped === 'budget' && this.budget.callsLeft > 0 && this.shares(1).length === 0;
    return {
      results,
      complete,
      stopped: cut ? 'budget' : ranOutOfProviders ? 'done' : stopped,
      warnings: this.warnings.list(),
      usage: this.budget.usage,
      queries: [...queries],
    };
  }

  private recorder(): Promise<Recorder> | undefined {
    return this.shared.recorder?.(this.chains, this.warn);
  }

  private shares(depth: number): Share[] {
    return this.chains.flatMap((chain) => {
      const channel = chain.find((other) => !this.tally.lost.has(other));
      return channel ? shareOf(channel, this.filters, depth) : [];
    });
  }

  private async runBatch(queries: readonly Query[], depth: number): Promise<Answer[]> {
    const lanes = queries.map((query) => this.chains.map((chain) => new Lane(chain, query, this.filters, depth)));
    // Opened first, so that a folder which cannot be written costs nothing.
    const recorder = await this.recorder();
    await runRounds(lanes.flat(), this.dealer);
    const listings = lanes.map((own) => own.flatMap((lane) => lane.listings));
    for (const listing of listings.flat()) recorder?.addSearch(listing, { depth, ...this.filters });
    return queries.map((query, i) => this.answerOf(query, listings[i]!));
  }

  private answerOf(query: Query, listings: readonly Listing[]): Answer {
    for (const listing of listings) {
      const notices = listing.answered ? filterWarnings(listing.channel, this.filters) : [];
      for (const notice of notices) this.warn('filter_ignored', notice);
      for (const { code, message } of listing.warnings) this.warn(code, message);
      this.tally.add(listing);
      this.pages.noteResults(listing.channel.provider, listing.results);
    }
    const allows = domainTest(this.filters);
    const rankings = listings.map(({ channel, results }) => ({
      provider: channel.name,
      weight: channel.weight,
      results: [...results].filter(([, { url }]) => allows(url)),
    }));
    return { query, status: statusOf(listings), hits: fuse(rankings) };
  }

  private announce({ record, results }: Listing): void {
    const { onProgress } = this.options;
    if (!onProgress || !record) return;
    for (const key of results.keys()) this.found.add(key);
    onProgress({ type: 'query', query: record, found: this.found.size, usage: this.budget.usage });
  }
}

function statusOf(listings: readonly Listing[]): Answer['status'] {
  if (listings.some(({ answered }) => answered)) return 'ok';
  if (listings.some(({ error }) => error)) return 'failed';
  return listings.some(({ replies }) => replies.length > 0) ? 'miss' : 'skipped';
}

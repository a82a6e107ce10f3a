import type { RawPage } from './page.js';
import type { HttpRequest } from './provider.js';
import type { Query } from './query.js';
import type { Estimate, Report, StopReason } from './report.js';

/** One page in the fused results of one query. */
export interface Hit {
  /** As the provider gave it. */
  url: string;
  /** The same for every spelling of the URL. */
  key: string;
  title: string;
  snippet: string;
  /** From 1. */
  rank: number;
  /** Weighted reciprocal rank over the providers. */
  score: number;
  providers: string[];
}

export interface Answer {
  query: Query;
  /** Only `ok` says anything about the web. `skipped`: the budget did not reach this query. */
  status: 'ok' | 'miss' | 'failed' | 'skipped';
  hits: Hit[];
}

/** One job's view of the web: the fetcher, under that job's options, budget and signal. */
export interface Session {
  /**
   * Sends the queries side by side, and answers in their order. The budget is dealt out in that order too, whatever
   * the timing, so results are the same on every run. A provider's failure is an answer; only an abort rejects.
   */
  search(queries: readonly Query[], options?: { depth?: number }): Promise<Answer[]>;
  /** The hits' pages by `key`, in order until the page budget ends. A page that cannot be had is a warning. */
  fetchPages(hits: readonly Hit[]): Promise<Map<string, RawPage>>;
  /** How many more queries the budget allows at this depth; 0 when no provider is left to ask. */
  queriesLeft(depth?: number): number;
  pagesLeft(): number;
  /** The most that this many queries would spend within the budget. */
  estimate(queries: number): Estimate;
  warn(code: string, message: string): void;
  /** Throws when queries were tried and no provider answered any. A skipped query makes `stopped` `budget`. */
  report<Result>(results: Result[], stopped?: StopReason): Report<Result>;
}

export interface WebReply {
  /** After redirects. */
  url: string;
  status: number;
  contentType?: string;
  bytes: Uint8Array;
}

export interface WebOptions {
  signal?: AbortSignal;
  /** The user named this origin, so it may be on a private address. */
  trustedOrigin?: string;
  /** False when the user asked for this very request, whatever robots.txt says. */
  robots?: boolean;
  /** Never retry, since the caller does that and counts each try. */
  once?: boolean;
  /** A redirect that fails this test is refused, and not followed. */
  follows?(url: URL): boolean;
}

/** Single requests to sites: paced by host, guarded, capped and never cached. A refusal is `page_refused`. */
export interface Web {
  get(request: HttpRequest, options?: WebOptions): Promise<WebReply>;
  robotsAllow(url: string, options?: WebOptions): Promise<boolean>;
}

import type { RawPage } from './page.js';
import type { Filters, Query } from './query.js';
import type { Warning, Watch } from './report.js';

/** What a provider can do, and on what terms. */
export interface Capabilities {
  /** Most results in one call. */
  pageSize: number;
  /** Most results for one query, over all calls. */
  depth: number;
  maxQueryChars?: number;
  maxQueryWords?: number;
  operators: readonly ('phrase' | 'or')[];
  /** The filters that it applies itself. */
  filters: readonly (keyof Filters)[];
  /** US dollars a call. */
  price: number;
  /** Requests a second; 0 is no limit. */
  rate: number;
  /** Requests at once. */
  concurrency: number;
  /** How long a reply may be kept; 0 is never. */
  cacheSeconds: number;
  /** Set where the terms restrict storing results or training on them: what they say. */
  restriction?: string;
}

/** One call: one page of the results for one query. */
export interface SearchCall {
  query: Query;
  filters: Filters;
  /** Counts pages from 0. */
  page: number;
  /** Results wanted on each page; the same for every page of a query. */
  count: number;
  /** Results received on the earlier pages. */
  offset: number;
  /** The `cursor` of the reply for the page before. */
  cursor?: string;
}

export interface ProviderResult {
  url: string;
  /** Plain text, like `snippet`. */
  title: string;
  snippet: string;
  /** The page's whole text, when the reply has it. The page is then not fetched. */
  text?: string;
}

export interface SearchReply {
  results: ProviderResult[];
  /** Whether another page may follow. Left out, any page with new results may be followed. */
  more?: boolean;
  /** Whatever the provider needs to ask for the next page. It is cached with the reply. */
  cursor?: string;
  /** Why this answer may lack results. It is used, makes the report incomplete, and is never cached. */
  degraded?: string;
  /** A recording does not hold this query. */
  miss?: boolean;
  /** What the call really cost, when the reply says. */
  cost?: number;
  warnings?: Warning[];
}

export interface HttpRequest {
  url: string;
  method?: 'GET' | 'POST';
  headers?: Record<string, string>;
  body?: string;
}

export interface HttpReply {
  status: number;
  /** Lower-case names. */
  headers: Record<string, string>;
  body: string;
}

interface ProviderBase {
  name: string;
  capabilities?: Partial<Capabilities>;
  /** Whatever else changes its results, such as an endpoint: part of the cache key. Never a secret. */
  identity?: string;
  /** Keys, which are removed from every message. */
  secrets?: readonly string[];
  /** What the report of every job that uses it should say. */
  warnings?: readonly Warning[];
  /** Awaited before each job, outside any deadline: the place to build an index once. */
  prepare?(options: Watch & { offline?: boolean }): Promise<void>;
}

/** A search API: two pure functions. The fetcher does the sending. */
export interface HttpProvider extends ProviderBase {
  request(call: SearchCall): HttpRequest;
  /** Gets every reply, whatever its status, and throws an `EntrawlError` whose code says what went wrong. */
  parse(reply: HttpReply, call: SearchCall): SearchReply;
  /** The most that one call can cost, where that is not simply `capabilities.price`. */
  price?(call: SearchCall): number;
}

/** A provider that answers by itself, as an index on disk or a user's own function does. */
export interface DirectProvider extends ProviderBase {
  search(call: SearchCall, signal: AbortSignal): SearchReply | Promise<SearchReply>;
  /** Supplies a result's page. A provider that has this never has its results' URLs requested. */
  page?(url: string): RawPage | undefined | Promise<RawPage | undefined>;
  close?(): void | Promise<void>;
}

export type Provider = HttpProvider | DirectProvider;

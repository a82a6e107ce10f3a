import type { Filters } from '../../model/query.js';
import type { Watch } from '../../model/report.js';
import { BOOLEAN, choice, integer, number, type Shape, type SpecsOf, TEXT } from '../spec.js';

/** Options that every search takes, for one call or as the client's defaults. */
export interface CallOptions extends Filters, Watch {
  /** Results returned. */
  limit?: number;
  /** Results asked of a provider for each query. */
  depth?: number;
  /** Most result pages to read; 0 is snippets only. */
  pages?: number;
  /** Bounds `usage.calls + usage.cached`, so a warm cache changes the spend and never the results. */
  maxCalls?: number;
  /** Bounds what is really spent, in US dollars. */
  maxCost?: number;
  /** A method's name or a model file. */
  ranker?: string;
  /** Adds the plan to the report, and each feature's share to each result. */
  explain?: boolean;
  /** Reports the plan and its cost, and sends nothing. */
  dryRun?: boolean;
  /** Asks again even when the cache has an answer. */
  refresh?: boolean;
  /** Uses only the cache and providers on this machine. */
  offline?: boolean;
  /** Seeds every random choice. */
  seed?: number;
}

/** The options that always have a value, since config/default.json gives one. */
export type Resolved<Options extends CallOptions> = Options &
  Required<Pick<CallOptions, 'limit' | 'depth' | 'pages' | 'maxCalls' | 'seed'>>;

const DOMAINS: Shape = {
  kind: 'list',
  of: { kind: 'text', pattern: '^[^\\s/:"\'()*]+$', expected: 'a domain such as example.org' },
};

export const WATCH_OPTIONS: SpecsOf<Watch> = {
  signal: {
    shape: { kind: 'code', expected: 'an AbortSignal', test: (value) => value instanceof AbortSignal },
    description: 'cancels the call',
  },
  onProgress: {
    shape: { kind: 'code', expected: 'a function', test: (value) => typeof value === 'function' },
    description: 'hears of each query, page and build',
  },
};

export const CALL_OPTIONS: SpecsOf<CallOptions> = {
  limit: { shape: integer(1, 1_000_000), flag: '-n, --limit <n>', description: 'results returned' },
  depth: { shape: integer(1, 1000), flag: '--depth <n>', description: 'results asked of a provider for each query' },
  pages: { shape: integer(0, 10_000), flag: '--pages <n>', description: 'most pages to read; 0 is snippets only' },
  maxCalls: { shape: integer(1), flag: '--max-calls <n>', description: 'most search calls, cached ones included' },
  maxCost: { shape: number(0), flag: '--max-cost <dollars>', description: 'most US dollars to spend' },
  ranker: { shape: TEXT, flag: '--ranker <name|file>', description: 'a ranking method or a model file' },
  explain: { shape: BOOLEAN, flag: '--explain', description: "show the plan, and each feature's share of a score" },
  dryRun: { shape: BOOLEAN, flag: '--dry-run', description: 'show the plan and its cost, and send nothing' },
  refresh: { shape: BOOLEAN, flag: '--refresh', description: 'ask again even when the cache has an answer' },
  offline: { shape: BOOLEAN, flag: '--offline', description: 'use only the cache and providers on this machine' },
  seed: { shape: integer(0), flag: '--seed <n>', description: 'seed for every random choice' },
  language: {
    shape: { kind: 'text', pattern: '^[A-Za-z]{2,3}(-[A-Za-z]{2,4})?$', expected: 'a language code such as en' },
    flag: '--language <code>',
    description: 'language of the results, such as en',
  },
  country: {
    shape: { kind: 'text', pattern: '^[A-Za-z]{2}$', expected: 'a two-letter country code such as US' },
    flag: '--country <code>',
    description: 'country to search from, and to read phone numbers in, such as US',
  },
  freshness: {
    shape: choice('day', 'week', 'month', 'year'),
    flag: '--freshness <period>',
    description: 'only pages this recent',
  },
  includeDomains: { shape: DOMAINS, flag: '--include-domain <domain>', description: 'only pages on these domains' },
  excludeDomains: { shape: DOMAINS, flag: '--exclude-domain <domain>', description: 'no pages on these domains' },
  ...WATCH_OPTIONS,
};

/** What `search`, `reverse`, `federate` and `query` resolve to. */
export interface Report<Result> {
  /** Best first. */
  results: Result[];
  /** False when a provider failed and others answered. */
  complete: boolean;
  stopped: StopReason;
  warnings: Warning[];
  usage: Usage;
  queries: QueryRecord[];
  /** With `explain` or `dryRun`: the steps taken, or those that would be. */
  plan?: PlanStep[];
  /** With `dryRun`: the most that the call would spend. */
  estimate?: Estimate;
}

/** `done`: the plan ran out. `dry`: new matches did. `budget`: calls or money did. */
export type StopReason = 'done' | 'dry' | 'budget';

export interface Warning {
  code: string;
  message: string;
}

export interface Usage {
  /** Requests sent to providers, retries and replay misses included. */
  calls: number;
  /** Requests answered from the cache. */
  cached: number;
  /** Result pages read. */
  pages: number;
  /** US dollars. */
  cost: number;
}

export interface QueryRecord {
  text: string;
  provider: string;
  status: 'ok' | 'cached' | 'miss' | 'failed';
  count: number;
}

export interface PlanStep {
  text: string;
  /** Why this step, in words. */
  reason: string;
  /** What it brought, in words. */
  found?: string;
  /** For `reverse`: the attribute that the keyword came from, and the pages that this step was first to find. */
  attribute?: string;
  urls?: string[];
}

export interface Estimate {
  calls: number;
  cost: number;
  /** The least time that the providers' rates allow for these calls. */
  seconds: number;
}

export type Progress =
  /** A provider answered a query. `found` counts the distinct pages seen so far. */
  | { type: 'query'; query: QueryRecord; found: number; usage: Usage }
  | { type: 'page'; url: string; usage: Usage }
  /** An index or a table is being built. The last event of a `label` has `done` equal to `total`. */
  | { type: 'build'; label: string; done: number; total?: number };

/** How a caller follows long work, and stops it. */
export interface Watch {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

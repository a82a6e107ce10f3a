import type { EntrawlError, ErrorCode } from '../model/errors.js';

/** Ways for a crawl or a server to widen the fetcher's limits beyond one call or one process, and to watch it. */
export interface FetchHooks {
  /** In place of the process's own pacing: resolves when a request to `key` (a provider or a host) may start. */
  pace?(key: string, rate: number, signal: AbortSignal): Promise<void>;
  /** Hears that a request to `key` has been written, which may be well after `pace` let it go. */
  sent?(key: string): void;
  /** Hears of each failed request to a provider, and for how long the provider is now set aside: 0 if it is not. */
  failed?(provider: string, error: EntrawlError, asideMs: number): void;
  /** A budget over many calls. Asked before every request to a provider, retries included. */
  ledger?: {
    /** False refuses: nothing is sent, and the job rejects with `budget_spent`. A rejection is the job's too. */
    reserve(cost: number): Promise<boolean>;
    /** Gives back what was reserved and not spent. `cost` is negative when a reply cost more than its price. */
    refund(unused: { calls: number; cost: number }): Promise<void>;
  };
  /** Replies kept whatever the cache settings, so that a job which is run again pays for none twice. */
  journal?: {
    get(key: string): Promise<string | undefined>;
    /** Awaited before the reply is used. A rejection is the job's too. */
    set(key: string, reply: string): Promise<void>;
  };
  /** Hears of every request to a provider, and every cache hit, once it has ended. */
  observe?(call: {
    provider: string;
    status: 'ok' | 'cached' | 'miss' | 'failed';
    code?: ErrorCode;
    seconds: number;
    cost: number;
  }): void;
}

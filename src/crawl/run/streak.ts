import type { Fault } from '../types.js';

const LEAST = { failures: 5, ms: 10_000 };
const LONGEST_WAIT_MS = 300_000;

/**
 * Calls off the running jobs when every provider has only failed for a while. Under throttling, their retries would
 * queue for many minutes before any job could tell the crawl of it.
 */
export class Streak {
  private controller = new AbortController();
  private current?: { since: number; failures: number; providers: Set<string> };

  /** Its reason, once aborted, is a `Stall`. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  end(): void {
    this.current = undefined;
  }

  extend(provider: string, trouble: Fault, providerCount: number): void {
    this.current ??= { since: Date.now(), failures: 0, providers: new Set() };
    const { current, controller } = this;
    const ms = Date.now() - current.since;
    current.failures++;
    current.providers.add(provider);
    if (current.failures < LEAST.failures || ms < LEAST.ms || current.providers.size < providerCount) return;
    this.controller = new AbortController();
    // To wait for as long as it has lasted doubles the wait each time.
    controller.abort({ trouble, waitMs: Math.min(ms, LONGEST_WAIT_MS) } satisfies Stall);
  }
}

export interface Stall {
  trouble: Fault;
  waitMs: number;
}

import pLimit, { type LimitFunction } from 'p-limit';
import { type EntrawlError, throwIfAborted } from '../../model/errors.js';
import type { FetchHooks } from '../hooks.js';
import { untilAborted } from '../waiting.js';
import { Health } from './health.js';
import { Pacer } from './pacer.js';
import type { Advice } from './rate-headers.js';
import { LONGEST_WAIT_MS } from './retry.js';

interface Terms {
  rate: number;
  concurrency: number;
  /** Failures in a row that set it aside. */
  mostStrikes: number;
}

/** All that a request to one provider or host must get past: the cap on requests at once, the pace, and its health. */
export class Gate {
  readonly health: Health;
  readonly pacer: Pacer;
  private readonly key: string;
  private readonly hooks: FetchHooks;
  private readonly slots: LimitFunction;
  private rate: number;

  constructor(key: string, { rate, concurrency, mostStrikes }: Terms, hooks: FetchHooks) {
    this.key = key;
    this.hooks = hooks;
    this.rate = rate;
    this.health = new Health(mostStrikes);
    // Under shared pacing, the pacer is left with only the pauses and slowing that replies ask for.
    this.pacer = new Pacer(hooks.pace ? 0 : rate);
    this.slots = pLimit(concurrency);
  }

  get busy(): boolean {
    return this.slots.activeCount + this.slots.pendingCount > 0;
  }

  /** Runs `work` in a free slot. An abort rejects at once, and the work is dropped when its place comes up. */
  enter<Value>(signal: AbortSignal, work: () => Promise<Value>): Promise<Value> {
    let started = false;
    const working = this.slots(() => {
      throwIfAborted(signal);
      started = true;
      return work();
    });
    // Work that has begun follows the signal itself, and must get to settle its accounts.
    return untilAborted(working, signal).catch((error: unknown) => (started ? working : Promise.reject(error)));
  }

  /** Resolves when a request may start. */
  async turn(signal: AbortSignal): Promise<void> {
    await untilAborted(this.pacer.turn(signal), signal);
    if (this.hooks.pace && this.rate > 0) await untilAborted(this.hooks.pace(this.key, this.rate, signal), signal);
  }

  readonly sent = (): void => {
    this.pacer.sent();
    this.hooks.sent?.(this.key);
  };

  /** Follows what a reply's headers ask for. */
  heed({ waitMs, rate }: Advice): void {
    if (waitMs !== undefined && waitMs <= LONGEST_WAIT_MS) this.pacer.pause(waitMs);
    if (rate === undefined) return;
    this.rate = Math.min(this.rate || rate, rate);
    if (!this.hooks.pace) this.pacer.limitTo(rate);
  }

  succeeded(): void {
    this.health.succeeded();
    this.pacer.speedUp();
  }

  failed(error: EntrawlError, startedAt: number): void {
    this.health.failed(error, startedAt);
    this.heed({ waitMs: error.retryAfterMs });
    if (error.code === 'rate_limited') this.pacer.slowDown(error.retryAfterMs);
  }
}

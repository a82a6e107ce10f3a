import { EntrawlError } from '../model/errors.js';

const MOST_AT_ONCE = 512;
const WINDOW_MS = 1000;

const refusal = (message: string): EntrawlError =>
  new EntrawlError('rate_limited', message, { retryAfterMs: WINDOW_MS });

/** Refuses, and never queues, the requests past an address's rate or past what the server holds at once. */
export class Throttle {
  private readonly perSecond: number;
  /** Requests by address in this second. Starting afresh each second keeps it small. */
  private readonly counts = new Map<string | undefined, number>();
  private windowEnd = 0;

  constructor(perSecond: number) {
    this.perSecond = perSecond;
  }

  admit(address: string | undefined, open: number): void {
    const now = performance.now();
    if (now >= this.windowEnd) {
      this.counts.clear();
      this.windowEnd = now + WINDOW_MS;
    }
    const count = (this.counts.get(address) ?? 0) + 1;
    this.counts.set(address, count);
    if (count > this.perSecond) {
      throw refusal(`Over ${this.perSecond} requests came in one second. Slow down, or raise --request-rate.`);
    }
    if (open > MOST_AT_ONCE) throw refusal(`The server is busy with ${MOST_AT_ONCE} requests. Try again shortly.`);
  }
}

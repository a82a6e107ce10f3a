import { EntrawlError, type ErrorCode } from '../../model/errors.js';
import { LONGEST_WAIT_MS } from './retry.js';

/** What a failure counts for, where not 1. Faults of one query say nothing about the next. */
const STRIKES: Partial<Record<ErrorCode, number>> = { provider_setup: 3, query_rejected: 0, limit_exceeded: 0 };
const FATAL: readonly ErrorCode[] = ['bad_key', 'quota_spent'];
const REST_MS = { first: 10_000, longest: 300_000, longestAsked: 3_600_000 };

/** Sets a provider or host aside when asking again would be in vain, and lets it back after a rest. */
export class Health {
  private readonly mostStrikes: number;
  private strikes = 0;
  private struckAt = 0;
  private aside?: { error: EntrawlError; until: number };

  constructor(mostStrikes: number) {
    this.mostStrikes = mostStrikes;
  }

  /** Why nothing should be sent now, if that is so. */
  get refusal(): EntrawlError | undefined {
    if (!this.aside || Date.now() >= this.aside.until) return undefined;
    const { code, message, provider } = this.aside.error;
    return new EntrawlError(code, message, { provider, retryAfterMs: this.aside.until - Date.now() });
  }

  succeeded(): void {
    this.strikes = 0;
  }

  /** Requests that were in flight together met one fault, so only the first of them counts. */
  failed(error: EntrawlError, startedAt: number): void {
    const askedMs = error.retryAfterMs ?? 0;
    const strikes = STRIKES[error.code] ?? 1;
    if (askedMs > LONGEST_WAIT_MS) this.setAside(error, Math.min(askedMs, REST_MS.longestAsked));
    else if (FATAL.includes(error.code)) this.setAside(error, REST_MS.longest);
    else if (strikes > 0 && startedAt >= this.struckAt) {
      this.struckAt = performance.now();
      this.strikes += strikes;
      const over = this.strikes - this.mostStrikes;
      if (over >= 0) this.setAside(error, Math.min(REST_MS.first * 2 ** over, REST_MS.longest));
    }
  }

  private setAside(error: EntrawlError, ms: number): void {
    this.aside = { error, until: Math.max(Date.now() + ms, this.aside?.until ?? 0) };
  }
}

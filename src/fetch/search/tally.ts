import { EntrawlError } from '../../model/errors.js';
import type { QueryRecord } from '../../model/report.js';
import type { Channel } from './channel.js';
import type { Listing } from './listing.js';

/** How a job's queries went, as far as its report tells. */
export class Tally {
  readonly queries: QueryRecord[] = [];
  /** The providers that this job has found set aside, or too dear for the money left. */
  readonly lost = new Set<Channel>();
  complete = true;
  /** The budget refused a call. */
  cut = false;
  private answered = false;
  /** Each provider's first. */
  private readonly failures = new Map<Channel, EntrawlError>();

  add(listing: Listing): void {
    const { channel, record, error, cutBy } = listing;
    if (record) this.queries.push(record);
    if (error && !this.failures.has(channel)) this.failures.set(channel, error);
    if (listing.losesProvider) this.lost.add(channel);
    this.complete &&= !error && !listing.degraded;
    this.answered ||= listing.answered;
    this.cut ||= cutBy !== undefined;
  }

  /** Why the job has nothing to show, when "no results" would be a lie. */
  get fault(): EntrawlError | undefined {
    if (this.answered) return undefined;
    const failures = [...this.failures.values()];
    // A spent quota comes first, since a crawl should pause on it and not fail.
    const chief = failures.find(({ code }) => code === 'quota_spent') ?? failures[0];
    if (chief) {
      const { code, provider, place, retryAfterMs } = chief;
      return failures.length === 1
        ? chief
        : new EntrawlError(code, failures.map(({ message }) => message).join(' '), { provider, place, retryAfterMs });
    }
    if (!this.cut || this.queries.length > 0) return undefined;
    return new EntrawlError('budget_spent', 'The budget does not cover one search call. Raise --max-cost.');
  }
}

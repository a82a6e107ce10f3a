import { roundDollars } from '../fetch/budget.js';
import type { FetchHooks } from '../fetch/hooks.js';
import { memoize, sum } from '../model/collections.js';
import { Counter, gauge, Histogram, label } from './prometheus.js';

const providerLabel = memoize((name: string) => label('provider', name));

/** Every label is one of the server's routes, providers or statuses, so no request can add a series of its own. */
export class Metrics {
  /** Requests that have not ended. */
  open = 0;
  private readonly requests = new Counter();
  private readonly requestSeconds = new Histogram();
  private readonly calls = new Counter();
  private readonly hits = new Counter();
  private readonly dollars = new Counter();
  private readonly callSeconds = new Histogram();

  readonly observe: NonNullable<FetchHooks['observe']> = ({ provider, status, seconds, cost }) => {
    const labels = providerLabel(provider);
    if (status === 'cached') return this.hits.add(labels);
    this.calls.add(`${labels},status="${status}"`);
    this.dollars.add(labels, cost);
    this.callSeconds.add(labels, seconds);
  };

  get spent(): { calls: number; cached: number; cost: number } {
    const total = ({ values }: Counter): number => sum(values.values());
    return { calls: total(this.calls), cached: total(this.hits), cost: roundDollars(total(this.dollars)) };
  }

  /** A series that starts at zero shows its first rise; one that appears with a value does not. */
  expect(provider: string): void {
    const labels = providerLabel(provider);
    for (const status of ['ok', 'failed']) this.calls.add(`${labels},status="${status}"`, 0);
    this.hits.add(labels, 0);
    this.dollars.add(labels, 0);
  }

  answered(route: string, status: number, seconds: number): void {
    this.requests.add(`route="${route}",status="${status}"`);
    this.requestSeconds.add(`route="${route}"`, seconds);
  }

  text(): string {
    const { rss, heapUsed } = process.memoryUsage();
    return [
      this.calls.text('entrawl_provider_calls_total', 'Requests sent to a provider, retries included.'),
      this.dollars.text('entrawl_provider_cost_dollars_total', 'US dollars spent.'),
      this.hits.text('entrawl_cache_hits_total', 'Calls answered without asking the provider.'),
      this.callSeconds.text('entrawl_provider_latency_seconds', 'Time that a provider took to answer.'),
      this.requests.text('entrawl_http_requests_total', 'Requests that have ended.'),
      this.requestSeconds.text('entrawl_http_request_duration_seconds', 'Time that a request took.'),
      gauge('entrawl_http_requests_open', 'Requests that have not ended.', this.open),
      gauge('process_resident_memory_bytes', 'Resident memory.', rss),
      gauge('nodejs_heap_size_used_bytes', 'JavaScript heap in use.', heapUsed),
    ].join('');
  }
}

import pLimit from 'p-limit';
import { EntrawlError, throwIfAborted } from '../../model/errors.js';
import type { HttpRequest } from '../../model/provider.js';
import type { RawReply } from '../http/exchange.js';
import { isPrivateHost } from '../http/guard.js';
import { Gate } from '../pace/gate.js';
import { adviceOf } from '../pace/rate-headers.js';
import { retryDelayMs } from '../pace/retry.js';
import { Recent } from '../recent.js';
import type { Wiring } from '../search/channel.js';
import { sleep, untilAborted } from '../waiting.js';

const EACH_HOST = { rate: 5, concurrency: 4, mostStrikes: 4 };
const MOST_AT_ONCE = 32;
const HOSTS_REMEMBERED = 2000;
const LARGEST_PAGE = 16 * 2 ** 20;
/** One page is not worth holding a job up for longer. */
const LONGEST_RETRY_WAIT_MS = 5000;
const PASSING_STATUSES = [429, 502, 503, 504];

export interface Visit {
  signal: AbortSignal;
  /** Refuse a name that resolves to a private address. */
  guarded: boolean;
  once?: boolean;
}

/** A reply, a fault, or both: a status such as 503 is a reply to the caller and a fault to the host's health. */
interface Attempt {
  reply?: RawReply;
  fault?: EntrawlError;
}

function statusFault({ status }: RawReply, retryAfterMs?: number): EntrawlError | undefined {
  if (!PASSING_STATUSES.includes(status)) return undefined;
  const code = status === 429 ? 'rate_limited' : 'provider_failed';
  return new EntrawlError(code, `The site answered with HTTP ${status}.`, { retryAfterMs });
}

/** Single requests to sites, each host at its own pace. These slots are apart from the providers', so neither waits on the other. */
export class Hosts {
  private readonly wiring: Wiring;
  private readonly gates = new Recent<Gate>(HOSTS_REMEMBERED, (gate) => gate.busy);
  private readonly slots = pLimit(MOST_AT_ONCE);

  constructor(wiring: Wiring) {
    this.wiring = wiring;
  }

  /** Resolves to the reply, whatever its status, or to why there is none. A GET that may pass is tried once more. */
  async send(request: HttpRequest, url: URL, visit: Visit): Promise<RawReply | EntrawlError> {
    let { reply, fault } = await this.attempt(request, url, visit);
    const worthRetrying = !visit.once && fault?.code !== 'timeout' && request.method !== 'POST';
    const delayMs = fault && worthRetrying ? retryDelayMs(fault, 1) : undefined;
    if (delayMs !== undefined && (fault?.retryAfterMs ?? 0) <= LONGEST_RETRY_WAIT_MS) {
      await sleep(Math.min(delayMs, LONGEST_RETRY_WAIT_MS), visit.signal);
      ({ reply, fault } = await this.attempt(request, url, visit));
    }
    return reply ?? fault!;
  }

  limitRate(url: URL, rate: number): void {
    this.gateOf(url).heed({ rate });
  }

  private gateOf(url: URL): Gate {
    const known = this.gates.get(url.host);
    if (known) return known;
    // `rate: 0` frees the user's own machines, but never other people's sites.
    const rate = this.wiring.settings.rate === 0 && isPrivateHost(url) ? 0 : EACH_HOST.rate;
    return this.gates.set(url.host, new Gate(url.host, { ...EACH_HOST, rate }, this.wiring.hooks));
  }

  private async attempt(request: HttpRequest, url: URL, visit: Visit): Promise<Attempt> {
    const { signal, guarded } = visit;
    const transport = await this.wiring.transport();
    const gate = this.gateOf(url);
    const bounds = {
      signal,
      timeoutMs: this.wiring.settings.timeoutMs,
      maxBytes: LARGEST_PAGE,
      onSent: gate.sent,
    };
    return gate.enter(signal, async () => {
      if (!gate.health.refusal) await gate.turn(signal);
      const { refusal } = gate.health;
      if (refusal) return { fault: refusal };
      const startedAt = performance.now();
      const attempt: Attempt = {};
      try {
        attempt.reply = await untilAborted(
          this.slots(() => transport.send(request, url, bounds, guarded)),
          signal,
        );
        const advice = adviceOf(attempt.reply.headers);
        attempt.fault = statusFault(attempt.reply, advice.waitMs);
      } catch (error) {
        throwIfAborted(signal);
        if (!(error instanceof EntrawlError)) throw error;
        attempt.fault = error;
      }
      if (attempt.fault?.retryable) gate.failed(attempt.fault, startedAt);
      else gate.succeeded();
      return attempt;
    });
  }
}

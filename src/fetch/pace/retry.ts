import { EntrawlError } from '../../model/errors.js';

/** A longer wait than this is not sat out: the request fails, and says how long to wait. */
export const LONGEST_WAIT_MS = 30_000;

/** To be told to wait longer than this is to have run out of quota, and not to have gone too fast. */
const LONGEST_THROTTLE_MS = 3_600_000;

const FAULT = { attempts: 3, firstWaitMs: 200 };
const THROTTLE = { attempts: 4, firstWaitMs: 1000 };

/** The failure, with the wait that its reply's headers asked for. */
export function withWait(error: EntrawlError, advisedMs: number | undefined): EntrawlError {
  const { code, message, provider } = error;
  if (advisedMs === undefined || !(error.retryable || code === 'quota_spent')) return error;
  const retryAfterMs = Math.max(advisedMs, error.retryAfterMs ?? 0);
  const spent = code === 'rate_limited' && retryAfterMs > LONGEST_THROTTLE_MS;
  const wait = retryAfterMs > LONGEST_WAIT_MS ? ` It asks for a wait of ${Math.ceil(retryAfterMs / 60_000)} min.` : '';
  return new EntrawlError(spent ? 'quota_spent' : code, message + wait, { provider, retryAfterMs });
}

/** How long to wait after this many failed attempts, or undefined if another would be in vain. */
export function retryDelayMs(error: EntrawlError, failures: number): number | undefined {
  const { attempts, firstWaitMs } = error.code === 'rate_limited' ? THROTTLE : FAULT;
  const waitMs = error.retryAfterMs ?? firstWaitMs * 2 ** (failures - 1);
  if (!error.retryable || failures >= attempts || waitMs > LONGEST_WAIT_MS) return undefined;
  // Unseeded on purpose: processes that failed together must not come back together.
  return waitMs * (1 + Math.random() / 4);
}

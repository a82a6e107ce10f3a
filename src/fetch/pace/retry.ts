import type { EntrawlError } from '../../model/errors.js';

/** A longer wait than this is not sat out: the request fails, and says how long to wait. */
export const LONGEST_WAIT_MS = 30_000;

const FAULT = { attempts: 3, firstWaitMs: 200 };
const THROTTLE = { attempts: 4, firstWaitMs: 1000 };

/** How long to wait after this many failed attempts, or undefined if another would be in vain. */
export function retryDelayMs(error: EntrawlError, failures: number): number | undefined {
  const { attempts, firstWaitMs } = error.code === 'rate_limited' ? THROTTLE : FAULT;
  const waitMs = error.retryAfterMs ?? firstWaitMs * 2 ** (failures - 1);
  if (!error.retryable || failures >= attempts || waitMs > LONGEST_WAIT_MS) return undefined;
  // Unseeded on purpose: processes that failed together must not come back together.
  return waitMs * (1 + Math.random() / 4);
}

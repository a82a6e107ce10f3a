import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import pLimit, { type LimitFunction } from 'p-limit';
import type { FetchHooks } from '../../fetch/hooks.js';
import { Recent } from '../../fetch/recent.js';
import { sleep } from '../../fetch/waiting.js';
import { PREFIX } from './redis.js';

/** As for a single process: the network bunches requests a little. */
const MARGIN = 1.04;
/** A request counts as this late until it is known to have left. */
const PRESUMED_DELAY_MS = 1000;
const KEYS_REMEMBERED = 2000;

/** In milliseconds, by Redis's clock, so that workers' clocks need not agree. */
const NOW = "local time = redis.call('TIME'); local now = time[1] * 1000 + time[2] / 1000";

/** Grants a turn if it is a gap after the last, and the sliding window has room. Otherwise says how long to wait. */
const TAKE = `${NOW}
  local gap, most = tonumber(ARGV[1]), tonumber(ARGV[2])
  local window = math.ceil(gap * most)
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now - window)
  local wait = tonumber(redis.call('GET', KEYS[2]) or 0) - now
  if redis.call('ZCARD', KEYS[1]) >= most then
    wait = math.max(wait, math.min(gap, redis.call('ZRANGE', KEYS[1], 0, 0, 'WITHSCORES')[2] + window - now))
  end
  if wait > 0 then return math.ceil(wait) end
  redis.call('ZADD', KEYS[1], now + ${PRESUMED_DELAY_MS}, ARGV[3])
  redis.call('PEXPIRE', KEYS[1], window + ${PRESUMED_DELAY_MS} + 60000)
  redis.call('SET', KEYS[2], now + gap + math.max(wait, -gap / 2), 'PX', window)
  return 0`;

const STAMP = `${NOW}; redis.call('ZADD', KEYS[1], 'XX', now, ARGV[1])`;

interface Line {
  queue: LimitFunction;
  /** Turns that were granted, and whose requests have not left yet. */
  unsent: { turn: string; at: number }[];
}

/**
 * One rate for each provider and host, over all workers. A fixed window would let twice the rate through at its edge,
 * and spacing alone would let a slow worker's request land among later ones; so turns count from when they were sent.
 */
export function sharedPace(redis: Redis): Required<Pick<FetchHooks, 'pace' | 'sent'>> {
  const lines = new Recent<Line>(KEYS_REMEMBERED, ({ queue }) => queue.activeCount > 0);
  const keysOf = (key: string): string[] => [`${PREFIX}:pace:{${key}}:turns`, `${PREFIX}:pace:{${key}}:next`];
  return {
    pace: (key, rate, signal) => {
      const line = lines.get(key) ?? lines.set(key, { queue: pLimit(1), unsent: [] });
      return line.queue(async () => {
        const turn = randomUUID();
        const terms = [(1000 / rate) * MARGIN, Math.max(1, Math.floor(rate)), turn];
        for (let waitMs = 1; waitMs > 0; ) {
          signal.throwIfAborted();
          waitMs = Number(await redis.eval(TAKE, 2, ...keysOf(key), ...terms));
          if (waitMs > 0) await sleep(waitMs, signal);
        }
        // A request that could not connect was never sent, and its turn must not be taken for a later one's.
        line.unsent = [
          ...line.unsent.filter(({ at }) => Date.now() - at < PRESUMED_DELAY_MS),
          { turn, at: Date.now() },
        ];
      });
    },
    sent: (key) => {
      const oldest = lines.get(key)?.unsent.shift();
      // If this is lost, the turn only counts for longer.
      if (oldest) redis.eval(STAMP, 2, ...keysOf(key), oldest.turn).catch(() => {});
    },
  };
}

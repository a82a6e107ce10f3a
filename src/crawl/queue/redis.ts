import { Redis, type RedisOptions } from 'ioredis';
import { isRedisUrl } from '../../config/folders.js';
import { EntrawlError, messageOf } from '../../model/errors.js';

/** Part of every key, so that a release which changes the messages never meets this one's. */
export const PREFIX = 'entrawl-crawl-v1';
export const QUEUE_NAME = 'jobs';

const DEADLINE_MS = 5000;
const RECONNECT_MS = 500;

/** Names only the host, since the URL may hold a password. */
export function queueFault(url: string, error: unknown): EntrawlError {
  if (error instanceof EntrawlError) return error;
  const reason = messageOf(error) || 'no connection';
  const message = `Redis at ${new URL(url).host} cannot be used (${reason}). Check that it is running, and --queue.`;
  return new EntrawlError('queue_unavailable', message);
}

/**
 * Fails at once if Redis is not there now, and reconnects for ever after that. Every command has a deadline, and none
 * is sent twice, since a refund must not be.
 */
export async function connect(url: string, overrides: RedisOptions = {}): Promise<Redis> {
  if (!isRedisUrl(url) || !URL.canParse(url)) {
    throw new EntrawlError('invalid_option', '--queue needs a URL such as redis://localhost:6379.');
  }
  const redis = new Redis(url, {
    lazyConnect: true,
    connectTimeout: DEADLINE_MS,
    commandTimeout: DEADLINE_MS,
    disconnectTimeout: 0,
    maxRetriesPerRequest: null,
    autoResendUnfulfilledCommands: false,
    retryStrategy: () => RECONNECT_MS,
    ...overrides,
  });
  let cause: unknown;
  redis.on('error', (error) => {
    cause = error;
  });
  try {
    await redis.connect();
    return redis;
  } catch (error) {
    redis.disconnect();
    throw queueFault(url, cause ?? error);
  }
}

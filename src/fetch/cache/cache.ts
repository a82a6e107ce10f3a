import type Keyv from 'keyv';
import { cachePlace, isRedisUrl } from '../../config/folders.js';
import type { ResolvedClient } from '../../config/settings.js';
import { EntrawlError, messageOf } from '../../model/errors.js';
import { fixFor } from './format.js';

/** How long a cache that has failed is left alone, so that each request does not wait for it again. */
const REST_MS = 30_000;

/** How one job uses the cache. */
export interface CacheUse {
  offline?: boolean;
  refresh?: boolean;
  warn(code: string, message: string): void;
}

interface Entry {
  storedAt: number;
  content: unknown;
}

async function openKeyv(place: string, megabytes: number): Promise<Keyv<Entry>> {
  const { default: Keyv } = await import('keyv');
  const store = isRedisUrl(place)
    ? await new (await import('./redis.js')).RedisStore(place).connect()
    : new (await import('./sqlite.js')).SqliteStore(place, megabytes);
  const json = { serialize: JSON.stringify, deserialize: JSON.parse };
  return new Keyv<Entry>({ ...json, store, useKeyPrefix: false, throwOnErrors: true });
}

/** Replies and pages kept between runs, opened at first need. It never rejects: a broken cache is a warning. */
export class Cache {
  private readonly place?: string;
  private readonly megabytes: number;
  private opening?: Promise<Keyv<Entry>>;
  private broken?: { reason: string; until: number };

  constructor({ cache, cacheMegabytes }: Pick<ResolvedClient, 'cache' | 'cacheMegabytes'>) {
    this.place = cache === false || cacheMegabytes === 0 ? undefined : cachePlace(cache);
    this.megabytes = cacheMegabytes;
  }

  /** Why it holds nothing for now, if that is so. */
  get outage(): string | undefined {
    return this.place ? this.fault : 'It is turned off: name one with --cache.';
  }

  /** Age is checked here too, since the lifetime may have been shortened since the entry was stored. */
  async get(key: string, seconds: number, use: CacheUse): Promise<unknown> {
    if (seconds === 0 || (use.refresh && !use.offline)) return undefined;
    const entry = await this.attempt(use, (keyv) => keyv.get(key));
    return entry && Date.now() - entry.storedAt < seconds * 1000 ? entry.content : undefined;
  }

  async set(key: string, content: unknown, seconds: number, use: CacheUse): Promise<void> {
    if (seconds === 0) return;
    await this.attempt(use, (keyv) => keyv.set(key, { storedAt: Date.now(), content }, Math.ceil(seconds * 1000)));
  }

  async close(): Promise<void> {
    const { opening } = this;
    this.opening = undefined;
    await opening?.then((keyv) => keyv.disconnect()).catch(() => {});
  }

  private async attempt<Value>(use: CacheUse, work: (keyv: Keyv<Entry>) => Promise<Value>): Promise<Value | undefined> {
    if (!this.place) return undefined;
    if (!this.fault) {
      try {
        this.opening ??= openKeyv(this.place, this.megabytes);
        return await work(await this.opening);
      } catch (error) {
        // One garbled entry is a miss, and the next reply replaces it.
        if (error instanceof SyntaxError) return undefined;
        // Others that were under way fail with it, and the first has the reason.
        this.broken = { reason: this.fault ?? this.explain(error), until: Date.now() + REST_MS };
        await this.close();
      }
    }
    use.warn('cache_failed', `The cache is not in use. ${this.broken?.reason}`);
    return undefined;
  }

  private get fault(): string | undefined {
    return this.broken && Date.now() < this.broken.until ? this.broken.reason : undefined;
  }

  private explain(error: unknown): string {
    if (error instanceof EntrawlError) return error.message;
    if (isRedisUrl(this.place)) return 'Check its redis:// URL.';
    return `${this.place}: ${messageOf(error)}. ${fixFor(error)}`;
  }
}

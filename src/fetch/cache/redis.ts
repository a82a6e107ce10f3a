import KeyvRedis, { createClient } from '@keyv/redis';
import { sum } from '../../model/collections.js';
import { EntrawlError, messageOf } from '../../model/errors.js';
import { withDeadline } from '../waiting.js';
import { CACHE_VERSION, type Holding, KINDS } from './format.js';

/** A Redis that has stopped answering must not hold up a search. */
const DEADLINE_MS = 2000;
const NAMESPACE = `entrawl-cache-v${CACHE_VERSION}`;

/** A keyv store on Redis, with a deadline on every command. Its keys are apart from all others, and expire by themselves. */
export class RedisStore {
  readonly host: string;
  private readonly client: ReturnType<typeof createClient>;
  private readonly adapter: KeyvRedis<string>;

  constructor(url: string) {
    if (!URL.canParse(url)) throw new EntrawlError('invalid_option', 'The cache is not a valid redis:// URL.');
    this.host = new URL(url).host;
    // The cache opens a new store after a failure, so the client itself need not reconnect.
    this.client = createClient({ url, socket: { reconnectStrategy: false, connectTimeout: DEADLINE_MS } });
    this.client.on('error', () => {});
    this.adapter = new KeyvRedis(this.client as never, {
      namespace: NAMESPACE,
      keyPrefixSeparator: ':',
      throwOnErrors: true,
    });
  }

  async connect(): Promise<this> {
    await this.bounded(() => this.client.connect());
    return this;
  }

  get(key: string): Promise<string | undefined> {
    return this.bounded(() => this.adapter.get<string>(key));
  }

  async set(key: string, value: string, ttl: number): Promise<void> {
    await this.bounded(() => this.adapter.set(key, value, ttl));
  }

  delete(key: string): Promise<boolean> {
    return this.bounded(() => this.adapter.delete(key));
  }

  async clear(): Promise<void> {
    for await (const keys of this.scan('*')) await this.bounded(() => this.client.unlink(keys));
  }

  async holdings(): Promise<Holding[]> {
    const holdings = KINDS.map((kind) => ({ kind, entries: 0, expired: 0, bytes: 0 }));
    for (const holding of holdings) {
      for await (const keys of this.scan(`${holding.kind}:*`)) {
        const sizes = await this.bounded(() => Promise.all(keys.map((key) => this.client.strLen(key))));
        holding.entries += keys.length;
        holding.bytes += sum(sizes);
      }
    }
    return holdings;
  }

  disconnect(): void {
    if (this.client.isOpen) this.client.destroy();
  }

  private async *scan(pattern: string): AsyncGenerator<string[]> {
    let cursor = '0';
    do {
      const found = await this.bounded(() =>
        this.client.scan(cursor, { MATCH: `${NAMESPACE}:${pattern}`, COUNT: 1000 }),
      );
      cursor = found.cursor;
      if (found.keys.length > 0) yield found.keys;
    } while (cursor !== '0');
  }

  /** Names only the host, since the URL may hold a password. */
  private async bounded<Value>(command: () => Promise<Value>): Promise<Value> {
    try {
      return await withDeadline(DEADLINE_MS, new AbortController().signal, command);
    } catch (error) {
      this.disconnect();
      const reason = error instanceof EntrawlError ? 'no answer' : messageOf(error) || 'no connection';
      throw new EntrawlError('storage_failed', `Redis at ${this.host} failed (${reason}). Check that it is running.`);
    }
  }
}

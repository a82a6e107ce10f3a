import { isObject } from '../../model/collections.js';
import { EntrawlError } from '../../model/errors.js';
import type { SearchCall, SearchReply } from '../../model/provider.js';
import { type RecordedSearch, recordedSearchOf } from '../../providers/recording-format.js';
import type { Cache, CacheUse } from '../cache/cache.js';
import { cacheKey } from '../cache/format.js';
import { Flights } from '../flights.js';
import type { FetchHooks } from '../hooks.js';
import { allEnded } from '../waiting.js';
import type { Channel, Outcome } from './channel.js';

/** What is stored for a call. It has no key if its provider is on this machine, and so is simply asked again. */
export interface Lookup {
  key?: string;
  reply?: SearchReply;
  /** In a replay: how the query went when it was recorded. */
  recorded?: RecordedSearch;
}

type Caller = CacheUse & { signal: AbortSignal };

function isReply(value: unknown): value is SearchReply {
  return isObject(value) && Array.isArray(value.results);
}

/** Sees to it that no reply is paid for twice: by the journal, the cache, and joining a request still in flight. */
export class ReplyStore {
  private readonly cache: Cache;
  private readonly hooks: FetchHooks;
  private readonly flights = new Flights<Outcome>();

  constructor(cache: Cache, hooks: FetchHooks) {
    this.cache = cache;
    this.hooks = hooks;
  }

  async lookUp({ provider, capabilities, inProcess }: Channel, call: SearchCall, use: CacheUse): Promise<Lookup> {
    // A recording that cannot be read fails in the call itself.
    if (inProcess) return { recorded: await recordedSearchOf(provider, call)?.catch(() => undefined) };
    const key = cacheKey('reply', [provider.name, provider.identity, call]);
    const journaled = await this.hooks.journal?.get(key);
    const stored: unknown = journaled
      ? JSON.parse(journaled)
      : await this.cache.get(key, capabilities.cacheSeconds, use);
    return { key, reply: isReply(stored) ? stored : undefined };
  }

  /** Why a call that was not stored cannot be answered offline. */
  notCachedError({ provider: { name }, capabilities }: Channel): EntrawlError {
    const { outage } = this.cache;
    const message =
      (outage && `--offline needs the cache, which is not in use. ${outage}`) ||
      (capabilities.cacheSeconds === 0 && `${name} is never cached. Raise its cacheSeconds, or leave out --offline.`) ||
      `The cache has no reply from ${name} to this search. Run it once without --offline.`;
    return new EntrawlError('not_cached', message, { provider: name });
  }

  /** Answers from what was looked up, else from the same request in flight, else by sending it. */
  async answer(channel: Channel, call: SearchCall, lookup: Lookup, price: number, caller: Caller): Promise<Outcome> {
    const { key, reply } = lookup;
    if (reply) return this.reuse(channel, reply);
    if (!key) return channel.send(call, price, caller.signal);
    const send = (): Promise<Outcome> => this.sendAndKeep(channel, call, key, price, caller);
    const { value, joined } = await this.flights.join(key, caller.signal, send);
    if (!joined) return value;
    return value.reply ? this.reuse(channel, value.reply) : { error: value.error, cost: 0 };
  }

  private reuse({ provider }: Channel, reply: SearchReply): Outcome {
    this.hooks.observe?.({ provider: provider.name, status: 'cached', seconds: 0, cost: 0 });
    return { reply, usedAs: 'cached', cost: 0 };
  }

  private async sendAndKeep(
    channel: Channel,
    call: SearchCall,
    key: string,
    price: number,
    caller: Caller,
  ): Promise<Outcome> {
    const outcome = await channel.send(call, price, caller.signal);
    const { reply } = outcome;
    if (reply && !reply.degraded && !reply.miss) {
      await allEnded([
        this.hooks.journal?.set(key, JSON.stringify(reply)),
        this.cache.set(key, reply, channel.capabilities.cacheSeconds, caller),
      ]);
    }
    return outcome;
  }
}

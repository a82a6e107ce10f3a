import { setMaxListeners } from 'node:events';
import type { CallOptions, Resolved } from '../config/options/call.js';
import type { ResolvedClient } from '../config/settings.js';
import { entryOf, lazy } from '../model/collections.js';
import { throwIfAborted } from '../model/errors.js';
import type { Provider } from '../model/provider.js';
import type { Session, Web, WebOptions } from '../model/session.js';
import { Cache } from './cache/cache.js';
import type { FetchHooks } from './hooks.js';
import type { Transport } from './http/transport.js';
import type { Errand } from './pages/sites.js';
import type { Recorder } from './recorder.js';
import { type Chains, Channel, type Wiring } from './search/channel.js';
import { ReplyStore } from './search/store.js';
import { JobSession, type Shared } from './session.js';

export type { FetchHooks };

interface Fetcher {
  web: Web;
  session(providers: readonly Provider[], options: Resolved<CallOptions>): Session;
  close(): Promise<void>;
}

/** Side by side, each provider is a chain of its own. In failover they are one chain, cheapest first. */
function chainsOf(channels: readonly Channel[], { strategy }: ResolvedClient): Chains {
  if (strategy === 'failover') return [channels.toSorted((a, b) => a.capabilities.price - b.capabilities.price)];
  const chains: Channel[][] = [];
  for (const channel of channels) {
    if (channel.isFallback && chains.length > 0) chains.at(-1)!.push(channel);
    else chains.push([channel]);
  }
  return chains;
}

function recorderFor(folder: string): Shared['recorder'] {
  let opening: Promise<Recorder> | undefined;
  return (chains, warn) => {
    if (opening) return opening;
    for (const { provider, capabilities } of chains.flat()) {
      const { restriction } = capabilities;
      if (restriction) warn('restricted_terms', `Recording stores results from ${provider.name}. ${restriction}`);
    }
    opening = import('./recorder.js').then(({ Recorder }) => Recorder.open(folder, chains));
    return opening;
  };
}

/** A client's one way to the network. Whatever is heavy loads at first need, so a search on this machine loads none. */
export function createFetcher(settings: ResolvedClient, hooks: FetchHooks): Fetcher {
  const closer = new AbortController();
  setMaxListeners(0, closer.signal);
  let transport: Promise<Transport> | undefined;
  const wiring: Wiring = {
    settings,
    hooks,
    transport: () => {
      throwIfAborted(closer.signal);
      transport ??= import('./http/transport.js').then(({ Transport }) => new Transport(settings.contact));
      return transport;
    },
  };
  const cache = new Cache(settings);
  const channels = new Map<Provider, Channel>();
  const sites = lazy(async () => new (await import('./pages/sites.js')).Sites(wiring, cache));
  const shared: Shared = {
    store: new ReplyStore(cache, hooks),
    pages: { timeoutMs: settings.timeoutMs, download: async (url, use) => (await sites()).page(url, use) },
    recorder: settings.record === undefined ? undefined : recorderFor(settings.record),
  };
  // Outside a job there is no report to carry a cache's warning, and only robots.txt is cached.
  const errand = (options: WebOptions = {}): Errand => ({
    ...options,
    signal: options.signal ?? closer.signal,
    warn: () => {},
  });

  return {
    web: {
      get: async (request, options) => (await sites()).get(request, errand(options)),
      robotsAllow: async (url, options) => (await sites()).allows(url, errand(options)),
    },
    session: (providers, options) => {
      const own = providers.map((provider) => entryOf(channels, provider, () => new Channel(provider, wiring)));
      return new JobSession(chainsOf(own, settings), { ...options, signal: options.signal ?? closer.signal }, shared);
    },
    close: async () => {
      closer.abort();
      await transport?.then((opened) => opened.close()).catch(() => {});
      await cache.close();
    },
  };
}

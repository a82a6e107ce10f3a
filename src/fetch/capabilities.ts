import type { ClientSettings } from '../config/options/client.js';
import type { ProviderSettings } from '../config/options/provider.js';
import type { Capabilities, Provider } from '../model/provider.js';

type Overrides = Pick<ClientSettings, 'providerSettings' | 'rate'>;

/** For a user's bare provider object. Nothing is known of its terms, so nothing is cached. */
const DEFAULTS: Capabilities = {
  pageSize: 100,
  depth: 10_000,
  operators: [],
  filters: [],
  price: 0,
  rate: 0,
  concurrency: 16,
  cacheSeconds: 0,
};

function defined(values: object = {}): Partial<Capabilities> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

/** The user's settings for a provider: those under its whole name beat those under the part before the colon. */
export function settingsOf({ name }: Pick<Provider, 'name'>, { providerSettings = {} }: Overrides): ProviderSettings {
  return { ...providerSettings[name.split(':', 1)[0]!], ...providerSettings[name] };
}

/** What the fetcher goes by: the defaults, then the provider's own word, then its settings, then `rate`. */
export function capabilitiesOf(provider: Pick<Provider, 'name' | 'capabilities'>, settings: Overrides): Capabilities {
  const { price, rate, concurrency, cacheSeconds } = settingsOf(provider, settings);
  return {
    ...DEFAULTS,
    ...defined(provider.capabilities),
    ...defined({ price, rate: settings.rate ?? rate, concurrency, cacheSeconds }),
  };
}

/** Whether the provider answers from this machine, which it says by wanting neither pacing nor caching. */
export function isInProcess(provider: Provider): boolean {
  return 'search' in provider && provider.capabilities?.rate === 0 && provider.capabilities.cacheSeconds === 0;
}

import type { ProviderSettings } from '../../config/options/provider.js';
import { EntrawlError } from '../../model/errors.js';
import type { Capabilities, HttpProvider } from '../../model/provider.js';
import { digest, type Endpoint } from './endpoint.js';

export const HOUR = 3600;
export const DAY = 24 * HOUR;

/** Polite to somebody else's server, while `--rate 0` on one's own is not held back by the cap. */
export const SELF_HOSTED = { price: 0, rate: 5, concurrency: 64, cacheSeconds: DAY } as const;

/** What a provider's factory is given: where the service is, and how to be let in. */
export interface Service {
  name: string;
  endpoint: Endpoint;
  settings: ProviderSettings;
  /** The environment variable that holds its key. */
  keyVariable?: string;
  key?: string;
}

export function keyVariableOf(name: string): string {
  return `${name.toUpperCase().replace(/[^A-Z\d]/g, '_')}_API_KEY`;
}

export function readKey(variable: string | undefined): string | undefined {
  return (variable && process.env[variable]?.trim()) || undefined;
}

export function requiredKey({ name, keyVariable, key }: Service): string {
  if (key && /^[ -~]+$/.test(key)) return key;
  const message = key
    ? `${keyVariable} holds a line break or another character that no key has. Set it again.`
    : `${name} needs a key. Set ${keyVariable} in the environment.`;
  throw new EntrawlError('missing_key', message, { provider: name });
}

export function secretsOf({ endpoint, key }: Service): string[] {
  const spellings = key ? [key, new URLSearchParams({ key }).toString().slice(4)] : [];
  return [...new Set([...endpoint.secrets, ...spellings])];
}

export function withoutSecrets(text: string, secrets: readonly string[]): string {
  return secrets.reduce(
    (rest, secret) => rest.replaceAll(secret, '[key]').replaceAll(encodeURIComponent(secret), '[key]'),
    text,
  );
}

type Protocol = Pick<HttpProvider, 'request' | 'parse' | 'price'> & { capabilities: Capabilities };

/** Adds what every provider has in common: its name, its secrets, and its endpoint's credentials. */
export function httpProvider(service: Service, protocol: Protocol): HttpProvider {
  const { name, endpoint, settings } = service;
  const { api, fields } = settings;
  const { origin } = new URL(endpoint.url);
  return {
    ...protocol,
    name,
    identity: api || fields ? `${endpoint.identity} ${digest(JSON.stringify([api, fields]))}` : endpoint.identity,
    secrets: secretsOf(service),
    request: (call) => {
      const request = protocol.request(call);
      const credentials = new URL(request.url).origin === origin && endpoint.headers;
      const type = request.body !== undefined && { 'content-type': 'application/json' };
      return { ...request, headers: { accept: 'application/json', ...type, ...credentials, ...request.headers } };
    },
  };
}

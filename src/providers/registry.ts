import type { ApiDescription, ProviderSettings } from '../config/options/provider.js';
import { EntrawlError } from '../model/errors.js';
import type { Provider } from '../model/provider.js';
import type { Web } from '../model/session.js';
import { quoted } from '../text/escape.js';
import { didYouMean } from '../text/suggest.js';
import { CATALOGUE, type Entry, type ServiceEntry } from './catalogue.js';
import { endpointOf } from './http/endpoint.js';
import { keyVariableOf, readKey, requiredKey, type Service } from './http/service.js';

export interface ProviderContext {
  /** By the provider's whole name, or by its part before the colon. */
  settings: Readonly<Record<string, ProviderSettings>>;
  web: Web;
  /** Where indexes are kept. */
  folder(): string;
  /** Of the text files in a local corpus. */
  encoding?: string;
  /** False for a dry run or offline, where a missing key matters only if a request is built. */
  needsKeys: boolean;
}

const CLOSED: readonly [RegExp, string][] = [
  [
    /^google/,
    "Google's own search API takes no new customers and ends on 2027-01-01. For Google's results use serper or serpapi; or use brave, mojeek or searxng:URL.",
  ],
  [/^bing/, "Bing's search API was retired on 2025-08-11. Use brave, mojeek, serper, serpapi or searxng:URL."],
];

/** A provider's name, up to its colon. */
export function kindOf(name: string): string {
  return name.replace(/\[?:.*/s, '');
}

function describedEntry(name: string, api: ApiDescription): ServiceEntry {
  return {
    usage: name,
    about: 'a JSON API from the config',
    endpoint: api.url,
    ...(JSON.stringify([api.url, api.headers, api.body]).includes('{key}') && { key: 'required' }),
    load: async () => {
      const { jsonApi } = await import('./apis/json-api.js');
      return (service) => jsonApi(service, api);
    },
  };
}

/** The built-in providers, and those that the settings describe. */
export function entriesOf(settings: ProviderContext['settings']): Entry[] {
  const described = Object.entries(settings).flatMap(([name, { api }]) => {
    if (api && (!/^[\w.-]+$/.test(name) || CATALOGUE.some(({ usage }) => kindOf(usage) === name))) {
      const message = `A JSON API cannot be called ${quoted(kindOf(name))}. Give it a one-word name that no built-in provider has.`;
      throw new EntrawlError('invalid_config', message);
    }
    return api ? [describedEntry(name, api)] : [];
  });
  return [...CATALOGUE, ...described];
}

function unknownProvider(kind: string, entries: readonly Entry[]): EntrawlError {
  const closed = CLOSED.find(([pattern]) => pattern.test(kind.toLowerCase()))?.[1];
  const kinds = entries.map(({ usage }) => kindOf(usage));
  const meant = kinds.find((other) => kind.length > 2 && other.startsWith(kind)) ?? kind;
  const hint = /^https?$/.test(kind) ? ' Say what the URL is, as in searxng:URL.' : didYouMean(meant, kinds);
  const message = closed ?? `Unknown provider ${quoted(kind)}.${hint} "entrawl providers" lists them all.`;
  return new EntrawlError('unknown_provider', message);
}

export function entryNamed(name: string, settings: ProviderContext['settings']): Entry {
  const entries = entriesOf(settings);
  const kind = name.split(':', 1)[0]!;
  const entry = entries.find(({ usage }) => kindOf(usage) === kind);
  if (!entry) throw unknownProvider(kind, entries);
  return entry;
}

function checkArgument({ usage }: Entry, argument: string): void {
  if (argument !== '' && !usage.includes(':')) {
    throw new EntrawlError('invalid_option', `${usage} takes nothing after its name.`);
  }
  if (argument === '' && /:[A-Z]+$/.test(usage)) {
    throw new EntrawlError('invalid_option', `${kindOf(usage)} needs more: write ${usage}.`);
  }
}

function serviceOf(entry: ServiceEntry, given: string, argument: string, context: ProviderContext): Service {
  const kind = kindOf(given);
  const own = entry.endpoint === undefined ? endpointOf(argument, entry.usage) : undefined;
  const name = own ? `${kind}:${own.shown}` : given;
  const settings = { ...context.settings[kind], ...context.settings[name] };
  const endpoint =
    own ?? endpointOf(settings.api?.url ?? settings.endpoint ?? entry.endpoint ?? '', `providerSettings.${kind}`);
  const keyVariable = entry.key && keyVariableOf(kind);
  return { name, endpoint, settings, keyVariable, key: readKey(keyVariable) };
}

/** The providers that a name stands for: one, but for a recording of several. */
export async function openNamed(name: string, context: ProviderContext): Promise<Provider[]> {
  const entry = entryNamed(name, context.settings);
  const argument = name.slice(kindOf(name).length + 1);
  checkArgument(entry, argument);
  if ('open' in entry) return [await entry.open(argument, context)].flat();
  if (!('load' in entry)) throw new EntrawlError('internal', `${entry.usage} is the client's to open.`);
  const service = serviceOf(entry, name, argument, context);
  const provider = (await entry.load())(service, context);
  if (entry.key === 'required' && context.needsKeys) requiredKey(service);
  return [provider];
}

import type { ProviderSettings } from '../config/options/provider.js';
import { EntrawlError } from '../model/errors.js';
import type { Provider } from '../model/provider.js';
import type { Web } from '../model/session.js';
import { endpointOf } from './http/endpoint.js';

export interface ProviderContext {
  /** By the provider's whole name, or by its part before the colon. */
  settings: Readonly<Record<string, ProviderSettings>>;
  web: Web;
  /** Where indexes are kept. */
  folder(): string;
  /** False for a dry run or offline, where a missing key matters only if a request is built. */
  needsKeys: boolean;
}

/** The providers that a name stands for: one, but for a recording of several. */
export async function openNamed(name: string, context: ProviderContext): Promise<Provider[]> {
  const [kind = '', argument = ''] = name.split(/:(.*)/s);
  if (kind === 'demo') return [(await import('../corpus/provider.js')).demoProvider(context.folder)];
  if (kind === 'local') return [(await import('../corpus/provider.js')).localProvider(argument, context.folder)];
  if (kind === 'replay') return (await import('./replay.js')).replayProviders(argument);
  if (kind !== 'searxng') throw new EntrawlError('unknown_provider', `Unknown provider "${kind}".`);
  const endpoint = endpointOf(argument, 'searxng:URL');
  return [(await import('./apis/searxng.js')).searxng({ name: `${kind}:${endpoint.shown}`, endpoint, settings: {} })];
}

export async function openProvider(name: string, context: ProviderContext): Promise<Provider> {
  return (await openNamed(name, context))[0]!;
}

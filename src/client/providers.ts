import type { Indexed } from '../model/entity-index.js';
import type { Provider } from '../model/provider.js';
import { openNamed, type ProviderContext } from '../providers/registry.js';

export async function closeProviders(providers: readonly Provider[]): Promise<void> {
  for (const provider of providers) if ('close' in provider) await provider.close?.();
}

/** `sourcesFile` is the source repository, which the `sources:` provider reads. */
type Context = ProviderContext & { sourcesFile: string };

async function open(name: string, context: Context): Promise<Provider[]> {
  const [, domain] = /^sources:(.+)$/s.exec(name) ?? [];
  if (domain === undefined) return openNamed(name, context);
  return (await import('../sources/provider.js')).sourcesProviders(domain, context.sourcesFile, context.web);
}

/** Opens each named provider once, and takes a user's own provider objects as they are. */
export async function openProviders(wanted: readonly (string | Provider)[], context: Context): Promise<Provider[]> {
  const providers: Provider[] = [];
  try {
    for (const name of new Set(wanted)) {
      providers.push(...(typeof name === 'string' ? await open(name, context) : [name]));
    }
  } catch (error) {
    await closeProviders(providers);
    throw error;
  }
  return providers;
}

/** The provider's entity index, when it is the only provider and has one. */
export function indexedProvider(providers: readonly Provider[]): Indexed | undefined {
  const [only] = providers;
  return providers.length === 1 && only && 'entityIndex' in only ? (only as Provider & Indexed) : undefined;
}

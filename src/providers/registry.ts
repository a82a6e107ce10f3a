import type { ProviderSettings } from '../config/options/provider.js';
import type { Provider } from '../model/provider.js';
import type { Web } from '../model/session.js';

export interface ProviderContext {
  /** By the provider's whole name, or by its part before the colon. */
  settings: Readonly<Record<string, ProviderSettings>>;
  web: Web;
  /** Where indexes are kept. */
  folder(): string;
  /** False for a dry run or offline, where a missing key matters only if a request is built. */
  needsKeys: boolean;
}

export async function openProvider(_name: string, _context: ProviderContext): Promise<Provider> {
  throw new Error('SEAM');
}

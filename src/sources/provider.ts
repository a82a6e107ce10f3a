import type { DirectProvider, HttpProvider } from '../model/provider.js';
import type { Web } from '../model/session.js';

/** `sources:DOMAIN`: the search forms of one domain, from the repository in `file`. */
export async function sourcesProviders(
  _domain: string,
  _file: string,
  _web: Web,
): Promise<(DirectProvider | HttpProvider)[]> {
  throw new Error('SEAM');
}

import type { ClientOptions } from '../config/options/client.js';
import { asEntrawlError } from '../model/errors.js';
import { openClient } from './client.js';
import type { Client } from './types.js';

/**
 * Creates a client. Nothing leaves the machine, and nothing is spent, unless `providers` names a provider that does so.
 *
 * @example
 * const client = await createClient({ providers: ['wikipedia'] });
 * const { results } = await client.reverse({ name: 'Georgia', capital: 'Tbilisi' });
 * await client.close();
 */
export async function createClient(options?: ClientOptions): Promise<Client> {
  try {
    const { search, reverse, federate, query, extract, close } = await openClient(options);
    return { search, reverse, federate, query, extract, close };
  } catch (error) {
    throw asEntrawlError(error);
  }
}

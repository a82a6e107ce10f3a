import { onTestFinished } from 'vitest';
import { createClient } from '../../src/index.ts';
import { newFolder } from './files.js';

/** A client with an empty cache of its own, closed when the test ends. */
export async function newClient(options = {}) {
  const client = await createClient({ cache: newFolder(), ...options });
  onTestFinished(() => client.close());
  return client;
}

/** A client on the demo corpus, which the whole run builds once. */
export const demoClient = (options = {}) =>
  newClient({ providers: ['demo'], cache: process.env.ENTRAWL_CACHE, ...options });

import type { ClientOptions } from '../../config/options/client.js';
import type { FetchHooks } from '../../fetch/hooks.js';
import type { Accounts } from '../folder/accounts.js';
import { openPerformer, type Performer, type Runner } from './performer.js';

/** Runs jobs in this process. The client opens before the folder does, so that a wrong provider leaves none behind. */
export async function openLocalRunner(options: ClientOptions, accounts: () => Accounts): Promise<Runner & Performer> {
  let isStopped = false;
  const hooks: FetchHooks = {
    ledger: {
      reserve: async (price) => !isStopped && accounts().reserve(price),
      refund: async (unused) => accounts().refund(unused),
    },
    journal: {
      get: async (key) => accounts().reply(key),
      set: async (key, reply) => accounts().keepReply(key, reply),
    },
  };
  const performer = await openPerformer(options, hooks);
  return {
    ...performer,
    run: performer.perform,
    stop: () => {
      isStopped = true;
    },
    close: performer.client.close,
  };
}

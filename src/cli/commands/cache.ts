import type { Command } from 'commander';
import type { ClientOptions } from '../../config/options/client.js';
import type { Chore } from '../../fetch/cache/upkeep.js';
import { addExamples, addFlags, addFormatFlag, CACHE_FLAGS, type Format, givenOptions } from '../flags.js';

const CHORES: Readonly<Record<Chore, string>> = {
  stats: 'show what the cache holds',
  prune: 'remove what has expired, and what is over the size cap',
  clear: 'remove every reply, page, index and compiled table',
};

export function defineCache(cache: Command): void {
  for (const [chore, description] of Object.entries(CHORES)) {
    const command = cache.command(chore).description(description);
    addFlags(addFormatFlag(command), 'Options:', CACHE_FLAGS);
    command.action(async ({ format }: { format: Format }) =>
      (await import('../upkeep.js')).runChore(chore as Chore, givenOptions<ClientOptions>(command), format),
    );
  }
  addExamples(cache, 'entrawl cache stats', 'entrawl cache clear --cache redis://localhost:6379');
}

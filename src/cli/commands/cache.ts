import type { Command } from 'commander';
import type { ClientOptions } from '../../config/options/client.js';
import type { Chore } from '../../fetch/cache/upkeep.js';
import { addExamples, addFlags, addFormatFlag, CACHE_FLAGS, type Format, givenOptions } from '../flags.js';
import { printRows } from '../output.js';
import { note } from '../terminal.js';

const CHORES: Readonly<Record<Chore, string>> = {
  stats: 'show what the cache holds',
  prune: 'remove what has expired, and what is over the size cap',
  clear: 'remove every reply, page, index and compiled table',
};

async function tend(chore: Chore, command: Command): Promise<void> {
  const { loadSettings } = await import('../../config/settings.js');
  const { tendCache } = await import('../../fetch/cache/upkeep.js');
  const { client } = await loadSettings(givenOptions<ClientOptions>(command));
  const { place, holdings } = await tendCache(client, chore);
  const { format } = command.opts<{ format: Format }>();
  note(`${chore === 'stats' ? 'In' : 'Removed from'} ${place}:`);
  printRows(
    format,
    holdings.map(({ bytes, ...counts }) =>
      format === 'table' ? { ...counts, megabytes: (bytes / 2 ** 20).toFixed(2) } : { ...counts, bytes },
    ),
  );
}

export function defineCache(cache: Command): void {
  for (const [chore, description] of Object.entries(CHORES)) {
    const command = cache.command(chore).description(description);
    addFlags(addFormatFlag(command), 'Options:', CACHE_FLAGS);
    command.action(() => tend(chore as Chore, command));
  }
  addExamples(cache, 'entrawl cache stats', 'entrawl cache clear --cache redis://localhost:6379');
}

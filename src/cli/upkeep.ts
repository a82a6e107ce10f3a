import type { ClientOptions } from '../config/options/client.js';
import { loadSettings } from '../config/settings.js';
import { type Chore, tendCache } from '../fetch/cache/upkeep.js';
import type { Format } from './flags.js';
import { printRows } from './output.js';
import { note } from './terminal.js';

export async function runChore(chore: Chore, options: ClientOptions, format: Format): Promise<void> {
  const { place, holdings } = await tendCache((await loadSettings(options)).client, chore);
  note(`${chore === 'stats' ? 'In' : 'Removed from'} ${place}:`);
  const rows = holdings.map(({ bytes, ...counts }) =>
    format === 'table' ? { ...counts, megabytes: (bytes / 2 ** 20).toFixed(2) } : { ...counts, bytes },
  );
  printRows(format, rows);
}

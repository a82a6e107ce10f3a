import type { ClientOptions } from '../../config/options/client.js';
import { loadSettings, type ResolvedClient } from '../../config/settings.js';
import { capabilitiesOf } from '../../fetch/capabilities.js';
import type { Capabilities } from '../../model/provider.js';
import type { Entry } from '../../providers/catalogue.js';
import { keyVariableOf, readKey } from '../../providers/http/service.js';
import { entriesOf, entryNamed, kindOf } from '../../providers/registry.js';
import { plural } from '../../text/figures.js';
import type { Format } from '../flags.js';
import { printRows } from '../output.js';
import { withClient } from '../run.js';
import { dollars, note } from '../terminal.js';

type Row = Partial<Capabilities> & { name: string; about: string; key?: string; keySet?: boolean; keyNeeded?: boolean };

/** A name by which the entry can be opened, to read its capabilities. Nothing is sent to it. */
function sampleName({ usage }: Entry): string {
  return usage.endsWith(':URL') ? usage.replace('URL', 'https://example.org/') : kindOf(usage);
}

async function rowFor(entry: Entry, options: ClientOptions, settings: ResolvedClient, named?: string): Promise<Row> {
  const { usage, about } = entry;
  if (!('load' in entry)) return { name: named ?? usage, about, price: 0 };
  const providers = [named ?? sampleName(entry)];
  const provider = await withClient({ ...options, providers, dryRun: true }, async (client) => client.providers[0]!);
  const key = entry.key && keyVariableOf(kindOf(usage));
  return {
    name: named ? provider.name : usage,
    about,
    ...(key && { key, keySet: readKey(key) !== undefined, keyNeeded: entry.key === 'required' }),
    ...capabilitiesOf(provider, settings),
  };
}

function duration(seconds: number): string {
  if (seconds === 0) return 'never';
  const [length, unit] = seconds >= 86_400 ? [86_400, 'day'] : seconds >= 3600 ? [3600, 'hour'] : [1, 'second'];
  return plural(Math.round(seconds / length), unit);
}

function readable(row: Row): Record<string, unknown> {
  return {
    provider: row.name,
    key: row.key && `${row.key} ${row.keySet ? 'is set' : row.keyNeeded ? 'not set' : 'optional'}`,
    'per 1,000': row.price ? dollars(row.price * 1000) : 'free',
    'a second': row.rate === 0 ? 'no limit' : row.rate,
    page: row.pageSize,
    depth: row.depth,
    cached: row.cacheSeconds === undefined ? '' : duration(row.cacheSeconds),
    searches: row.about,
  };
}

export async function listProviders(options: ClientOptions, format: Format): Promise<void> {
  const settings = (await loadSettings(options)).client;
  const { providerSettings = {} } = settings;
  const named = options.providers as string[] | undefined;
  const entries = named?.map((name) => entryNamed(name, providerSettings)) ?? entriesOf(providerSettings);
  const rows: Row[] = [];
  for (const [i, entry] of entries.entries()) rows.push(await rowFor(entry, options, settings, named?.[i]));
  printRows(format, format === 'table' ? rows.map(readable) : rows);
  if (format === 'table') for (const { restriction } of rows) if (restriction) note(restriction);
}

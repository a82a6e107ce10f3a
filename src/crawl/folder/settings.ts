import { createHash } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { OpenClient } from '../../client/client.js';
import { JOBS } from '../../config/options/client.js';
import { TABLE_OPTIONS } from '../../config/options/table.js';
import { pick } from '../../config/settings.js';
import { settingsOf } from '../../fetch/capabilities.js';
import { sourceName } from '../../files/source.js';
import { CRAWL_OPTIONS, type CrawlOptions } from '../options.js';

/** Every setting that changes results, by its name, or by `job.name`. A file is known by its content. */
export type Fingerprint = Record<string, unknown>;

const NO_EFFECT = ['signal', 'onProgress', 'dryRun', 'refresh', 'offline'];
const LONGEST_SHOWN = 60;

async function contentOf(name: string | undefined): Promise<string | undefined> {
  if (name === undefined) return undefined;
  if (!statSync(name, { throwIfNoEntry: false })?.isFile()) return sourceName(name);
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(name)) hash.update(chunk);
  return `sha256:${hash.digest('hex')}`;
}

async function tablesOf({ settings: { client } }: OpenClient): Promise<object[] | undefined> {
  const tables = [client.table ?? []].flat().map(async (table) => {
    const own = typeof table === 'string' ? { source: table } : table;
    return { ...pick(TABLE_OPTIONS, client), ...own, source: await contentOf(own.source) };
  });
  return tables.length > 0 ? Promise.all(tables) : undefined;
}

/** Whether a file is, by its content, one of the tables that a crawl's results rest on. */
export async function isTableOf({ table }: Fingerprint, file: string): Promise<boolean> {
  if (!Array.isArray(table)) return false;
  const content = await contentOf(file);
  return table.some(({ source }) => source === content);
}

/** A provider's name and identity hold no secret, and neither does a source's name. */
export async function fingerprintOf(client: OpenClient, { template, job, since }: CrawlOptions): Promise<Fingerprint> {
  const { providers, settings } = client;
  const { strategy, allowPrivate, patterns, mentionModel } = settings.client;
  const fingerprint: Fingerprint = {
    providers: providers.map(({ name }) => name),
    providerSettings: providers.map((provider) => [provider.identity, settingsOf(provider, settings.client).weight]),
    table: await tablesOf(client),
    mentionModel: await contentOf(mentionModel),
    since: since && resolve(since),
    ...{ template, job, strategy, allowPrivate, patterns },
  };
  for (const kind of JOBS) {
    const options = settings.forJob(kind);
    for (const [name, value] of Object.entries({ ...options, ranker: await contentOf(options.ranker) })) {
      if (!NO_EFFECT.includes(name)) fingerprint[`${kind}.${name}`] = value;
    }
  }
  return fingerprint;
}

function described(name: string, was: string | undefined, now: string | undefined): string {
  const flag = /--[\w-]+/.exec(CRAWL_OPTIONS[name]?.flag ?? '')?.[0] ?? name;
  const shown = [was, now].map((value) => value ?? 'not set');
  return shown.every(({ length }) => length <= LONGEST_SHOWN) ? `${flag} (was ${shown.join(', now ')})` : flag;
}

/** The settings that differ, in words, of those that bear on these kinds of job. */
export function changedSettings(was: Fingerprint, now: Fingerprint, kinds: readonly string[]): string[] {
  const changes = new Map<string, string>();
  for (const key of Object.keys({ ...was, ...now })) {
    const [name = '', kind] = key.split('.').reverse();
    const [before, after] = [JSON.stringify(was[key]), JSON.stringify(now[key])];
    if (before !== after && (!kind || kinds.includes(kind))) changes.set(name, described(name, before, after));
  }
  if (changes.has('providers')) changes.delete('providerSettings');
  return [...changes.values()];
}

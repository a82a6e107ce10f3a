import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { cachePlace, isRedisUrl } from '../../config/folders.js';
import type { ResolvedClient } from '../../config/settings.js';
import { sum } from '../../model/collections.js';
import { EntrawlError, messageOf } from '../../model/errors.js';
import { fixFor, type Holding, isDamage, KINDS } from './format.js';
import { SQLITE_FILE, SqliteStore } from './sqlite.js';

/** Indexes, compiled tables, OpenSearch templates and their drafts. A user's own `built` folder may hold other files. */
const BUILT_NAME = /\.v\d+\.index(\.|$)|^\.?table-[\da-f]{8,}[.-]|^opensearch-v\d+-[\w-]+\.json/;

interface CacheStats {
  /** Without any password. */
  place: string;
  holdings: Holding[];
}

export type Chore = 'stats' | 'prune' | 'clear';

type Change = [before: Holding[], after: Holding[]];

interface Store {
  holdings(): Holding[] | Promise<Holding[]>;
  /** Redis expires its keys by itself. */
  prune?(): void;
  clear(): void | Promise<void>;
  disconnect(): void;
}

function builtFiles(folder: string): string[] {
  const built = join(folder, 'built');
  if (!existsSync(built)) return [];
  const own = readdirSync(built, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && BUILT_NAME.test(entry.name),
  );
  return own.map(({ name }) => join(built, name));
}

function builtHolding(folder: string): Holding {
  const sizes = builtFiles(folder).map((file) => statSync(file, { throwIfNoEntry: false })?.size ?? 0);
  return { kind: 'built', entries: sizes.length, expired: 0, bytes: sum(sizes) };
}

async function work(store: Store, chore: Chore): Promise<Change> {
  try {
    const before = await store.holdings();
    if (chore === 'stats') return [before, []];
    await store[chore]?.();
    return [before, await store.holdings()];
  } finally {
    store.disconnect();
  }
}

async function workOnFile(folder: string, megabytes: number, chore: Chore): Promise<Change> {
  const file = join(folder, SQLITE_FILE);
  try {
    if (existsSync(file)) return await work(new SqliteStore(folder, megabytes), chore);
  } catch (error) {
    if (error instanceof EntrawlError) throw error;
    if (!isDamage(error) || chore !== 'clear') {
      throw new EntrawlError('storage_failed', `Cannot use ${file}: ${messageOf(error)}. ${fixFor(error)}`, {
        place: { file },
      });
    }
    for (const suffix of ['', '-wal', '-shm']) rmSync(file + suffix, { force: true });
  }
  return [[], []];
}

async function workOnFolder(folder: string, megabytes: number, chore: Chore): Promise<Change> {
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new EntrawlError('invalid_option', `${folder} is a file. Give --cache the cache's folder.`);
  }
  const [before, after] = await workOnFile(folder, megabytes, chore);
  before.push(builtHolding(folder));
  if (chore === 'prune') after.push(builtHolding(folder));
  if (chore === 'clear') for (const file of builtFiles(folder)) rmSync(file, { force: true });
  return [before, after];
}

function difference([before, after]: Change): Holding[] {
  return [...KINDS, 'built' as const].map((kind) => {
    const [was, is] = [before, after].map((holdings) => holdings.find((holding) => holding.kind === kind));
    const less = (field: Exclude<keyof Holding, 'kind'>): number =>
      Math.max(0, (was?.[field] ?? 0) - (is?.[field] ?? 0));
    return { kind, entries: less('entries'), expired: less('expired'), bytes: less('bytes') };
  });
}

/** Does a chore, and creates nothing. `holdings` is what the cache holds, for `stats`, and else what was removed. */
export async function tendCache({ cache, cacheMegabytes }: ResolvedClient, chore: Chore): Promise<CacheStats> {
  if (cache === false) throw new EntrawlError('invalid_option', 'The cache is off. Name one with --cache.');
  const place = cachePlace(cache);
  if (!isRedisUrl(place)) return { place, holdings: difference(await workOnFolder(place, cacheMegabytes, chore)) };
  const redis = await new (await import('./redis.js')).RedisStore(place).connect();
  return { place: `Redis at ${redis.host}`, holdings: difference(await work(redis, chore)) };
}

// What `--record` writes and `replay:` reads. Only `query` and `results` are needed of a line, and no manifest.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readJson } from '../files/json.js';
import { isObject } from '../model/collections.js';
import { checkFormatVersion, EntrawlError, type ErrorCode } from '../model/errors.js';
import type { Anchor } from '../model/page.js';
import type { Provider, ProviderResult, SearchCall } from '../model/provider.js';
import type { Filters } from '../model/query.js';

export const RECORDING_VERSION = 1;
export const RECORDING_FILES = { manifest: 'manifest.json', serps: 'serps.jsonl', pages: 'pages.jsonl' } as const;

export interface RecordedProvider {
  name: string;
  weight?: number;
  /** Its paging, by which a replay is budgeted as the recorded run was. */
  pageSize?: number;
  depth?: number;
  /** It was asked only when the one before it failed. */
  fallback?: boolean;
}

export interface Manifest {
  version: number;
  /** In the order in which they were named. */
  providers: RecordedProvider[];
}

/** One provider's whole answer to one query, over all its pages, in rank order. */
export interface RecordedSearch {
  /** As `queryText` spells it. */
  query: string;
  results: ProviderResult[];
  provider?: string;
  options?: Filters & { depth?: number };
  status?: 'ok' | 'cached' | 'miss' | 'failed';
  /** What it took of `maxCalls`, pages and retries included. */
  calls?: number;
  /** After this, the provider was set aside or out of budget. */
  last?: boolean;
  degraded?: string;
  error?: { code: ErrorCode; message: string };
}

export type RecordedPage =
  | { url: string; base64: string; contentType?: string; servedFrom?: string }
  | { url: string; html: string }
  | { url: string; title: string; text: string; anchors?: Anchor[] };

/** What a provider that replays a recording has, beside what every provider has. */
export interface Replaying {
  recorded?: RecordedProvider;
  recordedSearch(call: SearchCall): Promise<RecordedSearch | undefined>;
}

/** The provider that this one replays. Its name and weight are the ones to fuse under. */
export function recordedAs(provider: Provider): RecordedProvider | undefined {
  return (provider as Partial<Replaying>).recorded;
}

/** The line that a replay answers this call from. */
export function recordedSearchOf(
  provider: Provider,
  call: SearchCall,
): Promise<RecordedSearch | undefined> | undefined {
  return (provider as Partial<Replaying>).recordedSearch?.(call);
}

function isRecordedProvider(value: unknown): value is RecordedProvider {
  if (!isObject(value)) return false;
  const { name, weight = 1, pageSize = 1, depth = 1 } = value;
  const isCount = (count: unknown): boolean => typeof count === 'number' && count >= 1;
  return typeof name === 'string' && typeof weight === 'number' && isCount(pageSize) && isCount(depth);
}

/** The folder's manifest, if it has one. A newer one is refused. */
export async function readManifest(folder: string): Promise<Manifest | undefined> {
  const file = join(folder, RECORDING_FILES.manifest);
  if (!existsSync(file)) return undefined;
  const manifest = await readJson(file);
  const { version, providers = [] } = isObject(manifest) ? manifest : {};
  checkFormatVersion('recording', file, version, RECORDING_VERSION);
  if (!Array.isArray(providers) || !providers.every(isRecordedProvider)) {
    throw new EntrawlError('invalid_file', `${file}: "providers" must be a list of {name, weight, pageSize, depth}.`, {
      place: { file },
    });
  }
  return { version: version as number, providers };
}

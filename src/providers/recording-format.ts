// What `--record` writes and `replay:` reads. Only `query` and `results` are needed of a line, and no manifest.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readJson } from '../files/json.js';
import { isObject } from '../model/collections.js';
import { checkFormatVersion, EntrawlError, type ErrorCode } from '../model/errors.js';
import type { Provider, ProviderResult } from '../model/provider.js';
import type { Filters } from '../model/query.js';

export const RECORDING_VERSION = 1;
export const RECORDING_FILES = { manifest: 'manifest.json', serps: 'serps.jsonl', pages: 'pages.jsonl' } as const;

export interface RecordedProvider {
  name: string;
  weight?: number;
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
  degraded?: string;
  error?: { code: ErrorCode; message: string };
}

export type RecordedPage =
  | { url: string; base64: string; contentType?: string }
  | { url: string; html: string }
  | { url: string; title: string; text: string };

/** The provider that this one replays. Its name and weight are the ones to fuse under. */
export function recordedAs(provider: Provider): RecordedProvider | undefined {
  return (provider as { recorded?: RecordedProvider }).recorded;
}

function isRecordedProvider(value: unknown): value is RecordedProvider {
  return isObject(value) && typeof value.name === 'string' && typeof (value.weight ?? 1) === 'number';
}

/** The folder's manifest, if it has one. A newer one is refused. */
export async function readManifest(folder: string): Promise<Manifest | undefined> {
  const file = join(folder, RECORDING_FILES.manifest);
  if (!existsSync(file)) return undefined;
  const manifest = await readJson(file);
  const { version, providers = [] } = isObject(manifest) ? manifest : {};
  checkFormatVersion('recording', file, version, RECORDING_VERSION);
  if (!Array.isArray(providers) || !providers.every(isRecordedProvider)) {
    throw new EntrawlError('invalid_file', `${file}: "providers" must be a list of {name, weight}.`, {
      place: { file },
    });
  }
  return { version: version as number, providers };
}

import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { removeBeside } from '../../files/publish.js';
import { IndexFile } from './file.js';
import { FORMAT_VERSION } from './format.js';

/** What an index in the cache was built from. Its file is named `corpus-state-part.vN.index`. */
export interface CacheKey {
  corpus: string;
  /** Changes with the corpus's content, which makes the files of every other state stale. */
  state: string;
  /** `words`, or which entity index it is. */
  part: string;
}

const SUFFIX = `.v${FORMAT_VERSION}.index`;

/** Each edit of a table makes another entity index, so only the newest few of a corpus are kept. */
const KEPT_ENTITY_INDEXES = 4;

function removeStale(path: string, folder: string, { corpus, state }: CacheKey): void {
  const isOwn = (name: string): boolean => name.startsWith(`${corpus}-`) && name.endsWith(SUFFIX);
  const builtAt = (name: string): number => statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const words = `${corpus}-${state}-words${SUFFIX}`;
  const current = readdirSync(folder).filter((name) => name.startsWith(`${corpus}-${state}-`) && name !== words);
  const kept = [words, ...current.sort((a, b) => builtAt(b) - builtAt(a)).slice(0, KEPT_ENTITY_INDEXES)];
  removeBeside(path, (name) => isOwn(name) && !kept.includes(name));
}

/** Opens an index in the cache, and builds it first if need be. Two processes may both build it: the files are equal. */
export async function cachedIndex(
  folder: string,
  key: CacheKey,
  build: (file: IndexFile) => Promise<unknown>,
): Promise<IndexFile> {
  const path = join(folder, `${key.corpus}-${key.state}-${key.part}${SUFFIX}`);
  try {
    if (existsSync(path)) return IndexFile.read(path);
  } catch (error) {
    // A file that a full disk or a careless copy cut short is simply built again.
    if ((error as { code?: string }).code !== 'invalid_file') throw error;
  }
  await (await import('./drafts.js')).writeIndex(path, build);
  const file = IndexFile.read(path);
  removeStale(path, folder, key);
  return file;
}

import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { FORMAT_VERSION, IndexFile } from './format.js';

/** What an index in the cache was built from. Its file is named `corpus-state-part.vN.index`. */
export interface CacheKey {
  corpus: string;
  /** Changes with the corpus's content, which makes the files of every other state stale. */
  state: string;
  /** `words`, or which entity index it is. */
  part: string;
}

const SUFFIX = `.v${FORMAT_VERSION}.index`;

function removeStale(folder: string, { corpus, state }: CacheKey): void {
  for (const name of readdirSync(folder)) {
    if (!name.startsWith(`${corpus}-`) || !name.endsWith(SUFFIX) || name.startsWith(`${corpus}-${state}-`)) continue;
    try {
      rmSync(join(folder, name));
    } catch {
      // Another process removed it first, or has it open on Windows; the next build tries again.
    }
  }
}

/** Opens an index in the cache, and builds it first if need be. Two processes may both build it: the files are equal. */
export async function cachedIndex(
  folder: string,
  key: CacheKey,
  build: (file: IndexFile) => Promise<unknown>,
): Promise<IndexFile> {
  const path = join(folder, `${key.corpus}-${key.state}-${key.part}${SUFFIX}`);
  if (!existsSync(path)) {
    await (await import('./drafts.js')).writeIndex(path, build);
    removeStale(folder, key);
  }
  return IndexFile.read(path);
}

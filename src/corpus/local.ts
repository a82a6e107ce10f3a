import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { EntrawlError } from '../model/errors.js';
import type { Watch } from '../model/report.js';
import { digestOf } from '../table/store/folder.js';
import type { Corpus } from './provider.js';
import { cachedIndex } from './store/cache.js';
import { fingerprint } from './store/fingerprint.js';
import { IndexFile, indexVersion } from './store/format.js';

/** An index file as it is, or any other corpus through its index in the cache. */
export async function openLocal(path: string, folder: () => string, watch: Watch): Promise<Corpus> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) {
    const message = `There is no ${path}. After local: give a folder, a corpus file, or a file from "entrawl index".`;
    throw new EntrawlError('file_not_found', message, { place: { file: path } });
  }
  const key = {
    corpus: `local-${digestOf(realpathSync(path))}`,
    state: fingerprint(resolve(path), dirname(resolve(folder()))),
  };
  if (stats.isFile() && indexVersion(path) !== undefined) return { key, file: IndexFile.read(path) };
  const file = await cachedIndex(folder(), { ...key, part: 'words' }, async (draft) => {
    const { readDocuments } = await import('../extract/documents.js');
    const { loadDocuments } = await import('./store/load.js');
    await loadDocuments(draft, readDocuments(path, watch), { ...watch, label: `Indexing ${basename(path)}` });
  });
  return { key, file };
}

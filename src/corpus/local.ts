import { realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { sourceFingerprint, sourceName } from '../files/source.js';
import { digestOf } from '../model/digest.js';
import { EntrawlError } from '../model/errors.js';
import type { Watch } from '../model/report.js';
import type { Corpus } from './provider.js';
import { cachedIndex } from './store/cache.js';
import { IndexFile } from './store/file.js';
import { indexVersion } from './store/format.js';

/** An index file as it is, or any other corpus through its index in the cache. */
export async function openLocal(
  path: string,
  folder: () => string,
  options: Watch & { encoding?: string },
): Promise<Corpus> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() && !stats?.isDirectory()) {
    const file = sourceName(path);
    const message = `There is no file or folder ${file}. After local: give a folder, a corpus file, or a file from "entrawl index".`;
    throw new EntrawlError('file_not_found', message, { place: { file } });
  }
  const state = stats.isDirectory()
    ? (await import('./store/folder-state.js')).folderState(resolve(path))
    : sourceFingerprint(path);
  const key = { corpus: `local-${digestOf(realpathSync(path))}`, state: digestOf(state, options.encoding ?? '') };
  if (stats.isFile() && indexVersion(path) !== undefined) return { key, file: IndexFile.read(path) };
  const file = await cachedIndex(folder(), { ...key, part: 'words' }, async (draft) => {
    const { readCorpus } = await import('./store/read-corpus.js');
    draft.setNote('warnings', await readCorpus(draft, path, options));
  });
  return { key, file };
}

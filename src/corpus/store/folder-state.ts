import { kindByName } from '../../extract/documents/file.js';
import { filesUnder } from '../../files/folder.js';
import { sourceFingerprint } from '../../files/source.js';

/** Changes when a document below a folder does, and not when a report or a cache is written there. */
export function folderState(folder: string): unknown[] {
  return [...filesUnder(folder)].filter(kindByName).flatMap((path) => [path, sourceFingerprint(path)]);
}

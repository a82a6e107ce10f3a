import { constants } from 'node:fs';
import { copyFile, open } from 'node:fs/promises';
import { publish } from '../../files/publish.js';
import { IndexFile } from './file.js';

async function flush(path: string): Promise<void> {
  const handle = await open(path, 'r+');
  await handle.sync().finally(() => handle.close());
}

interface DraftOptions {
  /** Start from a copy of the index that is there. */
  copy?: boolean;
  /** The last chance to call the change off, by throwing. */
  beforeReplacing?(): void;
}

/** Writes an index beside its place and then renames it, so that readers and kills meet the old one or the new, whole. */
export function writeIndex<Result>(
  path: string,
  write: (file: IndexFile) => Promise<Result>,
  { copy, beforeReplacing }: DraftOptions = {},
): Promise<Result> {
  return publish(path, async (draft) => {
    if (copy) await copyFile(path, draft, constants.COPYFILE_FICLONE);
    const file = IndexFile.draft(draft);
    let result: Result;
    try {
      result = await write(file);
      file.exec(copy ? 'COMMIT; VACUUM store' : 'COMMIT');
    } finally {
      file.close();
    }
    await flush(draft);
    beforeReplacing?.();
    return result;
  });
}

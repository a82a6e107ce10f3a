import { randomUUID } from 'node:crypto';
import { constants, renameSync, rmSync } from 'node:fs';
import { copyFile, open } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { removeBeside } from '../../table/store/folder.js';
import { IndexFile } from './file.js';

const DRAFT_NAME = /^\..+\.(\d+)-[\da-f]{8}\.entrawl-draft$/;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Whether a killed process left this file. */
function isAbandoned(name: string): boolean {
  const pid = DRAFT_NAME.exec(name)?.[1];
  return pid !== undefined && !isRunning(Number(pid));
}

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
export async function writeIndex<Result>(
  path: string,
  write: (file: IndexFile) => Promise<Result>,
  { copy, beforeReplacing }: DraftOptions = {},
): Promise<Result> {
  removeBeside(path, isAbandoned);
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}-${randomUUID().slice(0, 8)}.entrawl-draft`);
  let file: IndexFile | undefined;
  try {
    if (copy) await copyFile(path, draft, constants.COPYFILE_FICLONE);
    file = IndexFile.draft(draft);
    const result = await write(file);
    file.exec(copy ? 'COMMIT; VACUUM store' : 'COMMIT');
    file.close();
    await flush(draft);
    beforeReplacing?.();
    renameSync(draft, path);
    return result;
  } finally {
    file?.close();
    rmSync(draft, { force: true });
  }
}

import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { makeFolder } from '../../files/folder.js';
import { readJson } from '../../files/json.js';
import { EntrawlError } from '../../model/errors.js';
import { repositoryFrom, repositoryText } from './format.js';
import type { Repository } from './types.js';

/** A change takes a moment, so a lock this old was left by a process that died. */
const STALE_LOCK_MS = 60_000;

/** Empty where there is no file yet. */
export async function readRepositoryIfAny(file: string): Promise<Repository> {
  return existsSync(file) ? repositoryFrom(await readJson(file), file) : new Map();
}

export async function readRepository(file: string): Promise<Repository> {
  if (existsSync(file)) return readRepositoryIfAny(file);
  const message = `There is no source repository at ${file}. Run "entrawl sources discover URL" first, or name one with --sources.`;
  throw new EntrawlError('file_not_found', message, { place: { file } });
}

/** The draft of the next version is also the lock: whoever creates it may change the file. */
async function claim(draft: string, mode: number | undefined): Promise<void> {
  for (;;) {
    try {
      writeFileSync(draft, '', { flag: 'wx', mode });
      return;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const changedAt = statSync(draft, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - changedAt) > STALE_LOCK_MS) rmSync(draft, { force: true });
    await sleep(50);
  }
}

/** Reads, changes and replaces the file, one process at a time. It stays whole whatever happens. */
export async function changeRepository<Result>(
  file: string,
  change: (repository: Repository) => Result,
): Promise<Result> {
  const target = existsSync(file) ? realpathSync(file) : file;
  const draft = `${target}.lock`;
  makeFolder(dirname(target));
  await claim(draft, statSync(target, { throwIfNoEntry: false })?.mode);
  try {
    const repository = await readRepositoryIfAny(file);
    const result = change(repository);
    writeFileSync(draft, repositoryText(repository), { flush: true });
    renameSync(draft, target);
    return result;
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

import { createHash, randomBytes } from 'node:crypto';
import { readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** A draft that nobody has written to for this long was left by a process that was killed. */
const ABANDONED_MS = 60 * 60 * 1000;

export function digestOf(...parts: unknown[]): string {
  return createHash('sha1').update(JSON.stringify(parts)).digest('hex').slice(0, 20);
}

/** Removes the files beside `path` that `isStale` picks by name. One that cannot be removed is only wasted space. */
export function removeBeside(path: string, isStale: (name: string, file: string) => boolean): void {
  for (const name of readdirSync(dirname(path))) {
    const file = join(dirname(path), name);
    try {
      if (name !== basename(path) && isStale(name, file)) rmSync(file);
    } catch {
      // Another process removed it first, or holds it open.
    }
  }
}

/**
 * Has `write` fill a draft, and then moves that to `path` in one step, so that neither a kill nor another process ever
 * meets half a file.
 */
export async function publish<Result>(path: string, write: (draft: string) => Promise<Result>): Promise<Result> {
  removeBeside(
    path,
    (name, file) => /^table-.*\.draft$/.test(name) && Date.now() - statSync(file).mtimeMs > ABANDONED_MS,
  );
  const draft = `${path}.${randomBytes(6).toString('hex')}.draft`;
  try {
    const result = await write(draft);
    renameSync(draft, path);
    return result;
  } finally {
    rmSync(draft, { force: true });
  }
}

import { readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { digestOf } from '../model/digest.js';

/** A draft that nobody has written to for this long was left by a process that was killed. */
const ABANDONED_MS = 24 * 60 * 60 * 1000;
const DRAFT_NAME = /\.([\da-f]{8})-(\d+)-[\da-f]{8}\.entrawl-draft$/;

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

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

const hostTag = (): string => digestOf(hostname()).slice(0, 8);

/** Whether a killed process left this file. Of another machine's process, only the file's age can tell. */
function isAbandoned(name: string, file: string): boolean {
  const [, host, pid] = DRAFT_NAME.exec(name) ?? [];
  if (host === hostTag() && !isRunning(Number(pid))) return true;
  return host !== undefined && Date.now() - statSync(file).mtimeMs > ABANDONED_MS;
}

/**
 * Has `write` fill a draft, and then moves that to `path` in one step, so that neither a kill nor another process ever
 * meets half a file.
 */
export async function publish<Result>(path: string, write: (draft: string) => Promise<Result>): Promise<Result> {
  removeBeside(path, isAbandoned);
  const tag = `${hostTag()}-${process.pid}-${crypto.randomUUID().slice(0, 8)}`;
  const draft = join(dirname(path), `.${basename(path)}.${tag}.entrawl-draft`);
  try {
    const result = await write(draft);
    renameSync(draft, path);
    return result;
  } finally {
    rmSync(draft, { force: true });
  }
}

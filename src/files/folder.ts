import { existsSync, mkdirSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Makes a folder and its parents. Node's `recursive` never returns if a parent that exists denies it, as /proc does. */
export function makeFolder(path: string): void {
  const parent = dirname(path);
  if (parent !== path && !existsSync(parent)) makeFolder(parent);
  try {
    mkdirSync(path);
  } catch (error) {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}

/** Every regular file, in sorted order, but for hidden ones and packages. Links are followed, and each folder is entered once. */
export function* filesUnder(
  path: string,
  onFault?: (path: string, error: unknown) => void,
  entered = new Set<string>(),
): Generator<string, void> {
  let names: string[] = [];
  try {
    const stats = statSync(path);
    if (stats.isFile()) return yield path;
    const real = realpathSync.native(path);
    if (!stats.isDirectory() || entered.has(real)) return;
    entered.add(real);
    names = readdirSync(path);
  } catch (error) {
    onFault?.(path, error);
  }
  for (const name of names.sort()) {
    if (!name.startsWith('.') && name !== 'node_modules') yield* filesUnder(join(path, name), onFault, entered);
  }
}

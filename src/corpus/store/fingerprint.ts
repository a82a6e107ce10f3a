import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { digestOf } from '../../table/store/folder.js';

/** Changes when a file, or any file below a folder, does. The `ignored` folder may lie inside, as a cache can. */
export function fingerprint(path: string, ignored?: string): string {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (!stats?.isDirectory()) return digestOf(`${stats?.size} ${stats?.mtimeNs} ${stats?.ctimeNs}`);
  const entries = readdirSync(path).filter((name) => !name.startsWith('.') && join(path, name) !== ignored);
  return digestOf(entries.sort().map((name) => name + fingerprint(join(path, name), ignored)));
}

import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export function digest(...parts: string[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 16);
}

/** Changes when a file, or any file below a folder, does. The `ignored` folder may lie inside, as a cache can. */
export function fingerprint(path: string, ignored?: string): string {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (!stats?.isDirectory()) return digest(`${stats?.size} ${stats?.mtimeNs} ${stats?.ctimeNs}`);
  const entries = readdirSync(path).filter((name) => !name.startsWith('.') && join(path, name) !== ignored);
  return digest(...entries.sort().map((name) => name + fingerprint(join(path, name), ignored)));
}

import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { kindByName } from '../../extract/documents/file.js';
import { sourceFingerprint } from '../../files/source.js';

/** Changes when a document below a folder does, and not when a report or a cache is written there. */
export function folderState(path: string, entered = new Set<string>()): unknown[] {
  try {
    if (!statSync(path).isDirectory()) return kindByName(path) ? [path, sourceFingerprint(path)] : [];
    const real = realpathSync(path);
    if (entered.has(real)) return [];
    entered.add(real);
    const names = readdirSync(path).filter((name) => !name.startsWith('.') && name !== 'node_modules');
    return names.sort().flatMap((name) => folderState(join(path, name), entered));
  } catch {
    // Reading the documents warns of whatever cannot be read.
    return [];
  }
}

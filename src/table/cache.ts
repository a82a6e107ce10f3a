import { existsSync } from 'node:fs';
import { endianness } from 'node:os';
import { join } from 'node:path';
import { makeFolder } from '../files/folder.js';
import { publish, removeBeside } from '../files/publish.js';
import { digestOf } from '../model/digest.js';
import type { Watch } from '../model/report.js';
import type { Summary } from './compile.js';
import { Compiled } from './compiled.js';
import type { Source } from './source/source.js';
import { DamagedFile, SectionReader } from './store/file.js';

/** Raised whenever the same rows would compile or match differently, so that what was built from them is rebuilt. */
export const RULES_REVISION = 7;
/** Raised when only the arrays are laid out differently, which leaves indexes that were built with a table valid. */
const LAYOUT_REVISION = 2;

/** The compiled table in a file, unless it is stale or damaged. */
function load(path: string, stamp: string, keptAt = path): Compiled | undefined {
  let file: SectionReader<Summary> | undefined;
  try {
    file = new SectionReader<Summary>(path);
    if (file.summary.stamp === stamp) return new Compiled(file, keptAt);
  } catch (error) {
    file?.close();
    if (!(error instanceof DamagedFile)) throw error;
  }
  file?.close();
  return undefined;
}

/** Opens a source's compiled table, and first builds it if there is no sound and current one. */
export async function openCompiled(source: Source, folder: string, watch: Watch): Promise<Compiled> {
  const stem = `table-${digestOf(source.identity)}`;
  const path = join(folder, `${stem}.bin`);
  const stamp = digestOf(RULES_REVISION, LAYOUT_REVISION, endianness(), source.stamp ?? crypto.randomUUID());
  const kept = existsSync(path) ? load(path, stamp) : undefined;
  if (kept) return kept;
  const { compile } = await import('./compile.js');
  makeFolder(folder);
  // It is opened as a draft, since another process may replace it as soon as it has its name.
  const built = await publish(path, async (draft) => {
    await compile(source, draft, stamp, watch);
    return load(draft, stamp, path)!;
  });
  removeBeside(path, (name) => name.startsWith(stem) && name.endsWith('.silo') && !name.includes(built.summary.digest));
  return built;
}

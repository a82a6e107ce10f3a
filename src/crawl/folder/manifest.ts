import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Totals } from '../../client/requests/allowance.js';
import { fileFault } from '../../files/faults.js';
import { isObject } from '../../model/collections.js';
import { checkFormatVersion, EntrawlError } from '../../model/errors.js';
import { replaceFile } from './replace.js';
import type { Fingerprint } from './settings.js';

const VERSION = 1;
const FORMAT = 'entrawl crawl';

export const FILES = {
  manifest: 'crawl.json',
  state: 'crawl.sqlite',
  lock: 'crawl.lock',
  results: 'results.jsonl',
};

/** What a folder may hold and still count as empty: a crawl killed at its very start, and what systems put there. */
const HARMLESS = [FILES.lock, `${FILES.manifest}.part`, '.DS_Store', 'Thumbs.db', 'lost+found', '.gitkeep'];

export interface Manifest {
  /** Names the crawl's keys in Redis. */
  id: string;
  /** Where the jobs came from, without a password. */
  input: string;
  settings: Fingerprint;
  /** The last that was given, which holds until another is. */
  budget?: Totals;
}

function parsed(file: string): Manifest {
  const text = readFileSync(file, 'utf8');
  let found: unknown;
  try {
    found = JSON.parse(text);
  } catch {
    // Refused below, with every other file that is no manifest.
  }
  if (isObject(found) && found.format === FORMAT) {
    checkFormatVersion('crawl', file, found.version, VERSION);
    if (typeof found.id === 'string' && isObject(found.settings)) return found as unknown as Manifest;
  }
  throw fileFault({ file }, 'this does not describe a crawl, or is damaged. Name another folder.');
}

/** Undefined for a folder that is missing or empty. Any other that is not a crawl's is refused. */
export function readManifest(folder: string): Manifest | undefined {
  const file = join(folder, FILES.manifest);
  if (existsSync(file)) return parsed(file);
  if (!existsSync(folder)) return undefined;
  if (!statSync(folder).isDirectory()) throw fileFault({ file: folder }, 'this is a file. Name a folder.');
  if (readdirSync(folder).every((name) => HARMLESS.includes(name))) return undefined;
  throw fileFault({ file: folder }, 'this folder holds other files, and no crawl. Name an empty or a new one.');
}

export function requireManifest(folder: string): Manifest {
  if (existsSync(join(folder, FILES.manifest))) return readManifest(folder)!;
  const message = `There is no crawl in ${folder}. Name the folder that was given to --out.`;
  throw new EntrawlError('file_not_found', message, { place: { file: folder } });
}

export function writeManifest(folder: string, manifest: Manifest): Promise<void> {
  const text = `${JSON.stringify({ format: FORMAT, version: VERSION, ...manifest }, null, 2)}\n`;
  return replaceFile(join(folder, FILES.manifest), (draft) => writeFileSync(draft, text));
}

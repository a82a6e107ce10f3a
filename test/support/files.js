import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A new empty folder, removed with the rest of the run's scratch files. */
export const newFolder = () => mkdtempSync(join(process.env.TEST_SCRATCH, 'folder-'));

export const jsonLines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

/** Writes text, bytes, or a list as JSON Lines, and returns the path. */
export function newFile(name, content, folder = newFolder()) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, Array.isArray(content) ? jsonLines(content) : content);
  return path;
}

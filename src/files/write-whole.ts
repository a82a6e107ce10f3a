import { lstatSync, renameSync, rmSync, writeFileSync } from 'node:fs';

/** An earlier file stays whole until the new one is. */
export function writeWhole(file: string, text: string): void {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  // Renaming would replace a link, a pipe or a device such as /dev/stdout, in place of writing to it.
  if (stats && !stats.isFile()) {
    writeFileSync(file, text);
    return;
  }
  const draft = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text);
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

import { open, rename, rm } from 'node:fs/promises';

/** Leaves the old file or the whole new one, whenever the process or the power stops. */
export async function replaceFile(file: string, write: (draft: string) => unknown): Promise<void> {
  const draft = `${file}.part`;
  try {
    await write(draft);
    const handle = await open(draft, 'r+');
    await handle.sync().finally(() => handle.close());
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}

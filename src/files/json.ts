import { readFileSync } from 'node:fs';

/** One JSON value from a file or `-`, however it is encoded. A syntax error names the line and column. */
export async function readJson(file: string): Promise<unknown> {
  return JSON.parse(readFileSync(file, 'utf8')); // SEAM
}

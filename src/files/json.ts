import { parseJson } from './json/parse.js';
import { sourceName } from './source.js';
import { readText, type TextOptions } from './text.js';

/** One JSON value from a file or `-`, however it is encoded. A syntax error names the line and column. */
export async function readJson(file: string, options: TextOptions = {}): Promise<unknown> {
  return parseJson(await readText(file, options), sourceName(file));
}

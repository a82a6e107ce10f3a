import { type Bytes, openBytes } from './bytes.js';
import { type DecodeOptions, textOf } from './decode.js';
import { fileFault, tooLarge } from './faults.js';
import { take } from './streams.js';

export interface TextOptions extends DecodeOptions {
  maxBytes?: number;
}

export const MAX_TEXT_BYTES = 64 * 2 ** 20;

export function emptyFile(file: string): Error {
  return fileFault({ file }, 'it is empty. Check the command or export that made it.');
}

/** The whole text of an open file. */
export async function allText(bytes: Bytes, options: TextOptions): Promise<string> {
  const { maxBytes = MAX_TEXT_BYTES } = options;
  const text = (await take(textOf(bytes, options), maxBytes + 1)).join('');
  if (Buffer.byteLength(text) > maxBytes) throw tooLarge({ file: bytes.file }, 'it', maxBytes, 'Split it up.');
  if (text.trim() === '') throw emptyFile(bytes.file);
  return text;
}

/** The whole text of a file or `-`, however it is encoded, up to `maxBytes`. */
export async function readText(file: string, options: TextOptions = {}): Promise<string> {
  const bytes = await openBytes(file);
  try {
    return await allText(bytes, options);
  } finally {
    await bytes.close();
  }
}

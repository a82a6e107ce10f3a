import { openBytes } from '../files/bytes.js';
import { textOf } from '../files/decode.js';
import { fileFault } from '../files/faults.js';
import { splitLines } from '../files/json/split.js';
import { quoted } from '../text/escape.js';

/** What is wrong with a line, before its place is known. */
export class LineFault extends Error {}

/** Calls `read` with each line that is not blank, and names the place of any `LineFault` that it throws. */
export async function forEachLine(source: string, read: (line: string) => void): Promise<void> {
  const bytes = await openBytes(source);
  try {
    // Only ids and comments can be other than ASCII, so a guess at the encoding is not worth a warning.
    for await (const lines of splitLines(textOf(bytes, { onWarning: () => {} }), bytes.file)) {
      for (const { text, line } of lines) {
        try {
          if (text.trim() !== '') read(text.trim());
        } catch (error) {
          throw error instanceof LineFault ? fileFault({ file: bytes.file, line }, error.message) : error;
        }
      }
    }
  } finally {
    await bytes.close();
  }
}

export function numberIn(text: string, what: string): number {
  const value = Number(text);
  if (text === '' || !Number.isFinite(value)) throw new LineFault(`The ${what} ${quoted(text)} is not a number.`);
  return value;
}

/** Text as one field of a line whose fields are parted by spaces. */
export function asField(text: string): string {
  return text.replace(/\s|^#/g, encodeURIComponent);
}

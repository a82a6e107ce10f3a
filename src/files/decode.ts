import { isAscii, isUtf8 } from 'node:buffer';
import { EntrawlError } from '../model/errors.js';
import { quoted } from '../text/escape.js';
import { type Bytes, startsWith } from './bytes.js';
import { type Decoder, decoderFor, guessCodePage, looksBinary, wholeCharacters } from './code-pages.js';
import { type At, fileFault, type Listener, located } from './faults.js';
import { countLineBreaks, type Stream } from './streams.js';

export interface DecodeOptions extends Pick<Listener, 'onWarning'> {
  encoding?: string;
}

const BYTE_ORDER_MARKS = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
] as const;

const NOT_TEXT = [
  ['\xd0\xcf\x11\xe0', 'this is an old or locked Office file. Save it as .xlsx or CSV, without a password.'],
  ['%PDF-', 'this is a PDF, which can only be read as a document of a corpus.'],
  ['BZh91AY', 'this is packed with bzip2. Unpack it, or pack it with gzip.'],
  ['\xfd7zXZ', 'this is packed with xz. Unpack it, or pack it with gzip.'],
  ['PAR1\x15', 'this is a Parquet file. Export it as CSV or JSON Lines.'],
] as const;

const UTF8_CHARACTERS = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+|[\x80-\xff]/g;

/** Without a mark, UTF-16 shows in the zero halves of its separators, digits and Latin letters. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = [0, 0];
  for (let at = head.indexOf(0); at >= 0 && at < 4096; at = head.indexOf(0, at + 1)) zeros[at % 2]!++;
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) * 40 < Math.min(head.length, 4096) || even + odd < 2) return undefined;
  if (odd > even * 4) return 'utf-16le';
  return even > odd * 4 ? 'utf-16be' : undefined;
}

async function namedDecoder(encoding: string): Promise<Decoder> {
  const decoder = await decoderFor(encoding);
  if (decoder) return decoder;
  const message = `--encoding ${quoted(encoding)} is unknown. Try utf-8, utf-16le, windows-1252 or shift_jis.`;
  throw new EntrawlError('invalid_option', message);
}

/** UTF-8 in which each stray byte is read as windows-1252, as when a line was pasted in from another file. */
async function repaired(bytes: Buffer): Promise<string> {
  const western = await namedDecoder('windows-1252');
  return bytes.toString('latin1').replace(UTF8_CHARACTERS, (found) => {
    const piece = Buffer.from(found, 'latin1');
    return found.length > 1 ? piece.toString() : western.write(piece);
  });
}

function isMostlyUtf8(bytes: Buffer): boolean {
  const pieces = bytes.toString('latin1').match(UTF8_CHARACTERS) ?? [];
  const strays = pieces.filter((piece) => piece.length === 1).length;
  return strays * 2 <= pieces.length && pieces.length > strays;
}

/** Reads UTF-8 for as long as it is valid. Where it is not, it guesses, and says so once. */
class GuessingDecoder {
  readonly #at: Required<Omit<At, 'column'>>;
  readonly #onWarning: DecodeOptions['onWarning'];
  #held: Buffer = Buffer.alloc(0);
  #codePage: Decoder | undefined;
  #isUnicode = false;
  #warned = false;

  constructor(file: string, { onWarning }: DecodeOptions) {
    this.#at = { file, line: 1 };
    this.#onWarning = onWarning;
  }

  async write(chunk: Buffer, isLast = false): Promise<string> {
    if (this.#codePage) return this.#codePage.write(chunk) + ((isLast && this.#codePage.end()) || '');
    const bytes = this.#held.length > 0 ? Buffer.concat([this.#held, chunk]) : chunk;
    const whole = isLast ? bytes : wholeCharacters(bytes);
    this.#held = bytes.subarray(whole.length);
    if (isUtf8(whole)) {
      this.#isUnicode ||= !isAscii(whole);
      const text = whole.toString();
      this.#at.line += countLineBreaks(text);
      return text;
    }
    this.#isUnicode ||= isMostlyUtf8(whole);
    if (this.#isUnicode) return this.#guessed(whole, await repaired(whole), 'UTF-8 with stray windows-1252 bytes');
    const page = await guessCodePage(bytes);
    this.#codePage = await namedDecoder(page);
    return this.#guessed(bytes, this.#codePage.write(bytes), page);
  }

  end(): Promise<string> {
    return this.write(Buffer.alloc(0), true);
  }

  #guessed(bytes: Buffer, text: string, guess: string): string {
    if (this.#warned) return text;
    this.#warned = true;
    const [valid = ''] = bytes.toString().split('\ufffd', 1);
    const at = { ...this.#at, line: this.#at.line + countLineBreaks(valid) };
    if (!this.#onWarning) throw fileFault(at, `the text is not UTF-8, and looks like ${guess}. Save it as UTF-8.`);
    const [shown = ''] = text.slice(Math.max(valid.lastIndexOf('\n') + 1, valid.length - 20)).split(/[\r\n]/, 1);
    const cause = `the text is not UTF-8, and was read as ${guess}: ${quoted(shown, 40)}. If that is wrong, pass --encoding.`;
    this.#onWarning({ code: 'encoding_guessed', message: located(at, cause) });
    return text;
  }
}

async function* decoded(bytes: Bytes, options: DecodeOptions): Stream<string> {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => startsWith(bytes, mark))?.[1];
  const encoding = marked ?? options.encoding ?? unmarkedUtf16(bytes.head) ?? 'utf-8';
  const decoder = /^utf-?8$/i.test(encoding) ? new GuessingDecoder(bytes.file, options) : await namedDecoder(encoding);
  if (decoder instanceof GuessingDecoder) refuseBinary(bytes, bytes.head.toString('latin1', 0, 4096));
  for await (const chunk of bytes.chunks) yield await decoder.write(chunk);
  yield (await decoder.end()) ?? '';
}

function refuseBinary({ file }: Bytes, head: string): void {
  if (looksBinary(head)) throw fileFault({ file }, 'this is not a text file. If it is, pass its --encoding.');
}

/** A file's text in pieces, without a byte-order mark, and with every line ending in `\n`. */
export async function* textOf(bytes: Bytes, options: DecodeOptions): Stream<string> {
  const refusal = NOT_TEXT.find(([signature]) => startsWith(bytes, signature));
  if (refusal) throw fileFault({ file: bytes.file }, refusal[1]);
  let last: string | undefined;
  for await (let text of decoded(bytes, options)) {
    if (text === '') continue;
    if (last === undefined) refuseBinary(bytes, text.slice(0, 4096));
    const skipped = last === undefined ? '\ufeff' : last === '\r' && '\n';
    last = text.at(-1);
    if (text[0] === skipped) text = text.slice(1);
    yield text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
}

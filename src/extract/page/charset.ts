import { isAscii, isUtf8 } from 'node:buffer';
import { decoderFor, wholeCharacters } from '../../files/code-pages.js';

/** A browser looks at 1,024 bytes first, but starts again if it meets a declaration later in the head. */
const SNIFFED_BYTES = 16_384;
const BYTE_ORDER_MARK_BYTES = 3;
const PRESCAN_BYTES = 1024;
const ESCAPE = 0x1b;

/** The sniffer is slow, so it goes no further than the last place where a declaration can be. */
function sniffedLength(bytes: Buffer): number {
  return bytes.toString('latin1', 0, SNIFFED_BYTES).toLowerCase().lastIndexOf('charset') + 1 + PRESCAN_BYTES;
}

/** The encoding that a browser picks (HTML, section 13.2.3), except that undeclared valid UTF-8 is UTF-8. */
export async function encodingOf(bytes: Buffer, contentType: string): Promise<string> {
  const { getEncoding } = await import('encoding-sniffer/sniffer');
  return getEncoding(bytes, {
    maxBytes: /^\s*text\/plain/i.test(contentType) ? BYTE_ORDER_MARK_BYTES : sniffedLength(bytes),
    transportLayerEncodingLabel: /;\s?charset\s?=\s?["']?([\w:.-]+)/i.exec(contentType)?.[1],
    defaultEncoding: isUtf8(bytes) || isCutUtf8(bytes) ? 'utf-8' : 'windows-1252',
  });
}

/** A download that stopped at its cap may end within a character. */
function isCutUtf8(bytes: Buffer): boolean {
  const whole = wholeCharacters(bytes);
  return !isAscii(whole) && isUtf8(whole);
}

/** A page's bytes as text, by its byte-order mark, its Content-Type or its own declaration, in that order. */
export async function decodePage(content: Uint8Array, contentType = ''): Promise<string> {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  // ASCII reads the same in every encoding but UTF-16 and ISO-2022-JP, which give themselves away.
  if (isAscii(bytes) && !bytes.includes(0) && !bytes.includes(ESCAPE)) return bytes.toString('latin1');
  const decoder = await decoderFor(await encodingOf(bytes, contentType));
  return decoder ? decoder.write(bytes) + (decoder.end() ?? '') : bytes.toString();
}

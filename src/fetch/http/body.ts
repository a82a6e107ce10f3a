import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate, inflateRaw } from 'node:zlib';
import { EntrawlError } from '../../model/errors.js';

export const ACCEPTED_ENCODINGS = 'gzip, deflate, br';
const MOST_ENCODINGS = 2;

/** Not `limit_exceeded`, which is for the user's own input. */
export function tooLargeError(maxBytes: number): EntrawlError {
  return new EntrawlError('page_unreadable', `The reply is over the limit of ${maxBytes / 2 ** 20} MB.`);
}

/** Servers send `deflate` both with zlib's header and without. A label that names no compression is ignored. */
function decoderFor(encoding: string, bytes: Buffer): typeof gunzip | undefined {
  if (encoding === 'gzip' || encoding === 'x-gzip') return gunzip;
  if (encoding === 'deflate') return (bytes[0]! & 0x0f) === 8 ? inflate : inflateRaw;
  if (encoding === 'zstd' || encoding === 'compress') throw new Error('not asked for');
  return encoding === 'br' ? brotliDecompress : undefined;
}

/** Undoes a Content-Encoding, and stops as soon as the output passes `maxBytes`. */
export async function decompress(body: Buffer, contentEncoding: string, maxBytes: number): Promise<Buffer> {
  const encodings = contentEncoding.toLowerCase().split(',').reverse();
  if (encodings.length > MOST_ENCODINGS) {
    throw new EntrawlError('page_unreadable', `The reply is compressed more than ${MOST_ENCODINGS} times over.`);
  }
  let bytes = body;
  try {
    for (const encoding of encodings) {
      const decode = decoderFor(encoding.trim(), bytes);
      if (decode) bytes = await promisify(decode)(bytes, { maxOutputLength: maxBytes });
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLargeError(maxBytes);
    throw new EntrawlError('network_failed', 'The reply cannot be decompressed. Try again later.');
  }
  return bytes;
}

import { readdirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { sum } from '../model/collections.js';
import { EntrawlError, messageOf } from '../model/errors.js';
import { didYouMean } from '../text/suggest.js';
import { fileFault, tooLarge } from './faults.js';
import { isUrl, STDIN, sourceName } from './source.js';
import { rejoined, type Stream, take } from './streams.js';

/** A file being read. `chunks` starts at its first byte; whoever opens it calls `close`. */
export interface Bytes {
  source: string;
  /** As messages name it. */
  file: string;
  /** The first bytes, to tell the format by. */
  head: Buffer;
  chunks: Stream<Buffer>;
  gzipped: boolean;
  close(): Promise<unknown>;
}

export const CHUNK_BYTES = 65_536;
const HEAD_BYTES = 4096;

function neighbourOf(path: string): string {
  try {
    return didYouMean(basename(path), readdirSync(dirname(path)).slice(0, 2000));
  } catch {
    return '';
  }
}

export function readFault(source: string, error: unknown): EntrawlError {
  if (error instanceof EntrawlError) return error;
  const file = sourceName(source);
  const { code = '' } = error as NodeJS.ErrnoException;
  if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'].includes(code)) {
    const message = `${file.slice(0, 300)} does not exist.${neighbourOf(source) || ' Check the path.'}`;
    return new EntrawlError('file_not_found', message, { place: { file } });
  }
  if (code === 'EISDIR') return fileFault({ file }, 'this is a folder. Name a file in it.');
  if (code.startsWith('Z_')) return fileFault({ file }, 'the compressed data is damaged or cut short. Copy it again.');
  return fileFault({ file }, `it cannot be read (${code || messageOf(error)}). Check its permissions.`);
}

async function* chunksOf(source: string): Stream<Buffer> {
  if (source === STDIN) return yield* process.stdin;
  const handle = await open(source);
  try {
    for (;;) {
      const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(CHUNK_BYTES));
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}

async function* gunzipped(chunks: Stream<Buffer>): Stream<Buffer> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  // The stream that is read gets any error, so the callback has nothing to do.
  yield* pipeline(chunks, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
}

async function* explained(source: string, chunks: Stream<Buffer>): Stream<Buffer> {
  try {
    yield* chunks;
  } catch (error) {
    throw readFault(source, error);
  }
}

/** Opens a file or `-`, and unpacks it if it is gzipped, whatever its name. */
export async function openBytes(source: string): Promise<Bytes> {
  const file = sourceName(source);
  if (isUrl(source)) throw fileFault({ file }, 'this is a URL. Save it as a file, and name that.', 'invalid_input');
  let rest = explained(source, chunksOf(source));
  let head = Buffer.concat(await take(rest, HEAD_BYTES));
  const gzipped = head[0] === 0x1f && head[1] === 0x8b;
  if (gzipped) {
    rest = explained(source, gunzipped(rejoined([head], rest)));
    head = Buffer.concat(await take(rest, HEAD_BYTES));
  }
  return { source, file, head, chunks: rejoined([head], rest), gzipped, close: () => rest.return() };
}

export function startsWith({ head }: Bytes, signature: string): boolean {
  return head.toString('latin1', 0, signature.length) === signature;
}

/** The whole content, unless it is longer than `limit`. */
export async function allBytes({ file, chunks }: Bytes, limit: number, fix: string): Promise<Buffer> {
  const pieces = await take(chunks, limit + 1);
  if (sum(pieces.map(({ length }) => length)) > limit) throw tooLarge({ file }, 'it', limit, fix);
  return Buffer.concat(pieces);
}

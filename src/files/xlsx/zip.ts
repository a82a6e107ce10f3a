import { StringDecoder } from 'node:string_decoder';
import { crc32, createInflateRaw } from 'node:zlib';
import { CHUNK_BYTES } from '../bytes.js';
import { fileFault, tooLarge } from '../faults.js';
import type { Stream } from '../streams.js';

// The layout is that of PKWARE's APPNOTE.TXT, sections 4.3.7, 4.3.12, 4.3.14, 4.3.16 and 4.5.3.
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64 = 0xffffffff;
const ZIP64_TAG = 1;
const STORED = 0;
/** XML packs to about a tenth. A part that unpacks to far more is a trap. */
const MAX_RATIO = 200;
const ALWAYS_ALLOWED_BYTES = 16 * 2 ** 20;

interface Entry {
  method: number;
  checksum: number;
  packed: Buffer;
}

export function damaged(file: string): Error {
  return fileFault({ file }, 'this workbook is damaged or cut short. Save it again.');
}

function directoryStart(zip: Buffer): number {
  const start = zip.readUInt32LE(zip.lastIndexOf('PK\x05\x06') + 16);
  return start === IN_ZIP64 ? Number(zip.readBigUInt64LE(zip.lastIndexOf('PK\x06\x06') + 48)) : start;
}

/** Where an entry's 64-bit values start, among its extra fields. Each has a tag and then a length. */
function wideValuesAt(extra: Buffer): number {
  let at = 0;
  while (extra.readUInt16LE(at) !== ZIP64_TAG) at += 4 + extra.readUInt16LE(at + 2);
  return at + 4;
}

function entriesOf(zip: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (let at = directoryStart(zip); zip.readUInt32LE(at) === DIRECTORY_ENTRY; ) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extra = zip.subarray(nameEnd, nameEnd + zip.readUInt16LE(at + 30));
    let wideValues = 0;
    const [, size = 0, header = 0] = [24, 20, 42].map((field) => {
      const value = zip.readUInt32LE(at + field);
      return value === IN_ZIP64 ? Number(extra.readBigUInt64LE(wideValuesAt(extra) + 8 * wideValues++)) : value;
    });
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const name = zip
      .toString('utf8', at + 46, nameEnd)
      .replaceAll('\\', '/')
      .toLowerCase();
    const packed = zip.subarray(start, start + size);
    entries.set(name, { method: zip.readUInt16LE(at + 10), checksum: zip.readUInt32LE(at + 16), packed });
    at = nameEnd + extra.length + zip.readUInt16LE(at + 32);
  }
  return entries;
}

async function* unpacked({ method, packed }: Entry, file: string): Stream<Buffer> {
  if (method === STORED) {
    for (let at = 0; at < packed.length; at += CHUNK_BYTES) yield packed.subarray(at, at + CHUNK_BYTES);
    return;
  }
  try {
    yield* createInflateRaw({ chunkSize: CHUNK_BYTES }).end(packed);
  } catch {
    throw damaged(file);
  }
}

/** A zip archive in memory, whose parts are unpacked as they are read. */
export class Zip {
  readonly file: string;
  readonly #entries: ReadonlyMap<string, Entry>;

  constructor(zip: Buffer, file: string) {
    this.file = file;
    try {
      this.#entries = entriesOf(zip);
    } catch {
      throw damaged(file);
    }
  }

  has(path: string): boolean {
    return this.#entries.has(path.toLowerCase());
  }

  /** A part's text, which is empty if there is no such part. */
  async *text(path: string): Stream<string> {
    const entry = this.#entries.get(path.toLowerCase());
    if (!entry) return;
    const limit = Math.max(ALWAYS_ALLOWED_BYTES, MAX_RATIO * entry.packed.length);
    const decoder = new StringDecoder();
    let [length, checksum] = [0, 0];
    for await (const bytes of unpacked(entry, this.file)) {
      length += bytes.length;
      if (length > limit) throw tooLarge({ file: this.file }, 'a part of this workbook', limit, 'Save it as CSV.');
      checksum = crc32(bytes, checksum);
      yield decoder.write(bytes);
    }
    if (checksum !== entry.checksum) throw damaged(this.file);
  }
}

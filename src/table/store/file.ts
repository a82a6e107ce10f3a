// The container of a compiled table: a signature and version, named sections, a JSON directory, and a trailer with the
// directory's length and checksum.
import { closeSync, fstatSync, openSync, readSync, writeSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { checkFormatVersion } from '../../model/errors.js';

const SIGNATURE = 'entrawl-table\n\0\0';
const VERSION = 1;
const HEADER_BYTES = SIGNATURE.length + 4;
const TRAILER_BYTES = 8;
const CHUNK_BYTES = 1 << 20;

interface Section {
  start: number;
  length: number;
  checksum: number;
}

interface Directory<Summary> {
  sections: Record<string, Section>;
  summary: Summary;
}

export class DamagedFile extends Error {}

const bytesOf = (view: ArrayBufferView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** What is common to a file being written and a finished one: reading part of a section. */
export class SectionFile {
  protected sections: Record<string, Section> = {};
  protected descriptor: number;

  protected constructor(path: string, flags: string) {
    this.descriptor = openSync(path, flags);
  }

  read<View extends ArrayBufferView>(name: string, offset: number, into: View): View {
    return this.readAt(this.sections[name]!.start + offset, into);
  }

  close(): void {
    if (this.descriptor >= 0) closeSync(this.descriptor);
    // The system reuses descriptors, so a late read must not reach someone else's file.
    this.descriptor = -1;
  }

  protected readAt<View extends ArrayBufferView>(position: number, into: View): View {
    const bytes = bytesOf(into);
    for (let done = 0; done < bytes.length; ) {
      const count = readSync(this.descriptor, bytes, done, Math.min(bytes.length - done, 2 ** 30), position + done);
      if (count === 0) throw new DamagedFile();
      done += count;
    }
    return into;
  }
}

export class SectionWriter extends SectionFile {
  private size = 0;

  constructor(path: string) {
    super(path, 'wx+');
    const header = Buffer.alloc(HEADER_BYTES, SIGNATURE);
    header.writeUInt32LE(VERSION, SIGNATURE.length);
    this.write(header);
  }

  /** Starts a section, or adds to the one that was written last. */
  append(name: string, data: ArrayBufferView): void {
    this.sections[name] ??= { start: this.size, length: 0, checksum: 0 };
    const section = this.sections[name];
    if (data.byteLength === 0) return;
    section.length += data.byteLength;
    section.checksum = crc32(bytesOf(data), section.checksum);
    this.write(bytesOf(data));
  }

  finish(summary: unknown): void {
    const directory = Buffer.from(JSON.stringify({ sections: this.sections, summary }));
    this.write(directory);
    this.write(bytesOf(Uint32Array.of(directory.length, crc32(directory))));
  }

  private write(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; ) {
      done += writeSync(this.descriptor, bytes, done, Math.min(bytes.length - done, 2 ** 30), this.size + done);
    }
    this.size += bytes.length;
  }
}

interface ArrayType<View> {
  new (length: number): View;
  BYTES_PER_ELEMENT: number;
}

export class SectionReader<Summary> extends SectionFile {
  readonly summary: Summary;

  constructor(path: string) {
    super(path, 'r');
    try {
      const header = this.readAt(0, Buffer.alloc(HEADER_BYTES));
      const version = header.readUInt32LE(SIGNATURE.length);
      if (header.toString('latin1', 0, SIGNATURE.length) !== SIGNATURE || version === 0) throw new DamagedFile();
      checkFormatVersion('compiled table', path, version, VERSION);
      ({ sections: this.sections, summary: this.summary } = this.readDirectory());
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** A whole section, checked. */
  load<View extends ArrayBufferView>(name: string, Type: ArrayType<View>): View {
    const { length, checksum } = this.sections[name]!;
    const view = this.read(name, 0, new Type(length / Type.BYTES_PER_ELEMENT));
    if (crc32(bytesOf(view)) !== checksum) throw new DamagedFile();
    return view;
  }

  /** Checks a section that stays on disk, unless it is longer than `mostBytes`. */
  verify(name: string, mostBytes = Infinity): void {
    const { length, checksum } = this.sections[name]!;
    if (length > mostBytes) return;
    const chunk = Buffer.allocUnsafe(Math.min(length, CHUNK_BYTES));
    let found = 0;
    for (let done = 0; done < length; done += chunk.length) {
      found = crc32(this.read(name, done, chunk.subarray(0, length - done)), found);
    }
    if (found !== checksum) throw new DamagedFile();
  }

  private readDirectory(): Directory<Summary> {
    const end = fstatSync(this.descriptor).size - TRAILER_BYTES;
    const [length = 0, checksum] = this.readAt(end, new Uint32Array(2));
    if (length === 0 || length > end) throw new DamagedFile();
    const directory = this.readAt(end - length, Buffer.allocUnsafe(length));
    if (crc32(directory) !== checksum) throw new DamagedFile();
    return JSON.parse(directory.toString()) as Directory<Summary>;
  }
}

import type { IndexFile } from '../store/file.js';
import { ByteWriter } from './bytes.js';
import { ANY, entityOf, positionOf } from './postings.js';

/** A block and its row's header fill one page of the file, so that a part of a list costs only the pages that hold it. */
export const BLOCK_BYTES = 4040;

/** Appends a segment's lists to its run of blocks. */
export class ListWriter {
  private readonly file: IndexFile;
  private readonly segment: number;
  private readonly out = new ByteWriter();
  private readonly entries = new ByteWriter();
  private blocks = 0;

  constructor(file: IndexFile, segment: number) {
    this.file = file;
    this.segment = segment;
  }

  /** A term's own list: its positions, and the keys of the entities that share a sentence with each. */
  writePlain(term: string, positions: Int32Array, keys: readonly number[]): void {
    const start = this.offset;
    for (let i = 0; i < positions.length; i++) this.out.write(positions[i]! - (i === 0 ? 0 : positions[i - 1]!));
    this.finishList(term, ANY, start, positions.length, keys);
  }

  /** A list for one type, whose postings name the entity too. The keys come in order of position. */
  writeTyped(term: string, type: string, keys: readonly number[]): void {
    const start = this.offset;
    let last = 0;
    for (const key of keys) {
      this.out.write(positionOf(key) - last);
      this.out.write(entityOf(key));
      last = positionOf(key);
    }
    this.finishList(term, type, start, keys.length, keys);
  }

  close(): void {
    this.flush(this.out.length);
  }

  private get offset(): number {
    return this.blocks * BLOCK_BYTES + this.out.length;
  }

  private finishList(term: string, type: string, start: number, postings: number, keys: readonly number[]): void {
    const directoryStart = this.offset;
    const entities = this.writeByEntity(keys.length > 1 ? new Float64Array(keys).sort() : keys);
    const head = [start, directoryStart - start, this.offset - directoryStart, postings, entities, keys.length];
    this.file.run('INSERT INTO lists VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)', this.segment, term, type, ...head);
    this.out.absorb(this.entries);
    if (this.out.length >= BLOCK_BYTES) this.flush(this.out.length - (this.out.length % BLOCK_BYTES));
  }

  /** The directory gives each entity and the length of its entries, which are its positions. Returns their number. */
  private writeByEntity(keys: ArrayLike<number>): number {
    let entities = 0;
    for (let i = 0, lastEntity = 0; i < keys.length; entities++) {
      const entity = entityOf(keys[i]!);
      const before = this.entries.length;
      this.entries.write(positionOf(keys[i]!));
      for (i++; i < keys.length && entityOf(keys[i]!) === entity; i++) this.entries.write(keys[i]! - keys[i - 1]!);
      this.out.write(entity - lastEntity);
      this.out.write(this.entries.length - before);
      lastEntity = entity;
    }
    return entities;
  }

  private flush(count: number): void {
    const bytes = this.out.take(count);
    for (let at = 0; at < count; at += BLOCK_BYTES) {
      const block = bytes.subarray(at, at + BLOCK_BYTES);
      this.file.run('INSERT INTO blocks VALUES (?, ?, ?)', this.segment, this.blocks++, block);
    }
  }
}

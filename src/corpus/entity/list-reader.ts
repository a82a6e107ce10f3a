import { entryOf } from '../../model/collections.js';
import type { IndexFile } from '../store/file.js';
import { ByteReader } from './bytes.js';
import { BLOCK_BYTES } from './list-writer.js';
import { ANY, keyOf, type ListHead, positionOf, union } from './postings.js';
import type { Segment } from './segment.js';

interface Directory {
  entities: number[];
  /** Where each entity's entries start, and where the last one's end. */
  offsets: number[];
}

/** A list has no repeats, and the length that its head gives. One that does not is damaged, and would hide evidence. */
function checkList(values: readonly number[], length: number): void {
  const isStuck = length > 1 && values[0] === values.at(-1);
  if (values.length !== length || isStuck) throw new RangeError('The list does not fit its head.');
}

/** One retrieval's view of a segment's lists. It reads no list twice, and counts every posting that it decodes. */
export class ListReader {
  postingsRead = 0;
  readonly segment: Segment;
  private readonly file: IndexFile;
  private readonly lists = new Map<ListHead, number[]>();
  private readonly directories = new Map<ListHead, Directory>();
  private readonly blocks = new Map<number, Uint8Array>();

  constructor(file: IndexFile, segment: Segment) {
    this.file = file;
    this.segment = segment;
  }

  head(term: string, type: string): ListHead | undefined {
    return this.segment.heads(term).get(type);
  }

  /** In order of position: a term's positions, or for a type, keys. */
  postings(term: string, type: string): number[] {
    const head = this.head(term, type);
    if (!head) return [];
    return entryOf(this.lists, head, () => {
      const postings: number[] = [];
      for (let bytes = this.read(head.start, head.postingBytes), position = 0; bytes.more; ) {
        position += bytes.read();
        postings.push(type === ANY ? position : keyOf(bytes.read(), position));
      }
      checkList(postings, head.postings);
      this.postingsRead += postings.length;
      return postings;
    });
  }

  /** Where a term stands: anywhere, or in a sentence with an entity of a type. */
  positions(term: string, type: string): number[] {
    const postings = this.postings(term, type);
    return type === ANY ? postings : union([postings.map(positionOf)]);
  }

  /** The entities that share a sentence with a term, in order. */
  entities(term: string, type: string): number[] {
    return this.directory(this.head(term, type)).entities;
  }

  /** The keys of only these entities, in order. No other entity's entries are decoded. */
  entries(term: string, type: string, wanted: readonly number[]): number[] {
    const { entities, offsets } = this.directory(this.head(term, type));
    const keys: number[] = [];
    let at = 0;
    for (const entity of wanted) {
      while (at < entities.length && entities[at]! < entity) at++;
      if (entities[at] !== entity) continue;
      for (let bytes = this.read(offsets[at]!, offsets[at + 1]! - offsets[at]!), key = keyOf(entity, 0); bytes.more; ) {
        key += bytes.read();
        keys.push(key);
      }
    }
    this.postingsRead += keys.length;
    return keys;
  }

  private directory(head: ListHead | undefined): Directory {
    if (!head) return { entities: [], offsets: [] };
    return entryOf(this.directories, head, () => {
      const start = head.start + head.postingBytes;
      const entities: number[] = [];
      const offsets = [start + head.directoryBytes];
      for (let bytes = this.read(start, head.directoryBytes), entity = 0; bytes.more; ) {
        entity += bytes.read();
        offsets.push(offsets[entities.length]! + bytes.read());
        entities.push(entity);
      }
      checkList(entities, head.entities);
      this.postingsRead += entities.length;
      return { entities, offsets };
    });
  }

  private read(start: number, length: number): ByteReader {
    const first = Math.floor(start / BLOCK_BYTES);
    const skipped = start - first * BLOCK_BYTES;
    const count = Math.ceil((skipped + length) / BLOCK_BYTES);
    const bytes =
      count === 1 ? this.block(first) : Buffer.concat(Array.from({ length: count }, (_, i) => this.block(first + i)));
    return new ByteReader(bytes, skipped, skipped + length);
  }

  private block(number: number): Uint8Array {
    const sql = 'SELECT bytes FROM blocks WHERE segment = ? AND number = ?';
    return entryOf(this.blocks, number, () => this.file.one<{ bytes: Uint8Array }>(sql, this.segment.id, number).bytes);
  }
}

// Rows stay on disk as JSON, one after another, with a section of their offsets.
import { createHash } from 'node:crypto';
import type { Entity } from '../../model/table.js';
import { IntList } from '../trie/int-list.js';
import { DamagedFile, type SectionFile, type SectionWriter } from './file.js';

/** A row as its source gave it. */
export interface SourceRow extends Omit<Entity, 'id'> {
  /** Undefined when it has none, and goes by its name. */
  id?: string;
  line: number;
}

type Stored = [line: number, id: string | null, name: string, aliases: string[], row: Entity['row']];

const BUFFERED_CHARACTERS = 1 << 16;
const OFFSETS_AT_ONCE = 1 << 16;

function asJson(stored: Stored): string {
  try {
    return JSON.stringify(stored);
  } catch {
    // A database's 64-bit integers are all that plain JSON refuses here, and a replacer would slow every other row.
    return JSON.stringify(stored, (_, value) => (typeof value === 'bigint' ? String(value) : value));
  }
}

export class RowWriter {
  private readonly file: SectionWriter;
  private readonly lengths = new IntList();
  private readonly digest = createHash('sha1');
  private buffered = '';

  constructor(file: SectionWriter) {
    this.file = file;
  }

  add({ line, id, name, aliases, row }: SourceRow): void {
    const json = asJson([line, id ?? null, name, aliases, row]);
    this.lengths.push(Buffer.byteLength(json));
    this.buffered += json;
    if (this.buffered.length > BUFFERED_CHARACTERS) this.flush();
  }

  /** Writes the offsets, and returns a digest of every row. */
  finish(): string {
    this.flush();
    let offset = 0;
    this.file.append('offsets', Float64Array.of(0));
    for (let from = 0; from < this.lengths.length; from += OFFSETS_AT_ONCE) {
      const ends = new Float64Array(this.lengths.view().subarray(from, from + OFFSETS_AT_ONCE));
      for (let i = 0; i < ends.length; i++) offset = ends[i]! += offset;
      this.file.append('offsets', ends);
    }
    return this.digest.digest('hex');
  }

  private flush(): void {
    const bytes = Buffer.from(this.buffered);
    this.digest.update(bytes);
    this.file.append('records', bytes);
    this.buffered = '';
  }
}

const range: Float64Array = new Float64Array(2);

export function readRow(file: SectionFile, number: number): Omit<SourceRow, 'types'> {
  const [start = 0, end = 0] = file.read('offsets', 8 * number, range);
  const json = file.read('records', start, Buffer.allocUnsafe(end - start)).toString();
  try {
    const [line, id, name, aliases, row] = JSON.parse(json) as Stored;
    return { line, id: id ?? undefined, name, aliases, row };
  } catch {
    throw new DamagedFile();
  }
}

import { rmSync } from 'node:fs';
import { lazy } from '../model/collections.js';
import { EntrawlError } from '../model/errors.js';
import type { Entity } from '../model/table.js';
import type { Summary } from './compile.js';
import { DamagedFile, type SectionReader } from './store/file.js';
import { findId } from './store/ids.js';
import { readRow } from './store/rows.js';
import { TypeSets } from './store/types.js';
import { Lexicon } from './trie/lexicon.js';
import { Trie } from './trie/trie.js';

/** More bytes of rows than this are not checked on opening, but only as each row is read. */
const MOST_VERIFIED_BYTES = 256 * 2 ** 20;

/** An open compiled table: its trie in memory, its rows on disk. */
export class Compiled {
  readonly path: string;
  readonly summary: Summary;
  readonly lexicon: Lexicon;
  readonly trie: Trie;
  readonly types: TypeSets;
  private readonly file: SectionReader<Summary>;
  private readonly ids = lazy(() => this.file.load('ids', Uint32Array));

  constructor(file: SectionReader<Summary>, path: string) {
    this.file = file;
    this.path = path;
    this.summary = file.summary;
    file.verify('records', MOST_VERIFIED_BYTES);
    file.verify('offsets');
    file.verify('ids');
    const ints = (name: string): Int32Array => file.load(name, Int32Array);
    const shorts = (name: string): Uint16Array => file.load(name, Uint16Array);
    this.lexicon = new Lexicon({ slots: ints('slots'), bounds: ints('bounds'), letters: shorts('letters') });
    this.trie = new Trie({
      nodes: ints('nodes'),
      edges: ints('edges'),
      rows: ints('rows'),
      traits: shorts('traits'),
      pairs: ints('pairs'),
      singles: ints('singles'),
    });
    this.types = new TypeSets(file.summary.types, ints('typeSets'));
  }

  entity(number: number): Entity {
    try {
      const { name, id = name, aliases, row } = readRow(this.file, number);
      return { id, name, types: [...this.types.of(number)], aliases, row };
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      rmSync(this.path, { force: true });
      throw new EntrawlError('storage_failed', `${this.path} was damaged, and is removed. Run again to rebuild it.`);
    }
  }

  rowOf(id: string): number | undefined {
    return findId(this.ids(), id, (row) => this.entity(row).id);
  }

  close(): void {
    this.file.close();
  }
}

// The index of ids: pairs of a row and its id's hash, sorted by hash and then by row. The ids themselves stay on disk.
import { endianness } from 'node:os';
import { termHash } from '../../text/word-key.js';
import { IntList } from '../trie/int-list.js';

/** Pairs are sorted as 64-bit integers, whose high half must be the hash. */
const HASH: number = endianness() === 'LE' ? 1 : 0;
const ROW: number = 1 - HASH;

export class IdIndexBuilder {
  private readonly pairs = new IntList();

  add(id: string, row: number): void {
    const hash = termHash(id);
    this.pairs.push(HASH === 0 ? hash : row);
    this.pairs.push(HASH === 0 ? row : hash);
  }

  sorted(): Uint32Array {
    const { items, length } = this.pairs;
    new BigUint64Array(items.buffer, 0, length / 2).sort();
    return new Uint32Array(items.buffer, 0, length);
  }
}

/** Each group of rows whose ids have one hash, and so may be the same. */
export function* collisions(index: Uint32Array): Generator<number[]> {
  for (let at = 0; at + 2 < index.length; at += 2) {
    if (index[at + HASH] !== index[at + 2 + HASH]) continue;
    const rows = [index[at + ROW]!];
    for (; index[at + HASH] === index[at + 2 + HASH]; at += 2) rows.push(index[at + 2 + ROW]!);
    yield rows;
  }
}

/** The first row with an id. */
export function findId(index: Uint32Array, id: string, idOf: (row: number) => string): number | undefined {
  const hash = termHash(id) >>> 0;
  let low = 0;
  let high = index.length / 2;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (index[2 * middle + HASH]! < hash) low = middle + 1;
    else high = middle;
  }
  for (let at = 2 * low; index[at + HASH] === hash; at += 2) if (idOf(index[at + ROW]!) === id) return index[at + ROW];
  return undefined;
}

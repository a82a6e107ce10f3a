import { lazy, memoize } from '../../model/collections.js';
import type { IndexFile } from '../store/file.js';
import { decodeLayout, type Layout } from './layout.js';
import type { ListHead } from './postings.js';

/** What is kept of a segment from one retrieval to the next. */
export interface Segment {
  id: number;
  layout(): Layout;
  /** A term's lists, by type. */
  heads(term: string): ReadonlyMap<string, ListHead>;
}

const REMEMBERED_TERMS = 1000;

const HEADS = `SELECT type, start, postingBytes, directoryBytes, postings, entities, entries FROM lists
  WHERE segment = ? AND term = ?`;

export function segmentsOf(file: IndexFile): Segment[] {
  return file.all<{ id: number }>('SELECT id FROM segments ORDER BY id').map(({ id }) => ({
    id,
    layout: lazy(() =>
      decodeLayout(file.one<{ layout: Uint8Array }>('SELECT layout FROM segments WHERE id = ?', id).layout),
    ),
    heads: memoize(
      (term: string) =>
        new Map(file.all<ListHead & { type: string }>(HEADS, id, term).map((head) => [head.type, head])),
      REMEMBERED_TERMS,
    ),
  }));
}

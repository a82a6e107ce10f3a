import type { ContextSize } from '../../model/entity-index.js';
import { ByteReader, ByteWriter } from './bytes.js';

/** How a segment's positions fall into sentences, paragraphs and documents. A context goes by its first position. */
export interface Layout extends Record<ContextSize, number[]> {
  /** The id of each document in `document`. */
  ids: number[];
}

const PARTS = ['sentence', 'paragraph', 'document', 'ids'] as const;

export function emptyLayout(): Layout {
  return { sentence: [], paragraph: [], document: [], ids: [] };
}

export function encodeLayout(layout: Layout): Uint8Array {
  const out = new ByteWriter();
  for (const part of PARTS) {
    const values = layout[part];
    out.write(values.length);
    for (const [i, value] of values.entries()) out.write(value - (values[i - 1] ?? 0));
  }
  return out.take();
}

export function decodeLayout(bytes: Uint8Array): Layout {
  const [reader, layout] = [new ByteReader(bytes), emptyLayout()];
  for (const part of PARTS) {
    for (let left = reader.read(), value = 0; left > 0; left--) {
      value += reader.read();
      layout[part].push(value);
    }
  }
  return layout;
}

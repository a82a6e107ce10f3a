import { firstWhere, groupBy } from '../../model/collections.js';
import type { AnnotatedDocument, Context, ContextSize } from '../../model/entity-index.js';

/** A document's sentences, its paragraphs or its whole text, but only those that hold an offset from each list. */
export function contextsOf(
  document: AnnotatedDocument,
  size: ContextSize,
  holding: readonly (readonly number[])[],
): Context[] {
  const { url, title, subject, text, sentences, annotations } = document;
  const groupOf = (position: number): number =>
    size === 'sentence' ? position : size === 'paragraph' ? sentences[position]!.paragraph : 0;
  return [...groupBy(sentences.keys(), groupOf).values()].flatMap((positions) => {
    const position = positions[0]!;
    const [from, to] = [sentences[position]!.start, sentences[positions.at(-1)!]!.end];
    if (!holding.every((offsets) => (offsets[firstWhere(offsets, (at) => at >= from)] ?? to) < to)) return [];
    const next = sentences[positions.at(-1)! + 1]?.start ?? Infinity;
    const inside = annotations
      .slice(
        firstWhere(annotations, ({ start }) => start >= from),
        firstWhere(annotations, ({ start }) => start >= next),
      )
      .map((annotation) => ({ ...annotation, start: annotation.start - from, end: annotation.end - from }));
    return { url, title, subject, position, text: text.slice(from, to), annotations: inside };
  });
}

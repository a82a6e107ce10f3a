import type { Annotation } from '../../model/entity-index.js';
import type { Sentence, Span } from '../../text/sentences.js';

export function byPlace(a: Span, b: Span): number {
  return a.start - b.start || a.end - b.end;
}

/** The spans that overlap none of those taken. Both lists are in order. */
export function outside<Item extends Span>(taken: readonly Span[], spans: readonly Item[]): Item[] {
  let next = 0;
  return spans.filter(({ start, end }) => {
    while (next < taken.length && taken[next]!.end <= start) next++;
    return next === taken.length || taken[next]!.start >= end;
  });
}

/**
 * Deals ordered annotations out to their sentences. One that runs over a sentence's end, as "Yahoo! Mail" does, shows
 * that the sentence did not end there; one that runs over a paragraph's end is dropped. A link that stands between
 * sentences belongs to the one before it.
 */
export function sentencesAround(
  sentences: readonly Sentence[],
  annotations: readonly Annotation[],
): { sentence: Sentence; mentions: Annotation[] }[] {
  const placed: { sentence: Sentence; mentions: Annotation[] }[] = [];
  let next = 0;
  for (let i = 0; i < sentences.length; i++) {
    const sentence = { ...sentences[i]! };
    const mentions: Annotation[] = [];
    for (; next < annotations.length && annotations[next]!.start < (sentences[i + 1]?.start ?? Infinity); next++) {
      const mention = annotations[next]!;
      while (sentences[i + 1]?.paragraph === sentence.paragraph && sentences[i + 1]!.start < mention.end) {
        sentence.end = sentences[++i]!.end;
      }
      const at = Math.min(Math.max(mention.start, sentence.start), sentence.end);
      if (mention.start === mention.end) mentions.push({ ...mention, start: at, end: at });
      else if (mention.start === at && mention.end <= sentence.end) mentions.push(mention);
    }
    placed.push({ sentence, mentions });
  }
  return placed;
}

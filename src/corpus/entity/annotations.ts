import type { AnnotatedDocument, Annotation } from '../../model/entity-index.js';
import { ByteReader, ByteWriter } from './bytes.js';

/** What many annotations share. A segment keeps each label once. */
export type Label = Omit<Annotation, 'start' | 'end' | 'confidence'>;

export interface AnnotatedSentence {
  start: number;
  end: number;
  paragraph: number;
  annotations: Annotation[];
}

export interface StoredSentence extends Omit<AnnotatedSentence, 'annotations'> {
  /** Its annotations, with offsets from `origin` in the document. */
  annotations(origin: number): Annotation[];
}

const CONFIDENCE_STEPS = 10_000;
const NUMBERS_EACH = 4;

export function bySentence({ sentences, annotations }: AnnotatedDocument): AnnotatedSentence[] {
  let next = 0;
  return sentences.map(({ start, end, paragraph }, i) => {
    const first = next;
    const limit = sentences[i + 1]?.start ?? Number.POSITIVE_INFINITY;
    while (next < annotations.length && annotations[next]!.start < limit) next++;
    return { start, end, paragraph, annotations: annotations.slice(first, next) };
  });
}

export function encodeSentences(
  sentences: readonly AnnotatedSentence[],
  labelNumber: (label: Label) => number,
): Uint8Array {
  const out = new ByteWriter();
  for (const sentence of sentences) {
    out.write(sentence.start);
    out.write(sentence.end - sentence.start);
    out.write(sentence.paragraph);
    out.write(sentence.annotations.length);
    for (const annotation of sentence.annotations) {
      out.write(labelNumber(annotation));
      out.write(Math.max(0, annotation.start - sentence.start));
      out.write(annotation.end - annotation.start);
      out.write(Math.round(annotation.confidence * CONFIDENCE_STEPS));
    }
  }
  return out.take();
}

/** A query wants few of a document's sentences, so annotations stay numbers until they are asked for. */
export function decodeSentences(bytes: Uint8Array, labelAt: (number: number) => Label): StoredSentence[] {
  const sentences: StoredSentence[] = [];
  const numbers: number[] = [];
  const annotationAt = (at: number, shift: number): Annotation => {
    const { id, name, types, kind } = labelAt(numbers[at]!);
    const start = numbers[at + 1]! + shift;
    return {
      id,
      name,
      types,
      start,
      end: start + numbers[at + 2]!,
      confidence: numbers[at + 3]! / CONFIDENCE_STEPS,
      kind,
    };
  };
  for (const reader = new ByteReader(bytes); reader.more; ) {
    const start = reader.read();
    const end = start + reader.read();
    const paragraph = reader.read();
    const length = reader.read();
    const first = numbers.length;
    for (let i = 0; i < length * NUMBERS_EACH; i++) numbers.push(reader.read());
    const annotations = (origin: number): Annotation[] =>
      Array.from({ length }, (_, i) => annotationAt(first + i * NUMBERS_EACH, start - origin));
    sentences.push({ start, end, paragraph, annotations });
  }
  return sentences;
}

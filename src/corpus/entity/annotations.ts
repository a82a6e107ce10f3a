import type { AnnotatedDocument, Annotation } from '../../model/entity-index.js';
import { ByteReader, ByteWriter } from './bytes.js';

/** What many annotations share. A segment keeps each label once. */
export type Label = Omit<Annotation, 'start' | 'end' | 'confidence'>;

interface AnnotatedSentence {
  start: number;
  end: number;
  paragraph: number;
  annotations: Annotation[];
}

export interface StoredSentence extends Omit<AnnotatedSentence, 'annotations'> {
  annotations: ByteReader;
}

const CONFIDENCE_STEPS = 10_000;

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
  const [out, part] = [new ByteWriter(), new ByteWriter()];
  for (const sentence of sentences) {
    out.write(sentence.start);
    out.write(sentence.end - sentence.start);
    out.write(sentence.paragraph);
    for (const annotation of sentence.annotations) {
      part.write(labelNumber(annotation));
      part.write(Math.max(0, annotation.start - sentence.start));
      part.write(annotation.end - annotation.start);
      part.write(Math.round(annotation.confidence * CONFIDENCE_STEPS));
    }
    out.write(part.length);
    out.absorb(part);
  }
  return out.take();
}

/** A query wants few of a document's sentences, so annotations stay bytes until they are asked for. */
export function decodeSentences(bytes: Uint8Array): StoredSentence[] {
  const sentences: StoredSentence[] = [];
  for (const reader = new ByteReader(bytes); reader.more; ) {
    const start = reader.read();
    sentences.push({ start, end: start + reader.read(), paragraph: reader.read(), annotations: reader.split() });
  }
  return sentences;
}

/** The annotations of a run of sentences, with offsets from its start. */
export function decodeAnnotations(
  sentences: readonly StoredSentence[],
  labelAt: (number: number) => Label,
): Annotation[] {
  const found: Annotation[] = [];
  for (const sentence of sentences) {
    for (const reader = sentence.annotations.copy(); reader.more; ) {
      const { id, name, types, kind } = labelAt(reader.read());
      const start = sentence.start - sentences[0]!.start + reader.read();
      const end = start + reader.read();
      found.push({ id, name, types, start, end, confidence: reader.read() / CONFIDENCE_STEPS, kind });
    }
  }
  return found;
}

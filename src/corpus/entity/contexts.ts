import { memoize } from '../../model/collections.js';
import type { Context, ContextSize } from '../../model/entity-index.js';
import { EntrawlError } from '../../model/errors.js';
import { figure } from '../../text/figures.js';
import { textOf } from '../store/documents.js';
import type { IndexFile } from '../store/file.js';
import { decodeAnnotations, decodeSentences, type Label, type StoredSentence } from './annotations.js';
import { seeker } from './postings.js';
import type { Segment } from './segment.js';

const MOST_CONTEXTS = 500_000;
const MOST_CHARS = 500_000_000;

interface LoadedDocument extends Pick<Context, 'url' | 'title' | 'subject' | 'text'> {
  sentences: StoredSentence[];
  labelAt(number: number): Label;
}

export function tooBroad(what: string): EntrawlError {
  return new EntrawlError(
    'limit_exceeded',
    `This query matches more than ${what}. Give each predicate a rarer phrase.`,
  );
}

function contextIn(
  { url, title, subject, text, sentences, labelAt }: LoadedDocument,
  position: number,
  size: ContextSize,
): Context {
  const { start, paragraph } = sentences[position]!;
  let end = size === 'document' ? sentences.length : position + 1;
  while (size === 'paragraph' && sentences[end]?.paragraph === paragraph) end++;
  const annotations = decodeAnnotations(sentences.slice(position, end), labelAt);
  return { url, title, subject, position, text: text.slice(start, sentences[end - 1]!.end), annotations };
}

/** Turns places into contexts, for one retrieval. */
export class ContextLoader {
  private readonly documents: IndexFile;
  private readonly entities: IndexFile;
  private chars = 0;

  /** Refuses at once a number of contexts that would not fit in memory. */
  constructor(documents: IndexFile, entities: IndexFile, count: number) {
    if (count > MOST_CONTEXTS) throw tooBroad(`${figure(MOST_CONTEXTS)} passages`);
    this.documents = documents;
    this.entities = entities;
  }

  /** Gives the context of a size that starts at a position of this segment. */
  forSegment({ id, layout }: Segment): (position: number, size: ContextSize) => Context {
    const { sentence, document, ids } = layout();
    const [sentenceAt, firstSentenceAt, documentAt] = [seeker(sentence), seeker(sentence), seeker(document)];
    const labelAt = memoize((number: number) => {
      const sql = 'SELECT label FROM labels WHERE segment = ? AND number = ?';
      return this.entities.parsed<Label>(this.entities.one<{ label: string }>(sql, id, number).label);
    });
    const load = memoize((index: number) => this.load(ids[index]!, labelAt));
    return (position, size) => {
      const index = documentAt(position);
      return contextIn(load(index), sentenceAt(position) - firstSentenceAt(document[index]!), size);
    };
  }

  private load(id: number, labelAt: (number: number) => Label): LoadedDocument {
    const { url, title, text } = textOf(this.documents, id);
    this.chars += text.length;
    if (this.chars > MOST_CHARS) throw tooBroad(`${MOST_CHARS / 1e6} million characters of documents`);
    const sql = 'SELECT subject, bytes FROM annotations WHERE document = ?';
    const { subject, bytes } = this.entities.one<{ subject: string | null; bytes: Uint8Array }>(sql, id);
    return { url, title, text, subject: subject ?? undefined, sentences: decodeSentences(bytes), labelAt };
  }
}

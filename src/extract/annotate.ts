import type { AnnotatedDocument, Vocabulary } from '../model/entity-index.js';
import type { CorpusDocument } from '../model/page.js';

export interface Annotator {
  /** Changes whenever the same document could be annotated differently, so that an index is rebuilt. */
  fingerprint: string;
  /** Every lower-case type that an annotation can have. */
  types: ReadonlySet<string>;
  annotate(document: CorpusDocument): AnnotatedDocument;
}

/** With `types`, only recognisers of those lower-case types run. */
export function createAnnotator(_vocabulary: Vocabulary, _types?: ReadonlySet<string>): Annotator {
  throw new Error('SEAM');
}

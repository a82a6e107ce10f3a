import type { Watch } from './report.js';
import type { Table } from './table.js';

/** An entity in a text: a table's row, or a recognised value whose id is `type:normal form`. */
export interface Annotation {
  id: string;
  name: string;
  /** Lower case. */
  types: readonly string[];
  start: number;
  end: number;
  confidence: number;
  /**
   * `adjective` is as "Danish" for Denmark, and `place` as "in Paris" for France.
   * `subject` is the page's own subject, implied in a sentence that does not name it; its span is empty.
   */
  kind: 'link' | 'name' | 'partial' | 'adjective' | 'place' | 'value' | 'pronoun' | 'subject';
}

export interface AnnotatedDocument {
  url: string;
  title: string;
  text: string;
  /** The id of the entity that the page is about. */
  subject?: string;
  /** In order. Annotations never cross a sentence's end. */
  sentences: { start: number; end: number; paragraph: number }[];
  /** In order of `start`. */
  annotations: Annotation[];
}

export type ContextSize = 'sentence' | 'paragraph' | 'document';

/** A stretch of a document in which a predicate may hold. */
export interface Context {
  url: string;
  title: string;
  subject?: string;
  /** The number of its first sentence in the document, from 0. */
  position: number;
  text: string;
  /** Offsets into this context's `text`. */
  annotations: Annotation[];
}

/** A phrase, as each run of stems that may spell it. */
export type Phrase = readonly (readonly string[])[];

export interface IndexRequest {
  /** Lower-case types, by variable. */
  variables: Readonly<Record<string, string>>;
  predicates: readonly { variables: readonly string[]; phrases: readonly Phrase[]; context: ContextSize }[];
}

export type IndexPlan = 'dcr' | 'basic-ecr' | 'ecr' | 'joined-dcr' | 'joined-ecr';

export interface Retrieval {
  /** For each predicate, in corpus order, at least every context that holds evidence for an answer. */
  contexts: Context[][];
  plan: IndexPlan;
  /** Why this plan, in words. */
  reason: string;
  postingsRead: number;
}

export interface EntityIndex {
  readonly documents: number;
  /** The lower-case types that it can bind. */
  readonly types: ReadonlySet<string>;
  /** Without a plan, the cheapest is chosen. */
  retrieve(request: IndexRequest, plan?: IndexPlan): Retrieval;
  documentsWithEntity(id: string): number;
  documentsWithPhrase(phrase: Phrase): number;
}

/** What turns a document into annotations: the tables, the config's own types, and the region of phone numbers. */
export interface Vocabulary {
  tables: readonly Table[];
  patterns: Readonly<Record<string, string>>;
  country?: string;
}

/** A provider that can also index its documents by entity. */
export interface Indexed {
  /** `ownTable` is false when the user gave none; an index file that holds its own entities then uses those. */
  entityIndex(vocabulary: () => Promise<Vocabulary>, options: Watch & { ownTable: boolean }): Promise<EntityIndex>;
}

import type { ContextSize } from '../model/entity-index.js';

/** Both syntaxes parse to this tree. Variables are referred to by their place in `variables`. */
export interface StructuredQuery {
  /** The query as it was written, for messages that point into it. */
  source: string;
  variables: Variable[];
  predicates: Predicate[];
  selected: number[];
  limit?: number;
}

export interface Variable {
  name: string;
  /** As written, until `resolveTypes` puts the vocabulary's spelling in its place. */
  type: string;
  /** Where the type stands in the source. */
  at: number;
  /** The only entity, or words of the name, that it may be bound to. */
  value?: string;
}

export interface Predicate {
  /** As written. */
  text: string;
  variables: number[];
  phrases: string[];
  /** Left out, the `context` option decides. */
  context?: ContextSize;
  /** The most words that a match may span. */
  window?: number;
  /** When order matters: for each phrase, how many of the variables come before it. */
  variablesBefore?: number[];
}

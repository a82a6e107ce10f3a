import type { Annotation, Context } from '../../model/entity-index.js';
import type { Span } from '../../text/sentences.js';

/** One context's evidence that some entities satisfy a predicate: the SSQ paper's Definition 3. Its span is the scope. */
export interface Match extends Span {
  context: Context;
  /** One for each of the predicate's variables. */
  mentions: Annotation[];
  /** The words of the mentions and the phrases. */
  filled: number;
  /** The words of the smallest scope that covers them. */
  width: number;
  /** The order in which the mentions and the phrases stand. */
  pattern: string;
  /** The product of the mentions' confidences. */
  confidence: number;
  wording: Wording;
}

/** What the words around a match say of it. Only the learned ranker reads this. */
export interface Wording {
  /** How the loosest of the phrases is written. */
  form: 'literal' | 'inflected' | 'derived' | 'name';
  /** The words in the scope that belong to other entities of the wanted types, as in a list. */
  listed: number;
  /** A phrase is only a part of a longer name, as "Africa" is of "South Africa". */
  embedded: boolean;
  negated: boolean;
  /** A mention only owns what the sentence is about, as in "his father". */
  possessive: boolean;
  /** The first mention opens its sentence. */
  leading: boolean;
  /** "Is" or "was" joins a mention to the phrases. */
  copula: boolean;
}

/** SSQ paper, section 4.1.1. Phrases may overlap one another, hence the bound. */
export function proximity({ filled, width }: Pick<Match, 'filled' | 'width'>): number {
  return filled >= width ? 1 : filled / width;
}

export function tupleKey(entities: readonly { id: string }[]): string {
  return entities.map(({ id }) => id).join('\0');
}

/** The plain methods that `ranker` may name in place of a model. */
export const REVERSE_METHODS = ['engine', 'ln-sum', 'rrf', 'bm25'] as const;

export type ReverseMethod = (typeof REVERSE_METHODS)[number];

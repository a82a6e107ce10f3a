export const SSQ_METHODS = ['count', 'prox', 'mex', 'cm', 'bcm'] as const;

const ENTITYRANK_METHODS = [
  'entityrank',
  'entityrank-naive',
  'entityrank-local',
  'entityrank-global',
  'entityrank-combine',
  'entityrank-without',
] as const;

export type SsqMethod = (typeof SSQ_METHODS)[number];
export type EntityRankMethod = (typeof ENTITYRANK_METHODS)[number];
export type QueryMethod = SsqMethod | EntityRankMethod;

/** The published rankers of tuples. */
export const QUERY_METHODS: readonly QueryMethod[] = [...SSQ_METHODS, ...ENTITYRANK_METHODS];

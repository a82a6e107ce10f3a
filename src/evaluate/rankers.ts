import { LEARNED, Rankers } from '../client/rankers.js';
import type { Job } from '../config/options/client.js';
import { REVERSE_METHODS } from '../jobs/reverse-methods.js';
import type { Model } from '../learn/model.js';
import { EntrawlError } from '../model/errors.js';
import { FEDERATE_METHODS } from '../rank/rows/methods.js';
import { QUERY_METHODS } from '../rank/tuples/methods.js';

const PLAIN_METHODS: Readonly<Record<Job, readonly string[]>> = {
  search: [],
  reverse: REVERSE_METHODS,
  federate: FEDERATE_METHODS,
  query: QUERY_METHODS,
};

/** The rankers that are compared when none is named: the user's default, the shipped model and the plain methods. */
export function usualRankers(job: Job, own = LEARNED): string[] {
  const isAblation = (method: string): boolean => method.startsWith('entityrank-');
  return [...new Set([own, LEARNED, ...PLAIN_METHODS[job].filter((method) => !isAblation(method))])];
}

/** The model that a ranker's name stands for, unless it is a plain method. */
export function modelOf(job: Job, ranker: string): Model | undefined {
  if (job === 'search') {
    if (ranker === LEARNED) return undefined;
    throw new EntrawlError('invalid_option', 'search has no rankers to choose from. Leave out --ranker.');
  }
  return new Rankers().resolve(job, PLAIN_METHODS[job], ranker).model;
}

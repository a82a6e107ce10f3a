import { LEARNED, PLAIN_METHODS, Rankers } from '../client/rankers.js';
import type { Job } from '../config/options/client.js';
import type { Model } from '../learn/model.js';
import { EntrawlError } from '../model/errors.js';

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

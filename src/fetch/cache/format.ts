import { digest } from '../../model/digest.js';
import { messageOf } from '../../model/errors.js';

export const CACHE_VERSION = 1;

export const KINDS = ['reply', 'page', 'robots'] as const;
type Kind = (typeof KINDS)[number];

/** What a store holds of one kind. */
export interface Holding {
  /** `built` is for indexes and compiled tables, which are files beside the store. */
  kind: Kind | 'built';
  entries: number;
  expired: number;
  bytes: number;
}

export function isDamage(error: unknown): boolean {
  return /not a database|malformed|no such table/.test(messageOf(error));
}

/** Clearing loses replies that were paid for, so it is advised only where nothing else helps. */
export function fixFor(error: unknown): string {
  if (isDamage(error)) return 'Run "entrawl cache clear".';
  return /locked/.test(messageOf(error))
    ? 'Another process holds it: try again.'
    : 'Check the folder, its permissions and its free space.';
}

/** A hash, so that a key gives away neither a query nor an address. */
export function cacheKey(kind: Kind, identity: unknown): string {
  return `${kind}:${digest(JSON.stringify(identity)).toString('base64url')}`;
}

import { digest } from '../../model/digest.js';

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

/** A hash, so that a key gives away neither a query nor an address. */
export function cacheKey(kind: Kind, identity: unknown): string {
  return `${kind}:${digest(JSON.stringify(identity)).toString('base64url')}`;
}

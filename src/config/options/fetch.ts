import { BOOLEAN, choice, either, integer, number, type SpecsOf, TEXT } from '../spec.js';

/** How the client reaches providers and pages. */
export interface FetchOptions {
  /** With several providers: ask them all and fuse the results, or ask the cheapest that answers. */
  strategy?: 'parallel' | 'failover';
  /** A folder, a `redis://` URL, or false. */
  cache?: string | false;
  /** The most that cached replies and pages may take up. */
  cacheMegabytes?: number;
  /** Requests a second to each provider, in place of its default; 0 is no limit. */
  rate?: number;
  /** Deadline for one request, body included. */
  timeoutMs?: number;
  /** Read result pages on private addresses too. */
  allowPrivate?: boolean;
  /** A URL or an email address for the User-Agent, so that a site's owner can reach you. */
  contact?: string;
  /** A folder in which to record replies and pages, for the `replay:` provider. */
  record?: string;
}

export const FETCH_OPTIONS: SpecsOf<FetchOptions> = {
  strategy: {
    shape: choice('parallel', 'failover'),
    flag: '--strategy <strategy>',
    description: 'ask every provider and fuse the results, or ask the cheapest that answers',
  },
  cache: {
    shape: either(TEXT, { kind: 'false' }),
    flag: '--cache <folder|url>',
    description: 'a cache folder or a redis:// URL',
  },
  cacheMegabytes: { shape: number(0), description: 'the most that cached replies and pages may take up' },
  rate: { shape: number(0), flag: '--rate <n>', description: 'requests a second to each provider; 0 is no limit' },
  timeoutMs: { shape: integer(1, 3_600_000), flag: '--timeout-ms <n>', description: 'deadline for one request' },
  allowPrivate: { shape: BOOLEAN, flag: '--allow-private', description: 'read pages on private addresses too' },
  contact: {
    shape: { kind: 'text', pattern: '^[!-~]+$', expected: 'a URL or an email address' },
    flag: '--contact <url|email>',
    description: "how a site's owner can reach you, for the User-Agent",
  },
  record: { shape: TEXT, flag: '--record <folder>', description: 'record replies and pages, for --provider replay:' },
};

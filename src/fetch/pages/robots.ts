import { createRequire } from 'node:module';
import { EntrawlError } from '../../model/errors.js';
import type { Cache, CacheUse } from '../cache/cache.js';
import { cacheKey } from '../cache/format.js';
import { Flights } from '../flights.js';
import type { RawReply } from '../http/exchange.js';
import { Recent } from '../recent.js';

// Its declarations describe an ES module, which it is not.
const parseRobots: (url: string, text: string) => Rules = createRequire(import.meta.url)('robots-parser');

const AGENT = 'entrawl';
/** RFC 9309 asks that at least 500 KiB be parsed, and that a copy be used for no more than a day. */
const LARGEST_FILE = 512 * 1024;
const LIFETIME_SECONDS = 24 * 3600;
const UNREACHABLE_SECONDS = 60;
const LONGEST_CRAWL_DELAY = 5;
const SITES_REMEMBERED = 500;

interface Rules {
  isAllowed(url: string, agent: string): boolean | undefined;
  getCrawlDelay(agent: string): number | undefined;
}

/** A site's rules, or why they could not be had. */
type Known = { rules: Rules | EntrawlError; until: number };
type Download = (url: URL) => Promise<RawReply | EntrawlError>;
type Use = CacheUse & { signal: AbortSignal };

/** RFC 9309, section 2.2.2: an escaped letter, digit or `-._~` is the same as the character itself. */
function unescaped(text: string): string {
  return text.replace(/%[\da-f]{2}/gi, (escaped) => {
    const character = String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
    return /[\w.~-]/.test(character) ? character : escaped;
  });
}

/** RFC 9309, section 2.3.1: no file allows everything, and an unreachable one nothing. A 429 counts as unreachable. */
function textOf(reply: RawReply | EntrawlError): string | EntrawlError {
  if (reply instanceof EntrawlError) {
    if (reply.code === 'page_refused') return reply;
    return new EntrawlError('page_unreadable', `Its robots.txt cannot be read. ${reply.message}`);
  }
  if (reply.status >= 500 || reply.status === 429) {
    return new EntrawlError(
      'page_refused',
      `Its robots.txt answers with HTTP ${reply.status}, which forbids all pages.`,
    );
  }
  if (reply.status >= 300) return '';
  const text = reply.bytes.toString('utf8', 0, LARGEST_FILE);
  return reply.bytes.length > LARGEST_FILE ? text.slice(0, text.lastIndexOf('\n') + 1) : text;
}

/** Each site's robots.txt, fetched once and kept in memory and in the cache. */
export class Robots {
  private readonly cache: Cache;
  private readonly known = new Recent<Known>(SITES_REMEMBERED);
  private readonly flights = new Flights<Known>();

  constructor(cache: Cache) {
    this.cache = cache;
  }

  /** Why the URL may not be requested, if so, and the rate that the site's Crawl-delay asks for. */
  async check(url: URL, download: Download, use: Use): Promise<{ refusal?: EntrawlError; rate?: number }> {
    if (url.pathname === '/robots.txt') return {};
    let known = this.known.get(url.origin);
    if (!known || Date.now() >= known.until) {
      known = (await this.flights.join(url.origin, use.signal, () => this.load(url, download, use))).value;
    }
    const { rules } = known;
    if (rules instanceof EntrawlError) return { refusal: rules };
    if (rules.isAllowed(url.origin + unescaped(url.pathname + url.search), AGENT) === false) {
      return { refusal: new EntrawlError('page_refused', "The site's robots.txt forbids it.") };
    }
    const delay = rules.getCrawlDelay(AGENT) ?? 0;
    return delay > 0 ? { rate: 1 / Math.min(delay, LONGEST_CRAWL_DELAY) } : {};
  }

  private async load({ origin }: URL, download: Download, use: Use): Promise<Known> {
    const url = new URL('/robots.txt', origin);
    const key = cacheKey('robots', origin);
    let file = (await this.cache.get(key, LIFETIME_SECONDS, use)) as { text: string; until: number } | undefined;
    if (!file) {
      const text = textOf(await download(url));
      if (text instanceof EntrawlError) {
        return this.known.set(origin, { rules: text, until: Date.now() + UNREACHABLE_SECONDS * 1000 });
      }
      file = { text, until: Date.now() + LIFETIME_SECONDS * 1000 };
      await this.cache.set(key, file, LIFETIME_SECONDS, use);
    }
    return this.known.set(origin, { rules: parseRobots(url.href, unescaped(file.text)), until: file.until });
  }
}

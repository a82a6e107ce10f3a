import { EntrawlError } from '../../model/errors.js';
import type { RawPage } from '../../model/page.js';
import type { HttpRequest } from '../../model/provider.js';
import type { WebOptions, WebReply } from '../../model/session.js';
import type { Cache, CacheUse } from '../cache/cache.js';
import { cacheKey } from '../cache/format.js';
import { Flights } from '../flights.js';
import type { RawReply } from '../http/exchange.js';
import { isPrivateHost, privateAddressError } from '../http/guard.js';
import { httpUrl, redirectOf, repeatsRequest } from '../http/urls.js';
import type { Wiring } from '../search/channel.js';
import { Hosts } from './hosts.js';
import { Robots } from './robots.js';

const MOST_REDIRECTS = 5;
const PAGE_SECONDS = 24 * 3600;
const ACCEPT = 'text/html, application/xhtml+xml, text/plain;q=0.9, application/pdf;q=0.8, */*;q=0.1';

export type Errand = WebOptions & CacheUse & { signal: AbortSignal };
type Arrival = RawReply & { url: URL };

interface StoredPage {
  url: string;
  contentType?: string;
  base64: string;
}

function notWebError(): EntrawlError {
  return new EntrawlError('page_refused', 'It is not an http or https URL.');
}

/** Headers may hold credentials, so they stay behind when a redirect leaves the origin. */
function redirected(request: HttpRequest, reply: Arrival, to: URL): HttpRequest {
  const headers = to.origin === reply.url.origin ? request.headers : {};
  if (repeatsRequest(reply)) return { ...request, url: to.href, headers };
  const kept = Object.entries(headers ?? {}).filter(([name]) => !/^content-/i.test(name));
  return { url: to.href, headers: Object.fromEntries(kept) };
}

/** Requests to sites. The guard and robots.txt are asked again at every redirect. */
export class Sites {
  private readonly allowPrivate: boolean;
  private readonly cache: Cache;
  private readonly hosts: Hosts;
  private readonly robots: Robots;
  private readonly flights = new Flights<RawPage | EntrawlError>();

  constructor(wiring: Wiring, cache: Cache) {
    this.allowPrivate = wiring.settings.allowPrivate ?? false;
    this.cache = cache;
    this.hosts = new Hosts(wiring);
    this.robots = new Robots(cache);
  }

  async get(request: HttpRequest, errand: Errand): Promise<WebReply> {
    const reply = await this.follow(request, errand);
    if (reply instanceof EntrawlError)
      throw new EntrawlError(reply.code, `${httpUrl(request.url)?.host ?? 'A link'}: ${reply.message}`);
    return {
      url: reply.url.href,
      status: reply.status,
      contentType: reply.headers['content-type'],
      bytes: reply.bytes,
    };
  }

  async allows(address: string, errand: Errand): Promise<boolean> {
    const url = httpUrl(address);
    return url !== undefined && !(await this.refusal(url, errand));
  }

  /** A result's page, or why it cannot be had. */
  async page(address: string, errand: Errand): Promise<RawPage | EntrawlError> {
    const url = httpUrl(address);
    if (!url) return notWebError();
    // A page read with the guard off must not reach, through the cache, a client that has it on.
    const key = cacheKey('page', [url.href, this.allowPrivate]);
    const stored = (await this.cache.get(key, PAGE_SECONDS, errand)) as StoredPage | undefined;
    if (stored) {
      const refusal = errand.offline ? undefined : await this.refusal(url, errand);
      if (refusal?.code === 'page_refused') return refusal;
      return { url: stored.url, contentType: stored.contentType, bytes: Buffer.from(stored.base64, 'base64') };
    }
    if (errand.offline) return new EntrawlError('not_cached', 'It is not in the cache, and --offline is set.');
    return (await this.flights.join(key, errand.signal, () => this.download(address, key, errand))).value;
  }

  private async download(address: string, key: string, errand: Errand): Promise<RawPage | EntrawlError> {
    const reply = await this.follow({ url: address }, errand);
    if (reply instanceof EntrawlError) {
      return reply.code === 'page_refused' ? reply : new EntrawlError('page_unreadable', reply.message);
    }
    const { status, headers, bytes } = reply;
    if (status >= 300) {
      const reason = redirectOf(reply)
        ? `It redirects more than ${MOST_REDIRECTS} times`
        : `The site answered with HTTP ${status}`;
      return new EntrawlError('page_unreadable', `${reason}.`);
    }
    const page = { url: reply.url.href, contentType: headers['content-type'] };
    if (!/no-store/i.test(headers['cache-control'] ?? '')) {
      await this.cache.set(key, { ...page, base64: bytes.toString('base64') }, PAGE_SECONDS, errand);
    }
    return { ...page, bytes };
  }

  /** Ends at the first reply that is no redirect, or at one redirect too many. */
  private async follow(first: HttpRequest, errand: Errand): Promise<Arrival | EntrawlError> {
    let [request, url] = [first, httpUrl(first.url)];
    for (let redirects = 0; url; redirects++) {
      const refusal = await this.refusal(url, errand);
      if (refusal) return refusal;
      const visit = { signal: errand.signal, guarded: this.guards(url, errand), once: errand.once };
      const reply = await this.hosts.send({ ...request, headers: { accept: ACCEPT, ...request.headers } }, url, visit);
      if (reply instanceof EntrawlError) return reply;
      const [arrival, location] = [{ ...reply, url }, redirectOf(reply)];
      if (!location || redirects === MOST_REDIRECTS) return arrival;
      url = httpUrl(location, url);
      if (url && errand.follows?.(url) === false) {
        return new EntrawlError('page_refused', `It redirects to another site, ${url.host}, which is not followed.`);
      }
      if (url) request = redirected(request, arrival, url);
    }
    return notWebError();
  }

  private guards({ origin }: URL, { trustedOrigin }: Errand): boolean {
    return !this.allowPrivate && origin !== trustedOrigin;
  }

  private async refusal(url: URL, errand: Errand): Promise<EntrawlError | undefined> {
    if (this.guards(url, errand) && isPrivateHost(url)) return privateAddressError();
    if (errand.robots === false) return undefined;
    const download = ({ href }: URL): Promise<RawReply | EntrawlError> =>
      this.follow({ url: href }, { ...errand, robots: false, once: false, follows: undefined });
    const { refusal, rate } = await this.robots.check(url, download, errand);
    if (rate) this.hosts.limitRate(url, rate);
    return refusal;
  }
}

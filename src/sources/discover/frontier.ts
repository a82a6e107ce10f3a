import type { Element } from 'domhandler';
import { MAX_LINKS } from '../../extract/page/limits.js';
import { httpUrl } from '../../fetch/http/urls.js';
import { fold } from '../../text/fold.js';
import { urlKey } from '../../text/url-key.js';
import { captionOf } from '../forms/controls.js';
import type { ScannedPage } from '../forms/tokens.js';
import { SEARCH } from '../forms/vocabulary.js';
import { nameWords, targetOf } from '../html.js';
import { acts, siteOf } from '../site.js';

/** Of search forms, 94% are within three links of the home page (Chang, He and Zhang). */
const DEEPEST = 3;
const NOT_A_PAGE =
  /\.(jpe?g|png|gif|svg|webp|ico|css|js|json|xml|rss|pdf|docx?|xlsx?|pptx?|csv|zip|gz|tar|exe|dmg|mp[34]|mov|avi)$/i;
const COLLECTION =
  /\b(advanced|catalog\w*|browse|database|directory|collections?|inventory|archives?|library|opac|shop|products)\b/;
const HOUSEKEEPING = /\b(privacy|terms|legal|contact|help|about|account|login|cookies?|history)\b/;

interface Lead {
  url: URL;
  depth: number;
  promise: number;
}

/** How likely a link is to lead to a search form. Pages near the root come before those deep in a listing. */
function promiseOf(url: URL, link: Element, depth: number): number {
  if (link.name !== 'a' && link.name !== 'area') return 3 - depth;
  const words = `${fold(captionOf(link))} ${nameWords(url.pathname + url.search)}`;
  const signs = 4 * Number(SEARCH.test(words)) + 2 * Number(COLLECTION.test(words)) - Number(HOUSEKEEPING.test(words));
  return signs - depth - Number(url.search !== '') - url.pathname.split('/').length / 10;
}

function leadsTo(element: Element, base: URL): URL | undefined {
  const { name, attribs } = element;
  if (name === 'a' || name === 'area')
    return /nofollow/i.test(attribs.rel ?? '') || 'data-method' in attribs ? undefined : targetOf(element, base);
  const refresh =
    name === 'meta' &&
    /^refresh$/i.test(attribs['http-equiv'] ?? '') &&
    /url ?= ?['"]?([^'"]+)/i.exec(attribs.content ?? '');
  const written = refresh ? refresh[1] : /^i?frame$/.test(name) && attribs.src;
  return written ? httpUrl(written, base) : undefined;
}

/** The pages of one site that are still to be read, most promising first. */
export class Frontier {
  private readonly site: string;
  private readonly seen = new Set<string>();
  /** In order of promise. */
  private leads = new Map<string, Lead>();

  constructor(site: string) {
    this.site = site;
  }

  /** Takes in the links of a page that was `depth` links from the start. */
  add({ url: own, elements, base }: ScannedPage, depth: number): void {
    this.seen.add(urlKey(own.href));
    this.leads.delete(urlKey(own.href));
    if (depth === DEEPEST) return;
    for (const element of elements.filter(({ name }) => /^(a|area|meta|i?frame)$/.test(name)).slice(0, MAX_LINKS)) {
      const url = leadsTo(element, base);
      if (!url || url.username || siteOf(url) !== this.site || NOT_A_PAGE.test(url.pathname) || acts(url)) continue;
      url.hash = '';
      const key = urlKey(url.href);
      const { depth: known = DEEPEST, promise = -Infinity } = this.leads.get(key) ?? {};
      if (this.seen.has(key)) continue;
      this.leads.set(key, {
        url,
        depth: Math.min(known, depth + 1),
        promise: Math.max(promise, promiseOf(url, element, depth + 1)),
      });
    }
    this.leads = new Map([...this.leads].sort(([, a], [, b]) => b.promise - a.promise).slice(0, MAX_LINKS));
  }

  next(): Lead | undefined {
    const [best] = this.leads;
    if (!best) return undefined;
    this.leads.delete(best[0]);
    this.seen.add(best[0]);
    return best[1];
  }
}

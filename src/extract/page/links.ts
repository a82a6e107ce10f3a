import { memoize } from '../../model/collections.js';
import type { Anchor, Page } from '../../model/page.js';
import { MAX_LINKS, MAX_URL_LENGTH } from './limits.js';

function resolved(link: string, base: string | undefined): string | undefined {
  if (link.length > MAX_URL_LENGTH) return undefined;
  try {
    return new URL(link, base).href;
  } catch {
    return undefined;
  }
}

/** The anchors that lead to an http(s) page, made absolute and without a fragment, and their distinct targets. */
export function resolveLinks(written: readonly Anchor[], url: string, baseHref = ''): Pick<Page, 'links' | 'anchors'> {
  const own = resolved(url, undefined);
  const base = resolved(baseHref, own) ?? own;
  const targetOf = memoize((link: string) => {
    const [address = ''] = link.trim().split('#', 1);
    const target = (address && resolved(address, base)) ?? '';
    return /^https?:/.test(target) ? target : '';
  });
  const anchors = written
    .slice(0, MAX_LINKS)
    .map((anchor) => ({ url: targetOf(anchor.url), offset: anchor.offset }))
    .filter((anchor) => anchor.url !== '');
  return { links: [...new Set(anchors.map((anchor) => anchor.url))], anchors };
}

/** The addresses that plain text spells out. */
export function linksInText(text: string, url: string): string[] {
  const spelled = text.match(/\bhttps?:\/\/[^\s<>"()[\]]{0,2000}[\w/=]/g) ?? [];
  return resolveLinks(
    spelled.map((address) => ({ url: address, offset: 0 })),
    url,
  ).links;
}

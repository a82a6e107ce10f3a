import { MAX_LINKS, MAX_URL_LENGTH } from './limits.js';

function resolved(link: string, base: string | undefined): string | undefined {
  if (link.length > MAX_URL_LENGTH) return undefined;
  try {
    return new URL(link, base).href;
  } catch {
    return undefined;
  }
}

/** Each distinct http(s) target, absolute and without its fragment, in the page's order. */
export function absoluteLinks(links: Iterable<string>, url: string, baseHref = ''): string[] {
  const own = resolved(url, undefined);
  const base = resolved(baseHref, own) ?? own;
  const found = new Set<string>();
  for (const link of links) {
    const [address = ''] = link.trim().split('#', 1);
    const target = address && resolved(address, base);
    if (target && /^https?:/.test(target) && found.add(target).size === MAX_LINKS) break;
  }
  return [...found];
}

/** The addresses that plain text spells out. */
export function linksInText(text: string, url: string): string[] {
  const spelled = text.match(/\bhttps?:\/\/[^\s<>"()[\]]{0,2000}[\w/=]/g) ?? [];
  return absoluteLinks(spelled, url);
}

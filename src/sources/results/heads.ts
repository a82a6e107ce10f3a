import { type Element, isTag } from 'domhandler';
import { fold } from '../../text/fold.js';
import { captionOf } from '../forms/controls.js';
import type { ScannedPage } from '../forms/tokens.js';
import { parentOf, targetOf } from '../html.js';
import { acts } from '../site.js';
import type { Outline } from './outline.js';
import { NEXT } from './wording.js';

const PAGING = /^(page|offset|start)=\d+$|^sort/;
const RECORD_KEY = /^(id|\w+_id|(doc|rec|record|item|product)(id)?)$/i;

/** What was asked, which tells results from the rest of a page. */
export interface Asked {
  words: string;
  /** The fields that were filled. */
  fields: readonly string[];
  action: string;
}

/** What a record hangs from: a link or, in a listing without links, a row. */
export interface Head {
  element: Element;
  url?: URL;
}

/** Tabs, facets, pages and corrections lead to the search itself. A record may too, but then its link names it. */
function searchesAgain(url: URL, { url: own }: ScannedPage, { fields, action }: Asked): boolean {
  if (url.href === own.href) return true;
  const samePath = [own, new URL(action)].some(
    ({ origin, pathname }) => origin === url.origin && pathname === url.pathname,
  );
  const parameters = [...url.searchParams];
  const searches = parameters.some(([name, value]) => fields.includes(name) || PAGING.test(`${name}=${value}`));
  return samePath && searches && !parameters.some(([name]) => RECORD_KEY.test(name) && !own.searchParams.has(name));
}

function isPlainRow({ name, children }: Element): boolean {
  return name === 'li' || (name === 'tr' && children.filter((child) => isTag(child) && child.name === 'td').length > 1);
}

export function headsOf(page: ScannedPage, { spans }: Outline, asked: Asked): Head[] {
  const links: Head[] = [];
  // A row that holds a link, a box or another row is not a plain record. "Add to cart" does not count.
  const holders = new Set<Element>();
  for (const element of spans.keys()) {
    const url = element.name === 'a' ? targetOf(element, page.base) : undefined;
    if (url && !searchesAgain(url, page, asked) && !NEXT.test(fold(captionOf(element)))) links.push({ element, url });
    const isBox = element.name === 'input' && !/hidden|checkbox|submit|number/i.test(element.attribs.type ?? '');
    if ((!url || acts(url)) && !isBox && !isPlainRow(element)) continue;
    for (let parent = parentOf(element); parent && !holders.has(parent); parent = parentOf(parent)) holders.add(parent);
  }
  const rows = [...spans.keys()].filter((element) => isPlainRow(element) && !holders.has(element));
  return [...links, ...rows.map((element) => ({ element }))];
}

import { type AnyNode, type Element, isTag, isText, type ParentNode } from 'domhandler';
import { GAPS, oneLine } from '../extract/page/layout.js';
import { MAX_URL_LENGTH } from '../extract/page/limits.js';
import { httpUrl } from '../fetch/http/urls.js';

const NOT_TEXT = new Set(['script', 'style', 'template', 'svg', 'title', 'select', 'textarea', 'datalist']);

/** Whether what an element holds is read as the page's text. */
export function holdsText({ name }: Element): boolean {
  return !NOT_TEXT.has(name);
}

/** Whether a browser starts a new line at this element. The cells of a row share one. */
export function breaksLine({ name }: Element): boolean {
  return name === 'br' || (name !== 'td' && name !== 'th' && (GAPS.get(name) ?? ' ') !== ' ');
}

/** The elements below a node, in document order. */
export function elementsIn(parent: ParentNode, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (!isTag(child)) continue;
    found.push(child);
    if (child.name !== 'template') elementsIn(child, found);
  }
  return found;
}

export function parentOf({ parent }: AnyNode): Element | undefined {
  return parent && isTag(parent) ? parent : undefined;
}

/** The start of an element's text, on one line. It looks at no more nodes than characters, however much is nested. */
export function textOf(element: Element, longest = 200): string {
  let text = '';
  const read = ({ children }: Element): void => {
    for (const child of children) {
      if (text.length >= longest * 4) return;
      if (isText(child)) text += child.data.slice(0, longest * 20).replace(/\s+/g, ' ');
      else if (isTag(child) && holdsText(child)) {
        text += child.name === 'img' ? ` ${child.attribs.alt ?? ''} ` : GAPS.has(child.name) ? ' ' : '\u200b';
        read(child);
      }
    }
  };
  read(element);
  return oneLine(text).slice(0, longest);
}

/** `firstName2`, `first_name` and `f[first-name]` as words in lower case. */
export function nameWords(name: string): string {
  return name
    .slice(0, 300)
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[a-zA-Z])(?=\d)|(?<=\d)(?=[a-zA-Z])/g, ' ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .toLowerCase();
}

/** The words by which a page's author named an element. */
export function markupWords({ attribs }: Element): string {
  return nameWords(`${attribs.id ?? ''} ${attribs.role ?? ''} ${attribs.class ?? ''}`);
}

export function baseOf(elements: readonly Element[], url: URL): URL {
  const base = elements.find(({ name, attribs }) => name === 'base' && attribs.href);
  return httpUrl(base?.attribs.href ?? '', url) ?? url;
}

/** Where a link leads, if that is a web page other than a place on this one. */
export function targetOf({ attribs: { href = '' } }: Element, base: URL): URL | undefined {
  return href.length > MAX_URL_LENGTH || /^\s*(#|$)/.test(href) ? undefined : httpUrl(href, base);
}

export function isHidden({ attribs }: Element): boolean {
  return 'hidden' in attribs || /display ?: ?none/i.test(attribs.style ?? '');
}

/** A control's name as words, without the path that ASP.NET puts before it. */
export function fieldName(name: string): string {
  return nameWords(name.slice(name.lastIndexOf('$') + 1));
}

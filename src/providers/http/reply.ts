import { nestsTooDeeply } from '../../files/json/parse.js';
import { isObject } from '../../model/collections.js';
import type { HttpReply, ProviderResult } from '../../model/provider.js';
import { printable } from '../../text/escape.js';
import { garbled } from './faults.js';
import type { Service } from './service.js';

/** A title or snippet is cut here, before any parsing: HTML takes time with the square of its nesting. */
export const LONGEST_SNIPPET = 20_000;

/** The body's value, or undefined when it is not JSON: the status may still say what went wrong. */
export function jsonOf({ body }: HttpReply): unknown {
  if (nestsTooDeeply(body)) return undefined;
  try {
    return JSON.parse(body.replace(/^\ufeff/, ''));
  } catch {
    return undefined;
  }
}

const stepsOf = (path: string): string[] => path.split(/[.[\]]/).filter(Boolean);

function child(parent: unknown, name: string): unknown {
  return typeof parent === 'object' && parent !== null && Object.hasOwn(parent, name)
    ? Reflect.get(parent, name)
    : undefined;
}

/** The value at a path such as `web.results`, `authors[0].name` or `authors.0.name`. */
export function at(value: unknown, path: string): unknown {
  return child(value, path) ?? stepsOf(path).reduce(child, value);
}

const isText = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

/** The text at the first of these paths that has any. A list of passages is joined. */
export function textAt(value: unknown, ...paths: string[]): string {
  for (const path of paths) {
    const found = at(value, path);
    const text = Array.isArray(found) ? found.filter(isText).join(' … ') : isText(found) && String(found);
    if (text) return text;
  }
  return '';
}

export function oneLine(text: string): string {
  // Most text has only single spaces, and replacing each with itself costs more than all the rest of a reply.
  return printable(text)
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim();
}

function shortLine(text: string): string {
  return oneLine(text.slice(0, LONGEST_SNIPPET));
}

/** A link as given, or resolved if it is relative; undefined if it is no link to a document. */
function linkOf(url: string, base: string): string | undefined {
  if (/^https?:\/\//.test(url)) return URL.canParse(url) ? url : undefined;
  if (!URL.canParse(url, base) || url === '') return undefined;
  const { href, protocol } = new URL(url, base);
  if (['javascript:', 'data:', 'vbscript:'].includes(protocol)) return undefined;
  return URL.canParse(url) ? url : href;
}

/** Reads a list of results. One without a link is passed over, but a list of only such is not the documented reply. */
export function resultsOf(service: Service, items: unknown, read: (item: unknown) => ProviderResult): ProviderResult[] {
  if (!Array.isArray(items)) throw garbled(service);
  const base = service.endpoint.shown.replace(/[?#].*/s, '');
  const results = items.filter(isObject).flatMap((item) => {
    const { url, title, snippet, text } = read(item);
    const link = linkOf(url.trim(), base);
    return link ? [{ url: link, title: shortLine(title), snippet: shortLine(snippet), ...(text && { text }) }] : [];
  });
  if (results.length === 0 && items.length > 0) throw garbled(service, 'a list of results with URLs');
  return results;
}

/** Reads a result whose parts are plain text under these names. */
export function plainResult(url: string, snippet: string): (item: unknown) => ProviderResult {
  return (item) => ({ url: textAt(item, url), title: textAt(item, 'title'), snippet: textAt(item, snippet) });
}

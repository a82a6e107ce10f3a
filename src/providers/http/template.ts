import { textAt } from './reply.js';

export const PLACEHOLDER = /\{([\w.:[\]]+\??)\}/g;

export function placeholdersIn(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].map((match) => match[1]!);
}

/** As `encodeURIComponent`, which throws on half of a surrogate pair. */
export function urlEncoded(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd'));
}

/** Fills a URL's placeholders, and leaves out a parameter whose whole value is a placeholder with nothing in it. */
export function fillUrl(template: string, lookUp: (name: string) => string): string {
  const [base = '', query] = template.split(/\?(?!\})(.*)/s);
  const isEmpty = (parameter: string): boolean => {
    const name = /^[^=]*=\{([^{}]+)\}$/.exec(parameter)?.[1];
    return name !== undefined && lookUp(name) === '';
  };
  const kept = query?.split('&').filter((parameter) => !isEmpty(parameter));
  const url = kept?.length ? `${base}?${kept.join('&')}` : base;
  return url.replace(PLACEHOLDER, (_, name: string) => urlEncoded(lookUp(name)));
}

/** A result's URL, from a path or from a template of paths; '' when the result lacks a part of it. */
export function urlAt(item: unknown, field: string): string {
  const paths = field.includes('{') ? placeholdersIn(field) : [];
  if (paths.length === 0) return textAt(item, field);
  if (paths.some((path) => textAt(item, path) === '')) return '';
  return field.replace(PLACEHOLDER, (_, path: string) => urlEncoded(textAt(item, path)).replaceAll('%2F', '/'));
}

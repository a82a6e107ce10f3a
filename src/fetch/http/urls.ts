import type { RawReply } from './exchange.js';

const REDIRECTS = [301, 302, 303, 307, 308];

/** The URL, if it is one that can be requested. */
export function httpUrl(text: string, base?: URL): URL | undefined {
  const url = URL.parse(text, base?.href);
  return url?.protocol === 'http:' || url?.protocol === 'https:' ? url : undefined;
}

/** Where a redirect points. Header bytes arrive as Latin-1, and those past ASCII are escaped as a browser does. */
export function redirectOf({ status, headers }: RawReply): string | undefined {
  if (!REDIRECTS.includes(status)) return undefined;
  return headers.location?.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Whether a redirect asks for the same method and body again, and not for a GET. */
export function repeatsRequest({ status }: RawReply): boolean {
  return status === 307 || status === 308;
}

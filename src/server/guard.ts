// The server spends its owner's money, so it answers only its owner's programs and its own page.
import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { EntrawlError } from '../model/errors.js';
import { quoted } from '../text/escape.js';

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i;

export function isLoopback(host: string): boolean {
  return LOOPBACK.test(host);
}

/** Another site can point its own name at 127.0.0.1, and its page then counts as ours: only `Host` gives it away. */
export function checkHost({ host = '' }: IncomingHttpHeaders): void {
  if (isLoopback(host.replace(/:\d+$/, ''))) return;
  const message = `This server does not answer to the name ${quoted(host)}. Use 127.0.0.1, or start it with a token.`;
  throw new EntrawlError('forbidden', message);
}

function hostOf(url: string): string | undefined {
  return URL.canParse(url) ? new URL(url).host : undefined;
}

/** Whether the browser vouches that its user, or our own page, made this request. A prefetch is nobody's wish yet. */
export function isOwnRequest({ 'sec-fetch-site': site, 'sec-purpose': purpose }: IncomingHttpHeaders): boolean {
  return (site === 'none' || site === 'same-origin') && purpose === undefined;
}

/** Programs send none of these headers. An image or a link sends no `Origin`, and an old browser only `Referer`. */
export function checkSite(headers: IncomingHttpHeaders): void {
  const { host = '', origin, referer, 'sec-fetch-site': site } = headers;
  const source = origin ?? (site === undefined ? referer : undefined);
  const foreign = source !== undefined && hostOf(source) !== host.toLowerCase();
  if (foreign || (site !== undefined && !isOwnRequest(headers))) {
    throw new EntrawlError('forbidden', "Another site's page may not use this server. Call it from a program.");
  }
}

/** A client that can only be given a URL sends `http://user:TOKEN@host` as Basic credentials. */
function tokenIn(authorization: string): string {
  const [, scheme = '', value = ''] = /^(bearer|basic) +(\S+)$/i.exec(authorization) ?? [];
  if (scheme.toLowerCase() !== 'basic') return value;
  const pair = Buffer.from(value, 'base64').toString();
  const colon = pair.indexOf(':');
  return pair.slice(colon + 1) || pair.slice(0, colon);
}

/** Digests are compared, so that the time taken tells nothing of the token, not even its length. */
export function tokenCheck(token: string): (headers: IncomingHttpHeaders) => void {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  const expected = digest(token);
  return ({ authorization }) => {
    if (timingSafeEqual(digest(tokenIn(authorization ?? '')), expected)) return;
    const fault = authorization === undefined ? 'This server needs a token.' : "That is not this server's token.";
    throw new EntrawlError('unauthorized', `${fault} Send it as "Authorization: Bearer TOKEN".`);
  };
}

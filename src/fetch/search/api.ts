import { EntrawlError } from '../../model/errors.js';
import type { HttpReply, HttpRequest } from '../../model/provider.js';
import type { Bounds, RawReply } from '../http/exchange.js';
import type { Transport } from '../http/transport.js';
import { httpUrl, redirectOf, repeatsRequest } from '../http/urls.js';

const LARGEST_REPLY = 32 * 2 ** 20;
const MOST_REDIRECTS = 3;

function textOf({ bytes, headers }: RawReply): string {
  const declared =
    /charset="?([\w-]+)/i.exec(headers['content-type'] ?? '') ??
    /^<\?xml[^>]+encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 100));
  try {
    return new TextDecoder(declared?.[1]).decode(bytes);
  } catch {
    return bytes.toString();
  }
}

/** The same server, at most moved from http to https: only there may a key follow a redirect. */
function isSameServer(from: URL, to: URL): boolean {
  return to.origin === from.origin || (to.host === from.host && to.protocol === 'https:');
}

/** What would make a page unreadable fails this query. It is not retried, since it would only be paid for again. */
function asApiFault(error: EntrawlError): never {
  if (error.code !== 'page_unreadable') throw error;
  throw new EntrawlError('query_rejected', `${error.message} Check its URL, or lower --depth.`);
}

/** One call to a search API, which the user named and so may be on any address. The deadline covers its redirects. */
export async function callApi(
  transport: Transport,
  request: HttpRequest,
  bounds: Omit<Bounds, 'maxBytes'>,
): Promise<HttpReply> {
  let url = httpUrl(request.url);
  if (!url) throw new EntrawlError('provider_setup', 'Its address is not an http or https URL.');
  const startedAt = performance.now();
  for (let redirects = 0; ; redirects++) {
    const timeoutMs = Math.ceil(bounds.timeoutMs - (redirects && performance.now() - startedAt));
    const reply = await transport
      .send(request, url, { ...bounds, timeoutMs, maxBytes: LARGEST_REPLY })
      .catch(asApiFault);
    const location = redirectOf(reply);
    const next: URL | undefined = location ? httpUrl(location, url) : undefined;
    if (next && !isSameServer(url, next)) {
      const message = `It redirects to another host, ${next.host}, which is not followed. If it has moved, use its new address.`;
      throw new EntrawlError('provider_setup', message);
    }
    // A redirect that drops the query cannot answer it, and the provider knows best what it means.
    const keepsQuery = repeatsRequest(reply) || (request.method !== 'POST' && next?.search !== '');
    if (!next || !keepsQuery || redirects === MOST_REDIRECTS) {
      return { status: reply.status, headers: reply.headers, body: textOf(reply) };
    }
    url = next;
  }
}

import { decodePage } from '../../extract/page/charset.js';
import { EntrawlError } from '../../model/errors.js';
import type { HttpRequest, SearchCall, SearchReply } from '../../model/provider.js';
import type { Web, WebReply } from '../../model/session.js';
import { parseFeed } from '../../providers/opensearch/feed.js';
import { scanPage } from '../forms/tokens.js';
import type { Source } from '../repository/types.js';
import { nextRequest } from '../results/paging.js';
import { readResults } from '../results/read.js';
import { siteOf } from '../site.js';
import { requestFor } from './request.js';
import type { Translation } from './translate.js';

const UNSURE = 'Its page shows no records, but does not say that there are none.';

function requestOf(
  { form }: Source,
  { filling }: Translation,
  { cursor, page, offset }: SearchCall,
): Promise<HttpRequest> | HttpRequest {
  if (cursor) return JSON.parse(cursor) as HttpRequest;
  if (!form.paging) return requestFor(form, filling);
  const { field, counts, first } = form.paging;
  return requestFor(form, new Map([...filling, [field, String(first + (counts === 'pages' ? page : offset))]]));
}

function checkStatus({ status }: WebReply): void {
  if (status < 300) return;
  const said = `The site answered with HTTP ${status}.`;
  if (status === 429) throw new EntrawlError('rate_limited', `${said} Lower --rate.`);
  if (status >= 500 || status === 408) throw new EntrawlError('provider_failed', `${said} Try again later.`);
  throw new EntrawlError('query_rejected', `${said} If its form has changed, discover it again.`);
}

async function send(source: Source, request: HttpRequest, web: Web, signal: AbortSignal): Promise<WebReply> {
  const { id, enabled, trustedOrigin, form, page } = source;
  const follows = (to: URL): boolean => [form.action, page].some((known) => siteOf(known) === siteOf(to));
  try {
    return await web.get(request, { signal, trustedOrigin, robots: !enabled, once: true, follows });
  } catch (error) {
    if (!(error instanceof EntrawlError) || !error.message.endsWith('robots.txt forbids it.')) throw error;
    throw new EntrawlError(error.code, `${error.message} To ask it anyway, run "entrawl sources enable ${id}".`);
  }
}

/** One call: submits the form or turns the page, and reads the records. */
export async function ask(
  source: Source,
  translation: Translation,
  call: SearchCall,
  web: Web,
  signal: AbortSignal,
): Promise<SearchReply> {
  const { form, enabled = false } = source;
  const reply = await send(source, await requestOf(source, translation, call), web, signal);
  // Some sites say "no results", or "no such page of results", with this status.
  const notFound = reply.status === 404;
  if (!notFound) checkStatus(reply);
  const text = await decodePage(reply.bytes, reply.contentType);
  const feed = !notFound && /<(rss|feed)[\s>]/.test(text.slice(0, 1000)) && parseFeed(text);
  if (feed) {
    const results = feed.items.map((item) => ({
      ...item,
      url: item.url && (URL.parse(item.url, reply.url)?.href ?? ''),
    }));
    return { results, more: form.paging !== undefined && call.offset + results.length < (feed.total ?? Infinity) };
  }
  const page = scanPage(text, new URL(reply.url));
  const { results, doubt } = readResults(page, {
    words: translation.words,
    fields: [...translation.filling.keys()],
    action: form.action,
  });
  if (notFound && call.page === 0 && (doubt || results.length > 0)) checkStatus(reply);
  if (doubt === 'unreadable' && !notFound) {
    throw new EntrawlError(
      'page_unreadable',
      'Its reply is not a page of results. It may need a login or a script, or have changed.',
    );
  }
  if (notFound || results.length === 0) {
    return {
      results: [],
      more: false,
      warnings: doubt && call.page === 0 ? [{ code: 'no_records', message: UNSURE }] : [],
    };
  }
  const next = await nextRequest(page, call.page + 2, new Set(results.map(({ url }) => url)), form, enabled);
  return { results, more: next !== undefined, cursor: next && JSON.stringify(next) };
}

import { isObject } from '../../model/collections.js';
import { EntrawlError } from '../../model/errors.js';
import type { Capabilities, HttpProvider, HttpReply, SearchCall, SearchReply } from '../../model/provider.js';
import { endingIn, withParameters } from '../http/endpoint.js';
import { checkStatus, fault } from '../http/faults.js';
import { fromHtml } from '../http/markup.js';
import { renderQuery } from '../http/render.js';
import { at, jsonOf, resultsOf, textAt } from '../http/reply.js';
import { DAY, httpProvider, SELF_HOSTED, type Service } from '../http/service.js';
import { urlEncoded } from '../http/template.js';

const capabilities: Capabilities = {
  ...SELF_HOSTED,
  pageSize: 500,
  depth: 10_000,
  maxQueryChars: 300,
  operators: ['phrase'],
  filters: [],
};

/** A wiki whose replicas lag by more than this turns robots away, and asks them to wait as long. */
const MAX_LAG_SECONDS = 5;

function searchParameters({ query, count, offset }: SearchCall): Record<string, string | number> {
  return {
    action: 'query',
    list: 'search',
    srsearch: renderQuery(query, capabilities),
    // Without CirrusSearch, the default is to search titles only.
    srwhat: 'text',
    srlimit: count,
    sroffset: offset,
    srprop: 'snippet',
    maxlag: MAX_LAG_SECONDS,
    format: 'json',
  };
}

/** Most faults come with HTTP 200. */
function checkError(service: Service, reply: HttpReply, body: unknown): void {
  const code = textAt(body, 'error.code');
  const said = textAt(body, 'error.info', 'error.code');
  if (code === 'maxlag' || code === 'ratelimited') {
    throw fault(service, 'rate_limited', { said, fix: 'Try again later.', retryAfterMs: MAX_LAG_SECONDS * 1000 });
  }
  if (reply.status === 403 && !code) {
    throw fault(service, 'provider_setup', { status: 403, fix: 'Say who you are, with --contact URL or email.' });
  }
  checkStatus(service, reply, said);
  if (/denied|disabled|permission/.test(code)) throw fault(service, 'provider_setup', { said });
  if (/too-busy|backend|internal|readonly|timeout/.test(code)) throw fault(service, 'provider_failed', { said });
  if (code) throw fault(service, 'query_rejected', { said });
}

/** A search gives a list; as a generator it gives pages by id, and nothing at all when it finds none. */
function hitsOf(body: unknown): unknown {
  const pages = at(body, 'query.pages');
  if (isObject(pages)) return Object.values(pages).sort((a, b) => Number(at(a, 'index')) - Number(at(b, 'index')));
  return at(body, 'query.search') ?? (at(body, 'batchcomplete') !== undefined && !at(body, 'query') && []);
}

/** Spells a title as the wiki's own links do, so that the page merges with other providers' results. */
function pageUrl(api: string, articlePath: string, title: string): string {
  const name = urlEncoded(title.replaceAll(' ', '_'));
  const path = articlePath.replace('$1', () => name.replace(/%(2C|2F|3A|3B|24|40)/g, decodeURIComponent));
  return URL.canParse(path, api) ? new URL(path, api).href : '';
}

function parse(service: Service, reply: HttpReply, api: string, usualPath: string): SearchReply {
  const body = jsonOf(reply);
  checkError(service, reply, body);
  const articlePath = textAt(body, 'query.general.articlepath') || usualPath;
  const results = resultsOf(service, hitsOf(body), (hit) => {
    const title = textAt(hit, 'title');
    const url = textAt(hit, 'fullurl') || (title && pageUrl(api, articlePath, title));
    return { url, title, snippet: fromHtml(textAt(hit, 'snippet', 'extract')) };
  });
  return { results, more: at(body, 'continue') !== undefined };
}

export function mediawiki(service: Service): HttpProvider {
  const api = endingIn(service.endpoint.url, 'api.php');
  return httpProvider(service, {
    capabilities,
    request: (call) => ({ url: withParameters(api, { ...searchParameters(call), meta: 'siteinfo' }) }),
    parse: (reply) => parse(service, reply, api, 'index.php?title=$1'),
  });
}

/** Where its name gives no edition, the language filter picks one. */
export function wikipedia(service: Service): HttpProvider {
  const edition = service.name.slice('wikipedia:'.length);
  if (!/^([a-z]{2,12}(-[a-z]{1,12}){0,2})?$/i.test(edition)) {
    throw new EntrawlError('invalid_option', 'wikipedia:LANG needs a language code, as in wikipedia:de.');
  }
  const apiFor = ({ filters }: SearchCall): string => {
    const language = edition || filters.language?.replace(/-.*/, '') || 'en';
    return service.settings.endpoint
      ? service.endpoint.url
      : `https://${language.toLowerCase()}.wikipedia.org/w/api.php`;
  };
  return httpProvider(service, {
    // Wikimedia allows a client that names itself 200 requests a minute, three at once.
    capabilities: {
      ...capabilities,
      filters: edition ? [] : ['language'],
      rate: 3,
      concurrency: 3,
      cacheSeconds: 7 * DAY,
    },
    request: (call) => ({ url: withParameters(apiFor(call), searchParameters(call)) }),
    parse: (reply, call) => parse(service, reply, apiFor(call), '/wiki/$1'),
  });
}

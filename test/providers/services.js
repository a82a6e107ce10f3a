// What each service is documented to send. These replies are made up: none was captured from a live service.
import { openNamed } from '../../src/providers/registry.ts';
import { escapeHtml } from '../../src/text/escape.ts';

export const KEY = 'FAKE-KEY/1+2';

const parameter = (name) => (request) => new URL(request.url).searchParams.get(name);
const field = (name) => (request) => JSON.parse(request.body)[name];
const highlighted = (text, tag = 'strong') => escapeHtml(text).replace(/^\w+/, `<${tag}>$&</${tag}>`);
const braveError = (code) => ({ type: 'ErrorResponse', error: { code, detail: 'No.' } });
const wikiError = (code) => ({ error: { code, info: 'No.' } });

const wiki = {
  query: parameter('srsearch'),
  start: (request) => Number(parameter('sroffset')(request)),
  urlOf: ({ title }, origin) => `${origin}/wiki/${encodeURIComponent(title.replaceAll(' ', '_'))}`,
  reply: (results, more) => ({
    batchcomplete: '',
    ...(more && { continue: { continue: '-||' } }),
    query: {
      general: { articlepath: '/wiki/$1' },
      search: results.map(({ title, snippet }) => ({ ns: 0, title, snippet: highlighted(snippet, 'span') })),
    },
  }),
  faults: [
    [200, wikiError('maxlag'), 'rate_limited'],
    [200, wikiError('cirrussearch-too-busy-error'), 'provider_failed'],
    [200, wikiError('cirrussearch-query-too-long'), 'query_rejected'],
    [200, wikiError('readapidenied'), 'provider_setup'],
    [403, 'Please set a user-agent', 'provider_setup', /--contact/],
  ],
};

/**
 * By provider: `query` and `start` read a request; `reply` writes results; `faults` are [status, body, code, message];
 * `filtered` is what a request holds when every filter is set.
 */
export const SERVICES = {
  brave: {
    query: parameter('q'),
    start: (request) => parameter('offset')(request) * parameter('count')(request),
    reply: (results, more) => ({
      type: 'search',
      query: { more_results_available: more },
      ...(results.length > 0 && {
        web: { results: results.map(({ snippet, ...rest }) => ({ ...rest, description: highlighted(snippet) })) },
      }),
    }),
    filtered: ['spellcheck=false', 'search_lang=jp', 'country=US', 'freshness=pw', 'site:a.org -site:b.org'],
    faults: [
      [422, braveError('SUBSCRIPTION_TOKEN_INVALID'), 'bad_key', /BRAVE_API_KEY/],
      [422, braveError('VALIDATION'), 'query_rejected'],
      [429, braveError('RATE_LIMITED'), 'rate_limited'],
      [429, braveError('QUOTA_LIMITED'), 'quota_spent'],
      [402, braveError('USAGE_LIMIT_EXCEEDED'), 'quota_spent'],
    ],
  },
  serper: {
    query: field('q'),
    start: (request) => (field('page')(request) - 1) * 10,
    reply: (results) => ({
      searchParameters: { type: 'search' },
      ...(results.length > 0 && { organic: results.map(({ url, ...rest }) => ({ ...rest, link: url })) }),
    }),
    filtered: ['"autocorrect":false', '"hl":"ja"', '"gl":"us"', '"tbs":"qdr:w"', 'site:a.org -site:b.org'],
    faults: [
      [403, { message: 'Unauthorized.' }, 'bad_key', /SERPER_API_KEY/],
      [400, { message: 'Not enough credits' }, 'quota_spent'],
      [400, { message: 'Query pattern not allowed for free accounts' }, 'query_rejected', /free accounts/],
    ],
  },
  serpapi: {
    query: parameter('q'),
    start: (request) => Number(parameter('start')(request)),
    reply: (results, more) => ({
      search_metadata: { status: 'Success' },
      ...(more && { serpapi_pagination: { next: 'https://serpapi.example/next' } }),
      ...(results.length > 0
        ? { organic_results: results.map(({ url, ...rest }) => ({ ...rest, link: url })) }
        : { error: "Google hasn't returned any results for this query." }),
    }),
    filtered: ['nfpr=1', 'hl=ja', 'gl=us', 'tbs=qdr:w', 'site:a.org -site:b.org'],
    faults: [
      [401, { error: 'Invalid API key.' }, 'bad_key', /SERPAPI_API_KEY/],
      [429, { error: 'Your account has run out of searches.' }, 'quota_spent'],
      [200, { search_metadata: { status: 'Error' }, error: 'No answer.' }, 'provider_failed'],
    ],
  },
  tavily: {
    query: field('query'),
    reply: (results) => ({
      results: results.map(({ snippet, ...rest }) => ({
        ...rest,
        content: snippet.replace(/^\w+/, '## [**$&**](/x)'),
      })),
    }),
    filtered: [
      '"country":"united states"',
      '"time_range":"week"',
      '"include_domains":["a.org"]',
      '"exclude_domains":["b.org"]',
    ],
    faults: [
      [401, { detail: { error: 'Unauthorized' } }, 'bad_key', /TAVILY_API_KEY/],
      [432, { detail: { error: 'Plan limit' } }, 'quota_spent'],
      [433, { detail: { error: 'Spending limit' } }, 'quota_spent'],
      [400, { detail: { error: 'Query is too long.' } }, 'query_rejected', /too long/],
    ],
  },
  exa: {
    query: field('query'),
    reply: (results) => ({ results: results.map(({ snippet, ...rest }) => ({ ...rest, highlights: [snippet] })) }),
    filtered: [
      '"userLocation":"US"',
      '"startPublishedDate":"20',
      '"includeDomains":["a.org"]',
      '"excludeDomains":["b.org"]',
    ],
    faults: [
      [401, { error: 'No.' }, 'bad_key', /EXA_API_KEY/],
      [400, { error: 'The x-api-key is wrong' }, 'bad_key'],
      [402, { error: 'No.', tag: 'NO_MORE_CREDITS' }, 'quota_spent'],
      [429, { error: 'No.', tag: 'API_KEY_BUDGET_EXCEEDED' }, 'quota_spent'],
    ],
  },
  mojeek: {
    query: parameter('q'),
    start: (request) => parameter('s')(request) - 1,
    reply: (results, more) => ({
      response: {
        status: 'OK',
        head: { results: more ? 5000 : results.length },
        results: results.map(({ snippet, ...rest }) => ({ ...rest, desc: snippet })),
      },
    }),
    filtered: ['lb=JA', 'rb=US', 'since=20', 'fi=a.org', 'fe=b.org'],
    faults: [
      [200, { response: { status: 'ERROR: Daily Limit Reached' } }, 'quota_spent'],
      [200, { response: { status: 'ERROR: Invalid API key' } }, 'bad_key', /MOJEEK_API_KEY/],
      [200, { response: { status: 'ERROR: Something else' } }, 'provider_failed'],
    ],
  },
  wikipedia: { ...wiki, filtered: [] },
  mediawiki: { ...wiki, path: '/w/api.php', filtered: ['srwhat=text'] },
  searxng: {
    path: '/searx',
    query: parameter('q'),
    start: (request) => (parameter('pageno')(request) - 1) * 10,
    reply: (results) => ({
      results: results.map(({ snippet, ...rest }) => ({ ...rest, content: snippet })),
      unresponsive_engines: [],
    }),
    filtered: ['/searx/search?', 'language=ja-US', 'time_range=week'],
    faults: [
      [403, '<h1>Forbidden</h1>', 'provider_setup', /search\.formats/],
      [200, { results: [], unresponsive_engines: [['web', 'CAPTCHA']] }, 'provider_failed', /web: CAPTCHA/],
      [400, { error: 'No query' }, 'query_rejected'],
    ],
  },
  opensearch: {
    path: '/feed?q={searchTerms}&n={count}&from={startIndex?}&lang={language?}',
    query: parameter('q'),
    start: (request) => parameter('from')(request) - 1,
    reply: (results, more) => {
      const items = results.map(
        ({ url, title, snippet }) =>
          `<item><title>${escapeHtml(title)}</title><link>${escapeHtml(url)}</link><description><![CDATA[${highlighted(snippet)}]]></description></item>`,
      );
      return `<?xml version="1.0"?><rss><channel><os:totalResults>${more ? 5000 : 0}</os:totalResults>${items.join('')}</channel></rss>`;
    },
    filtered: ['lang=ja'],
    faults: [
      [400, '<feed><entry><link href="/e"/><summary>bad field</summary></entry></feed>', 'query_rejected', /bad field/],
    ],
  },
  elasticsearch: {
    path: '/notes',
    start: field('from'),
    reply: (results) => ({
      hits: {
        hits: results.map(({ url, title, snippet }) => ({
          _source: { url, title },
          highlight: { body: [highlighted(snippet, 'em')] },
        })),
      },
    }),
    filtered: ['/notes/_search'],
    faults: [
      [401, { error: { reason: 'No.' } }, 'bad_key', /ELASTICSEARCH_API_KEY/],
      [404, { error: { root_cause: [{ reason: 'no such index' }] } }, 'provider_setup', /no such index/],
      [500, { error: { root_cause: [{ reason: 'Result window is too large' }] } }, 'query_rejected'],
      [200, { timed_out: true, hits: { hits: [] } }, 'provider_failed', /timed out/],
    ],
  },
  acme: {
    settings: (origin) => ({
      api: {
        url: `${origin}/find?text={query}&skip={offset}&n={count}&lang={language}&key={key}`,
        results: 'data.items',
        total: 'data.total',
        error: 'problem',
      },
      fields: { url: 'links[0].href', title: 'meta.name', snippet: 'about' },
    }),
    query: parameter('text'),
    start: (request) => Number(parameter('skip')(request)),
    reply: (results, more) => ({
      data: {
        total: more ? '5000' : '0',
        ...(results.length > 0 && {
          items: results.map(({ url, title, snippet }) => ({
            links: [{ href: url }],
            meta: { name: title },
            about: highlighted(snippet),
          })),
        }),
      },
    }),
    filtered: ['lang=ja'],
    faults: [
      [401, {}, 'bad_key', /ACME_API_KEY/],
      [200, { problem: 'Index offline', data: { items: [] } }, 'provider_failed', /Index offline/],
    ],
  },
};

/** The client options that put a service at `origin`. */
export function optionsFor(kind, origin) {
  const { path, settings = () => ({ endpoint: `${origin}/api` }) } = SERVICES[kind];
  return path
    ? { providers: [`${kind}:${origin}${path}`] }
    : { providers: [kind], providerSettings: { [kind]: settings(origin) } };
}

export async function open(name, settings = {}) {
  return (await openNamed(name, { settings, needsKeys: true }))[0];
}

export const bodyText = (body) => (typeof body === 'string' ? body : JSON.stringify(body));
export const replyOf = (body, status = 200, headers = {}) => ({ status, headers, body: bodyText(body) });

export const callOf = (terms = [{ text: 'ada' }], rest = {}) => ({
  query: { terms },
  filters: {},
  page: 0,
  count: 10,
  offset: 0,
  ...rest,
});

export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

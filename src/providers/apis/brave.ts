import type { Capabilities, HttpProvider, SearchCall } from '../../model/provider.js';
import { withParameters } from '../http/endpoint.js';
import { checkStatus, fault, garbled } from '../http/faults.js';
import { fromHtml } from '../http/markup.js';
import { renderQuery, siteOperators } from '../http/render.js';
import { at, jsonOf, resultsOf, textAt } from '../http/reply.js';
import { HOUR, httpProvider, requiredKey, type Service } from '../http/service.js';

const capabilities = {
  pageSize: 20,
  depth: 200,
  maxQueryChars: 400,
  maxQueryWords: 50,
  operators: ['phrase', 'or'],
  filters: ['language', 'country', 'freshness', 'includeDomains', 'excludeDomains'],
  price: 0.005,
  rate: 20,
  concurrency: 8,
  cacheSeconds: HOUR,
  restriction: "Brave's terms allow only transient storage of results, and no training, without a plan for storage.",
} satisfies Capabilities;

const LAST_PAGE = 9;

/** Where Brave's language codes are not the usual ones. */
const LANGUAGES: Readonly<Record<string, string>> = {
  'en-gb': 'en-gb',
  ja: 'jp',
  no: 'nb',
  pt: 'pt-br',
  'pt-pt': 'pt-pt',
  zh: 'zh-hans',
  'zh-hant': 'zh-hant',
  'zh-hk': 'zh-hant',
  'zh-tw': 'zh-hant',
};

function languageOf(language: string): string {
  const code = language.replace(/-.*/, '');
  return LANGUAGES[language] ?? LANGUAGES[code] ?? code;
}

/** Results are filtered by domain afterwards in any case, so operators that do not fit are left off. */
function queryOf({ query, filters }: SearchCall): string {
  const words = renderQuery(query, capabilities);
  const whole = words + siteOperators(filters);
  const fits = whole.length <= capabilities.maxQueryChars && whole.split(' ').length <= capabilities.maxQueryWords;
  return fits ? whole : words;
}

export function brave(service: Service): HttpProvider {
  return httpProvider(service, {
    capabilities,
    request: (call) => ({
      url: withParameters(service.endpoint.url, {
        q: queryOf(call),
        count: call.count,
        offset: call.page,
        spellcheck: false,
        text_decorations: false,
        result_filter: 'web',
        search_lang: call.filters.language && languageOf(call.filters.language.toLowerCase()),
        country: call.filters.country?.toUpperCase(),
        freshness: call.filters.freshness && `p${call.filters.freshness[0]}`,
      }),
      headers: { 'x-subscription-token': requiredKey(service) },
    }),
    parse: (reply, { page }) => {
      const body = jsonOf(reply);
      const code = textAt(body, 'error.code');
      const details = { status: reply.status, said: textAt(body, 'error.detail') };
      if (code === 'SUBSCRIPTION_TOKEN_INVALID') throw fault(service, 'bad_key', details);
      if (code === 'QUOTA_LIMITED' || code === 'USAGE_LIMIT_EXCEEDED') throw fault(service, 'quota_spent', details);
      checkStatus(service, reply, details.said);
      // With nothing found, `web` is absent or null.
      const web = at(body, 'web');
      if (!web && at(body, 'type') !== 'search') throw garbled(service);
      const results = resultsOf(service, web ? at(web, 'results') : [], (item) => ({
        url: textAt(item, 'url'),
        title: fromHtml(textAt(item, 'title')),
        snippet: fromHtml(textAt(item, 'description')),
      }));
      const more = results.length > 0 && page < LAST_PAGE && at(body, 'query.more_results_available') !== false;
      return { results, more };
    },
  });
}

import type { Capabilities, HttpProvider } from '../../model/provider.js';
import { checkStatus, fault } from '../http/faults.js';
import { fromMarkdown } from '../http/markup.js';
import { renderQuery } from '../http/render.js';
import { at, jsonOf, resultsOf, textAt } from '../http/reply.js';
import { DAY, httpProvider, requiredKey, type Service } from '../http/service.js';

const capabilities: Capabilities = {
  pageSize: 20,
  depth: 20,
  maxQueryChars: 400,
  operators: ['phrase'],
  filters: ['country', 'freshness', 'includeDomains', 'excludeDomains'],
  price: 0.008,
  rate: 1.6,
  concurrency: 8,
  cacheSeconds: DAY,
};

const OUT_OF_CREDIT = [432, 433];
const OLDER_NAMES: Readonly<Record<string, string>> = { CZ: 'czech republic', MM: 'myanmar', TR: 'turkey' };

/** Tavily takes a country by its name. */
function countryName(code: string): string | undefined {
  const name = OLDER_NAMES[code] ?? new Intl.DisplayNames('en', { type: 'region' }).of(code);
  return name?.toLowerCase().replace('&', 'and');
}

export function tavily(service: Service): HttpProvider {
  return httpProvider(service, {
    capabilities,
    request: ({ query, filters, count }) => ({
      url: service.endpoint.url,
      method: 'POST',
      headers: { authorization: `Bearer ${requiredKey(service)}` },
      body: JSON.stringify({
        query: renderQuery(query, capabilities),
        max_results: count,
        // Named, since the deeper search costs double.
        search_depth: 'basic',
        exact_match: query.terms.some(({ exact }) => exact) || undefined,
        country: filters.country && countryName(filters.country.toUpperCase()),
        time_range: filters.freshness,
        include_domains: filters.includeDomains?.length ? filters.includeDomains : undefined,
        exclude_domains: filters.excludeDomains?.length ? filters.excludeDomains : undefined,
      }),
    }),
    parse: (reply) => {
      const body = jsonOf(reply);
      const said = textAt(body, 'detail.error', 'error.message', 'detail');
      if (OUT_OF_CREDIT.includes(reply.status)) throw fault(service, 'quota_spent', { status: reply.status, said });
      checkStatus(service, reply, said);
      const results = resultsOf(service, at(body, 'results'), (item) => ({
        url: textAt(item, 'url'),
        title: textAt(item, 'title'),
        snippet: fromMarkdown(textAt(item, 'content')),
      }));
      return { results, more: false };
    },
  });
}

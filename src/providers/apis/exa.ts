import type { Capabilities, HttpProvider } from '../../model/provider.js';
import { firstDayOf } from '../http/dates.js';
import { checkStatus, fault } from '../http/faults.js';
import { fromMarkdown } from '../http/markup.js';
import { renderQuery } from '../http/render.js';
import { at, jsonOf, resultsOf, textAt } from '../http/reply.js';
import { HOUR, httpProvider, requiredKey, type Service } from '../http/service.js';

// Readings of its terms on storage disagree, so replies are kept only briefly.
const capabilities: Capabilities = {
  pageSize: 100,
  depth: 100,
  operators: [],
  filters: ['country', 'freshness', 'includeDomains', 'excludeDomains'],
  price: 0.007,
  rate: 10,
  concurrency: 8,
  cacheSeconds: HOUR,
};

const RESULTS_IN_PRICE = 10;
const PRICE_OF_FURTHER_RESULT = 0.001;

export function exa(service: Service): HttpProvider {
  return httpProvider(service, {
    capabilities,
    price: ({ count }) => capabilities.price + Math.max(0, count - RESULTS_IN_PRICE) * PRICE_OF_FURTHER_RESULT,
    request: ({ query, filters, count }) => ({
      url: service.endpoint.url,
      method: 'POST',
      headers: { 'x-api-key': requiredKey(service) },
      body: JSON.stringify({
        query: renderQuery(query, capabilities),
        numResults: count,
        contents: { highlights: { maxCharacters: 500 } },
        userLocation: filters.country?.toUpperCase(),
        startPublishedDate: filters.freshness && `${firstDayOf(filters.freshness)}T00:00:00.000Z`,
        includeDomains: filters.includeDomains?.length ? filters.includeDomains : undefined,
        excludeDomains: filters.excludeDomains?.length ? filters.excludeDomains : undefined,
      }),
    }),
    parse: (reply) => {
      const body = jsonOf(reply);
      const details = { status: reply.status, said: textAt(body, 'error', 'message') };
      if (/NO_MORE_CREDITS|BUDGET_EXCEEDED/.test(textAt(body, 'tag'))) throw fault(service, 'quota_spent', details);
      if (reply.status === 400 && /api[- ]key/i.test(details.said)) throw fault(service, 'bad_key', details);
      checkStatus(service, reply, details.said);
      const results = resultsOf(service, at(body, 'results'), (item) => ({
        url: textAt(item, 'url'),
        title: textAt(item, 'title'),
        snippet: fromMarkdown(textAt(item, 'highlights')),
      }));
      const cost = at(body, 'costDollars.total');
      return { results, more: false, ...(typeof cost === 'number' && cost >= 0 && { cost }) };
    },
  });
}

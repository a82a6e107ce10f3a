import type { Capabilities, HttpProvider } from '../../model/provider.js';
import { withParameters } from '../http/endpoint.js';
import { checkStatus, fault } from '../http/faults.js';
import { renderQuery, siteOperators } from '../http/render.js';
import { at, jsonOf, plainResult, resultsOf, textAt } from '../http/reply.js';
import { DAY, httpProvider, requiredKey, type Service } from '../http/service.js';

const capabilities: Capabilities = {
  pageSize: 10,
  depth: 100,
  operators: ['phrase', 'or'],
  filters: ['language', 'country', 'freshness', 'includeDomains', 'excludeDomains'],
  price: 0.015,
  rate: 2,
  concurrency: 8,
  cacheSeconds: DAY,
};

export function serpapi(service: Service): HttpProvider {
  return httpProvider(service, {
    capabilities,
    request: ({ query, filters, page }) => ({
      url: withParameters(service.endpoint.url, {
        engine: 'google',
        q: renderQuery(query, capabilities) + siteOperators(filters),
        // Google numbers its pages in tens, even after one that held fewer.
        start: page * capabilities.pageSize,
        nfpr: 1,
        hl: filters.language?.toLowerCase(),
        gl: filters.country?.toLowerCase(),
        tbs: filters.freshness && `qdr:${filters.freshness[0]}`,
        api_key: requiredKey(service),
      }),
    }),
    parse: (reply) => {
      const body = jsonOf(reply);
      const said = textAt(body, 'error');
      if (/run out of searches/i.test(said)) throw fault(service, 'quota_spent', { status: reply.status, said });
      checkStatus(service, reply, said);
      // A search that found nothing has an `error` too.
      const done = at(body, 'search_metadata.status') === 'Success' || /hasn't returned any results/.test(said);
      if (said && !done) throw fault(service, 'provider_failed', { said });
      const results = resultsOf(service, at(body, 'organic_results') ?? (done && []), plainResult('link', 'snippet'));
      return { results, more: textAt(body, 'serpapi_pagination.next', 'serpapi_pagination.next_link') !== '' };
    },
  });
}

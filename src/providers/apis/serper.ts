import type { Capabilities, HttpProvider } from '../../model/provider.js';
import { checkStatus, fault } from '../http/faults.js';
import { renderQuery, siteOperators } from '../http/render.js';
import { at, jsonOf, plainResult, resultsOf, textAt } from '../http/reply.js';
import { DAY, httpProvider, requiredKey, type Service } from '../http/service.js';

// A larger `num` doubles the price, may be ignored, and gets a free account's quoted queries refused.
const capabilities: Capabilities = {
  pageSize: 10,
  depth: 100,
  operators: ['phrase', 'or'],
  filters: ['language', 'country', 'freshness', 'includeDomains', 'excludeDomains'],
  price: 0.001,
  rate: 20,
  concurrency: 16,
  cacheSeconds: DAY,
};

export function serper(service: Service): HttpProvider {
  return httpProvider(service, {
    capabilities,
    request: ({ query, filters, page }) => ({
      url: service.endpoint.url,
      method: 'POST',
      headers: { 'x-api-key': requiredKey(service) },
      body: JSON.stringify({
        q: renderQuery(query, capabilities) + siteOperators(filters),
        page: page + 1,
        autocorrect: false,
        hl: filters.language?.toLowerCase(),
        gl: filters.country?.toLowerCase(),
        tbs: filters.freshness && `qdr:${filters.freshness[0]}`,
      }),
    }),
    parse: (reply) => {
      const body = jsonOf(reply);
      const said = textAt(body, 'message');
      if (/not enough credits/i.test(said)) throw fault(service, 'quota_spent', { status: reply.status, said });
      checkStatus(service, reply, said);
      const items = at(body, 'organic') ?? (at(body, 'searchParameters') && []);
      return { results: resultsOf(service, items, plainResult('link', 'snippet')) };
    },
  });
}

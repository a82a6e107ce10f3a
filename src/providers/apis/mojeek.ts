import type { Capabilities, HttpProvider } from '../../model/provider.js';
import { firstDayOf } from '../http/dates.js';
import { withParameters } from '../http/endpoint.js';
import { checkStatus, type FaultCode, fault, garbled } from '../http/faults.js';
import { fromHtml } from '../http/markup.js';
import { renderQuery } from '../http/render.js';
import { at, jsonOf, resultsOf, textAt } from '../http/reply.js';
import { HOUR, httpProvider, requiredKey, type Service } from '../http/service.js';

// The Startup plan's limits, and its £2 for 1,000 calls.
const capabilities: Capabilities = {
  pageSize: 10,
  depth: 1000,
  operators: ['phrase'],
  filters: ['language', 'country', 'freshness', 'includeDomains', 'excludeDomains'],
  price: 0.0027,
  rate: 5,
  concurrency: 5,
  cacheSeconds: HOUR,
  restriction: "Mojeek's Startup plan allows results to be kept for one hour; storing them needs the Business plan.",
};

/** Its faults are told only in words. */
function codeOf(said: string): FaultCode {
  if (/per second|rate limit|too many/i.test(said)) return 'rate_limited';
  if (/limit reached|quota|credit/i.test(said)) return 'quota_spent';
  return /key|unauthori[sz]ed|denied/i.test(said) ? 'bad_key' : 'provider_failed';
}

export function mojeek(service: Service): HttpProvider {
  return httpProvider(service, {
    capabilities,
    request: ({ query, filters: { language, country, freshness, ...domains }, count, page }) => ({
      url: withParameters(service.endpoint.url, {
        q: renderQuery(query, capabilities),
        fmt: 'json',
        t: count,
        s: page * count + 1,
        ...(language && { lb: language.replace(/-.*/, '').toUpperCase(), lbb: 100 }),
        ...(country && { rb: country.toUpperCase(), rbb: 10 }),
        since: freshness && firstDayOf(freshness).replaceAll('-', ''),
        fi: domains.includeDomains?.join(','),
        fe: domains.excludeDomains?.join(','),
        api_key: requiredKey(service),
      }),
    }),
    parse: (reply, { page, count }) => {
      const response = at(jsonOf(reply), 'response');
      const said = textAt(response, 'status');
      if (said && said !== 'OK') {
        if (codeOf(said) === 'provider_failed') checkStatus(service, reply, said);
        throw fault(service, codeOf(said), { status: reply.status, said });
      }
      checkStatus(service, reply);
      if (!said) throw garbled(service);
      const total = at(response, 'head.results');
      const results = resultsOf(service, at(response, 'results') ?? (total === 0 && []), (item) => ({
        url: textAt(item, 'url'),
        title: fromHtml(textAt(item, 'title')),
        snippet: fromHtml(textAt(item, 'desc')),
      }));
      return { results, ...(typeof total === 'number' && { more: results.length > 0 && (page + 1) * count < total }) };
    },
  });
}

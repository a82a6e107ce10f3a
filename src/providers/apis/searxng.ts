import type { Capabilities, HttpProvider, HttpReply } from '../../model/provider.js';
import type { Filters } from '../../model/query.js';
import { endingIn, withParameters } from '../http/endpoint.js';
import { checkStatus, fault } from '../http/faults.js';
import { renderQuery } from '../http/render.js';
import { at, jsonOf, oneLine, plainResult, resultsOf, textAt } from '../http/reply.js';
import { httpProvider, SELF_HOSTED, type Service } from '../http/service.js';

// Operators reach each engine as typed, and too few obey OR or site: for those to be sent.
const capabilities: Capabilities = {
  ...SELF_HOSTED,
  pageSize: 10,
  depth: 1000,
  operators: ['phrase'],
  filters: ['language', 'country', 'freshness'],
};

/** It answers these itself, as a calculator would, and asks no engine. With a capital they are words. */
const COMMAND = /^(?:(?:min|max|avg|sum|prod|range)(?= [\d. ]+$)|random(?= (?:string|int|float|sha256|uuid|color)$))/;

const NO_COUNTRY = { code: 'filter_ignored', message: 'SearXNG uses --country only together with --language.' };
const NO_DATES = {
  code: 'filter_unsupported',
  message: 'With --freshness, SearXNG leaves out engines that have no dates, which may be all of them.',
};

/** Left out, the language would follow the instance's guess about the client. */
function localeOf({ language, country }: Filters): string {
  if (!language) return 'all';
  const [code = '', region = country] = language.split('-');
  return code.toLowerCase() + (region?.length === 2 ? `-${region.toUpperCase()}` : '');
}

function failedEngines(body: unknown): string {
  const engines = at(body, 'unresponsive_engines');
  return Array.isArray(engines) ? engines.map((pair) => [pair].flat().join(': ')).join(', ') : '';
}

/** SearXNG times every engine that ran. searx times only those that found something. */
function timedNoEngine({ headers }: HttpReply): boolean {
  const timings = headers['server-timing'] ?? '';
  return timings.startsWith('total;dur=') && !/\btotal_\d/.test(timings);
}

export function searxng(service: Service): HttpProvider {
  const url = endingIn(service.endpoint.url, 'search');
  // searx suspends an engine that fails, and from then on leaves it out in silence. So once all have failed, an empty
  // reply is not believed until there have been results again.
  let outage = '';
  return httpProvider(service, {
    capabilities,
    request: ({ query, filters, page }) => ({
      url: withParameters(url, {
        q: renderQuery(query, capabilities).replace(COMMAND, (word) => word.toUpperCase()),
        format: 'json',
        pageno: page + 1,
        language: localeOf(filters),
        time_range: filters.freshness,
      }),
    }),
    parse: (reply, { filters, page }) => {
      if (reply.status === 403) {
        const fix = 'JSON replies are off: add "json" to search.formats in its settings.yml.';
        throw fault(service, 'provider_setup', { status: 403, fix });
      }
      const body = jsonOf(reply);
      checkStatus(service, reply, textAt(body, 'error'));
      const results = resultsOf(service, at(body, 'results'), plainResult('url', 'content'));
      const failed = oneLine(failedEngines(body)).slice(0, 200);
      const silent = results.length === 0 && timedNoEngine(reply);
      if (results.length > 0) outage = '';
      else if (failed || (outage && silent)) {
        outage = failed || outage;
        const fix = 'Its engines did not answer: wait, or enable others in its settings.yml.';
        throw fault(service, 'provider_failed', { said: outage, fix });
      }
      const warnings = [
        ...(filters.country && !filters.language ? [NO_COUNTRY] : []),
        ...(filters.freshness && silent && page === 0 ? [NO_DATES] : []),
      ];
      return {
        results,
        ...(failed && { degraded: `some engines did not answer (${failed})` }),
        ...(warnings.length > 0 && { warnings }),
      };
    },
  });
}

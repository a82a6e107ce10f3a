import type { ApiDescription, JsonTemplate } from '../../config/options/provider.js';
import { EntrawlError } from '../../model/errors.js';
import type { Capabilities, HttpProvider, HttpRequest, SearchCall } from '../../model/provider.js';
import { didYouMean } from '../../text/suggest.js';
import { checkStatus, fault, garbled } from '../http/faults.js';
import { fromHtml } from '../http/markup.js';
import { renderQuery } from '../http/render.js';
import { at, jsonOf, resultsOf, textAt } from '../http/reply.js';
import { HOUR, httpProvider, requiredKey, SELF_HOSTED, type Service } from '../http/service.js';
import { fillUrl, PLACEHOLDER, placeholdersIn, urlAt } from '../http/template.js';

const PAGING = ['page', 'pageIndex', 'offset', 'start'];
const FILTERS = ['language', 'country', 'freshness'] as const;
const PLACEHOLDERS = ['query', 'count', 'key', ...PAGING, ...FILTERS];

type Values = Record<string, string | number | undefined>;

function checkDescription(name: string, { url, headers = {} }: ApiDescription, used: string[]): void {
  const unknown = used.find((placeholder) => !PLACEHOLDERS.includes(placeholder));
  const secret = Object.keys(headers).find(
    (header) => /authorization|key|token|secret/i.test(header) && !headers[header]!.includes('{key}'),
  );
  const problem =
    (unknown && `has an unknown placeholder {${unknown}}.${didYouMean(unknown, PLACEHOLDERS)}`) ||
    (!used.includes('query') && 'needs {query} in its url or body.') ||
    (/^https?:\/\/[^/?]*\{/.test(url) && 'may not have a placeholder in its host.') ||
    (secret && `has a key in its "${secret}" header. Write {key} there, and set the key in the environment.`);
  if (problem) throw new EntrawlError('invalid_config', `providerSettings.${name}.api ${problem}`);
}

function hasPages(used: string[]): boolean {
  return PAGING.some((name) => used.includes(name));
}

function capabilitiesFor(api: ApiDescription, used: string[]): Capabilities {
  const { pageSize = 10, operators = [], maxQueryChars } = api;
  const depth = hasPages(used) ? (api.depth ?? 1000) : Math.min(pageSize, api.depth ?? pageSize);
  const filters = FILTERS.filter((name) => used.includes(name));
  // Its terms are unknown, so replies are kept only briefly.
  return { ...SELF_HOSTED, cacheSeconds: HOUR, pageSize, depth, maxQueryChars, operators, filters };
}

function fillText(template: string, values: Values): string {
  return template.replace(PLACEHOLDER, (_, name: string) => String(values[name] ?? ''));
}

/** A string that is only a placeholder takes the value's own type, and is left out when there is none. */
function fillJson(template: JsonTemplate, values: Values): unknown {
  if (Array.isArray(template)) return template.flatMap((item) => fillJson(item, values) ?? []);
  if (typeof template === 'object') {
    return Object.fromEntries(Object.entries(template).map(([name, item]) => [name, fillJson(item, values)]));
  }
  if (typeof template !== 'string') return template;
  return /^\{\w+\}$/.test(template) ? values[template.slice(1, -1)] : fillText(template, values);
}

function requestOf(url: string, { headers = {}, body }: ApiDescription, values: Values): HttpRequest {
  const filled = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), fillText(value, values)]);
  return {
    url: fillUrl(url, (name) => String(values[name] ?? '')),
    headers: Object.fromEntries(filled.filter(([, value]) => value !== '')),
    ...(body && { method: 'POST', body: JSON.stringify(fillJson(body, values)) }),
  };
}

/** Any JSON API, from its description in the config file. */
export function jsonApi(service: Service, api: ApiDescription): HttpProvider {
  const used = placeholdersIn(JSON.stringify([api.url, api.headers, api.body]));
  checkDescription(service.name, api, used);
  const capabilities = capabilitiesFor(api, used);
  const { url = 'url', title = 'title', snippet = 'snippet', text } = service.settings.fields ?? {};
  const valuesOf = ({ query, filters, page, count, offset }: SearchCall): Values => ({
    ...Object.fromEntries(FILTERS.map((name) => [name, filters[name]])),
    query: renderQuery(query, capabilities),
    key: service.keyVariable && requiredKey(service),
    count,
    page: page + 1,
    pageIndex: page,
    offset,
    start: offset + 1,
  });
  return httpProvider(service, {
    capabilities,
    request: (call) => requestOf(service.endpoint.url, api, valuesOf(call)),
    parse: (reply, { offset }) => {
      const body = jsonOf(reply);
      checkStatus(service, reply, textAt(body, api.error ?? 'error.message', 'error', 'message'));
      const said = api.error && textAt(body, api.error);
      if (said) throw fault(service, 'provider_failed', { said });
      const total = Number((api.total && textAt(body, api.total)) || Infinity);
      const items = at(body, api.results) ?? (total <= offset && []);
      if (!Array.isArray(items)) throw garbled(service, `JSON with a list at "${api.results}"`);
      const results = resultsOf(service, items, (item) => ({
        url: urlAt(item, url),
        title: fromHtml(textAt(item, title)),
        snippet: fromHtml(textAt(item, snippet)),
        text: text && textAt(item, text),
      }));
      return { results, more: hasPages(used) && items.length > 0 && offset + items.length < total };
    },
  });
}

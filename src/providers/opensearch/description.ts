// OpenSearch 1.1 description documents: https://github.com/dewitt/opensearch, draft 6.
import { getDomain } from 'tldts';
import type { Web } from '../../model/session.js';
import { checkStatus, fault } from '../http/faults.js';
import type { Service } from '../http/service.js';
import type { Template } from './template.js';
import { childrenNamed, childText, localName, parseXml, type XmlElement } from './xml.js';

function isResultsFeed({ attributes: { type = '', rel, method = 'get', template } }: XmlElement): boolean {
  const givesResults = (rel || 'results').split(' ').includes('results');
  return Boolean(template) && /^application\/(rss|atom)\+xml/i.test(type) && givesResults && /^get$/i.test(method);
}

/** Some descriptions give a template's parameters as child elements. */
function withChildren(url: string, element: XmlElement): string {
  const parameters = [...childrenNamed(element, 'Param'), ...childrenNamed(element, 'Parameter')];
  const query = parameters.map(({ attributes }) => `${attributes.name}=${attributes.value ?? ''}`).join('&');
  return query ? `${url}${url.includes('?') ? '&' : '?'}${query}` : url;
}

function siteOf(url: string): string {
  const { hostname } = new URL(url);
  return getDomain(hostname, { allowPrivateDomains: true }) ?? hostname;
}

function templateIn(service: Service, xml: string): Template {
  const refuse = (fix: string): Error => fault(service, 'provider_setup', { fix });
  const root = parseXml(xml);
  if (!root || localName(root) !== 'OpenSearchDescription') {
    throw refuse('Give the URL of an OpenSearch description, or a feed URL that holds {searchTerms}.');
  }
  if (/^(closed|private)$/i.test(childText(root, 'SyndicationRight'))) {
    throw refuse('Its description does not allow its results to be asked for and shown.');
  }
  const element = childrenNamed(root, 'Url').find(isResultsFeed);
  if (!element) throw refuse('It offers no RSS or Atom results. For its search form, see "entrawl sources".');
  const { template = '', indexOffset = '', pageOffset = '' } = element.attributes;
  const base = service.endpoint.shown;
  const absolute = URL.canParse(template, base) ? new URL(template, base).href.replace(/%7[BD]/g, decodeURI) : '';
  // An endpoint is trusted with private addresses, and a document from the web must not pass that trust on.
  if (!/^https?:/.test(absolute) || siteOf(absolute) !== siteOf(base)) {
    throw refuse('Its description points to another site. If you trust that, give its template as the URL.');
  }
  const first = (offset: string): number => (/^\d+$/.test(offset) ? Number(offset) : 1);
  return { url: withChildren(absolute, element), indexOffset: first(indexOffset), pageOffset: first(pageOffset) };
}

export async function fetchTemplate(service: Service, web: Web, signal?: AbortSignal): Promise<Template> {
  const { url, headers } = service.endpoint;
  const reply = await web.get({ url, headers }, { signal, trustedOrigin: new URL(url).origin, robots: false });
  checkStatus(service, reply);
  return templateIn(service, new TextDecoder().decode(reply.bytes));
}

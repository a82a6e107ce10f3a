// An OpenSearch description, read as a form with one box: https://github.com/dewitt/opensearch, draft 6.
import { httpUrl } from '../../fetch/http/urls.js';
import { childrenNamed, childText, parseXml, type XmlElement } from '../../providers/opensearch/xml.js';
import type { ScannedPage } from '../forms/tokens.js';
import type { FormAttribute } from '../forms/types.js';
import { targetOf } from '../html.js';
import type { Find } from './finds.js';

/** As a field's name, it stands for its own place in the action's path. */
export const SEARCH_TERMS = '{searchTerms}';

const FIXED: ReadonlyMap<string, string> = new Map([
  ['searchTerms', ''],
  ['count', '50'],
  ['language', '*'],
  ['inputEncoding', 'UTF-8'],
  ['outputEncoding', 'UTF-8'],
]);

export function descriptionLinks({ elements, base }: ScannedPage): URL[] {
  const links = elements.filter(
    ({ name, attribs }) => name === 'link' && /opensearchdescription/i.test(attribs.type ?? ''),
  );
  return links.flatMap((link) => targetOf(link, base) ?? []);
}

/** A feed says exactly what its results are, so it is preferred to a page. */
function resultsUrl(root: XmlElement): XmlElement | undefined {
  const urls = childrenNamed(root, 'Url').filter(({ attributes: { rel } }) =>
    (rel || 'results').split(' ').includes('results'),
  );
  const typed = (pattern: RegExp): XmlElement | undefined =>
    urls.find(({ attributes }) => pattern.test(attributes.type ?? ''));
  return typed(/^application\/(rss|atom)\+xml/i) ?? typed(/html/i);
}

const placeholderIn = (value: string): string | undefined => /^\{([\w:]+)\??\}$/.exec(value)?.[1];

function pagingOf(parameters: readonly [string, string][], { attributes }: XmlElement): Find['paging'] {
  const [field, value = ''] =
    parameters.find(([, other]) => /^start(Page|Index)$/.test(placeholderIn(other) ?? '')) ?? [];
  const counts = placeholderIn(value) === 'startPage' ? 'pages' : 'results';
  const offset = attributes[counts === 'pages' ? 'pageOffset' : 'indexOffset'] ?? '';
  return field ? { field, counts, first: /^\d{1,9}$/.test(offset) ? Number(offset) : 1 } : undefined;
}

export function describedForm(xml: string, base: URL): Pick<Find, 'form' | 'paging'> | undefined {
  const root = parseXml(xml);
  const element = root && !/^(closed|private)$/i.test(childText(root, 'SyndicationRight')) && resultsUrl(root);
  const url = element && httpUrl(element.attributes.template ?? '', base);
  if (!element || !url) return undefined;
  const children = [...childrenNamed(element, 'Param'), ...childrenNamed(element, 'Parameter')];
  const parameters = [
    ...url.searchParams,
    ...children.map(({ attributes }): [string, string] => [attributes.name ?? '', attributes.value ?? '']),
  ];
  const action = (url.origin + url.pathname).replace(/%7BsearchTerms%7D/, SEARCH_TERMS);
  const field = action.includes(SEARCH_TERMS)
    ? SEARCH_TERMS
    : parameters.find(([, value]) => value === SEARCH_TERMS)?.[0];
  if (!field) return undefined;
  const paging = pagingOf(parameters, element);
  const defaults = parameters.flatMap(([name, value]): [string, string][] => {
    const placeholder = placeholderIn(value);
    const fixed = name === paging?.field ? String(paging.first) : placeholder ? FIXED.get(placeholder) : value;
    return fixed === undefined ? [] : [[name, fixed]];
  });
  const attribute: FormAttribute = {
    label: 'Search',
    field,
    type: 'keywords',
    operators: ['contains'],
    inputs: [{ field }],
  };
  const method = /^post$/i.test(element.attributes.method ?? '') ? 'POST' : 'GET';
  return {
    form: { search: true, kind: 'search', action, method, attributes: [attribute], defaults, readings: [[]] },
    paging,
  };
}

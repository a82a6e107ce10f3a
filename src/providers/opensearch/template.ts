import type { SearchCall } from '../../model/provider.js';
import { fillUrl, placeholdersIn } from '../http/template.js';

/** An OpenSearch URL template, and the numbers of its first result and its first page. */
export interface Template {
  url: string;
  indexOffset: number;
  pageOffset: number;
}

export function hasPages({ url }: Template): boolean {
  return placeholdersIn(url).some((name) => /^start(Index|Page)\??$/.test(name));
}

export function searchUrl({ url, indexOffset, pageOffset }: Template, searchTerms: string, call: SearchCall): string {
  const values = new Map<string, string | number | undefined>([
    ['searchTerms', searchTerms],
    ['count', call.count],
    ['startIndex', indexOffset + call.offset],
    ['startPage', pageOffset + call.page],
    ['language', call.filters.language],
    ['inputEncoding', 'UTF-8'],
    ['outputEncoding', 'UTF-8'],
  ]);
  return fillUrl(url, (name) => String(values.get(name.replace('?', '')) ?? (name === 'language' ? '*' : '')));
}

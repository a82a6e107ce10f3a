import { z } from '@hono/zod-openapi';
import type { Filters } from '../../model/query.js';

/** SearXNG's other parameters, such as `categories` and `safesearch`, have no counterpart here and are ignored. */
export const PARAMETERS = z.object({
  q: z.string('No query. Give it as "q".').describe('the words; site:DOMAIN and -site:DOMAIN filter the results'),
  format: z.enum(['json', 'html'], 'format must be json or html.').default('html'),
  pageno: z.coerce.number('pageno must be a whole number from 1.').int().min(1).default(1),
  language: z.string().optional().describe('such as en or en-US; all and auto mean any'),
  time_range: z.enum(['day', 'week', 'month', 'year'], 'time_range must be day, week, month or year.').optional(),
});

export type Parameters = z.infer<typeof PARAMETERS>;

const SITE = /(?<=^|\s)(-?)site:([^\s/:"'()*]+)(?=\s|$)/g;

function localeFilters(locale = 'all'): Filters {
  if (locale === 'all' || locale === 'auto') return {};
  const [language, ...subtags] = locale.split(/[-_]/);
  const country = subtags.find((subtag) => subtag.length === 2);
  return { language, ...(country && { country }) };
}

/** The library reads every word as text, so the one operator that SearXNG's users rely on becomes a filter. */
export function searchOf({ q, language, time_range }: Parameters): { words: string; filters: Filters } {
  const filters: Filters = { ...localeFilters(language), freshness: time_range };
  const words = q.replace(SITE, (_, minus: string, domain: string) => {
    const name = minus ? 'excludeDomains' : 'includeDomains';
    filters[name] ??= [];
    filters[name].push(domain);
    return '';
  });
  return { words: words.trim(), filters };
}

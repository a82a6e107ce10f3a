/** A keyword query. It stays structured until a provider renders it, so no text can turn into an operator. */
export interface Query {
  terms: QueryTerm[];
}

export interface QueryTerm {
  /** One word or several, always literal text. */
  text: string;
  /** Match the words as a phrase, where the provider can. */
  exact?: boolean;
  /** Any of these may stand in for `text`, where the provider has OR. */
  alternatives?: string[];
}

export type Freshness = 'day' | 'week' | 'month' | 'year';

export interface Filters {
  /** A language code, such as `en`. */
  language?: string;
  /** A two-letter country code, such as `US`. It is also the region in which phone numbers are read. */
  country?: string;
  /** Only pages from the last day, week, month or year. */
  freshness?: Freshness;
  includeDomains?: string[];
  excludeDomains?: string[];
}

/** The provider-neutral spelling of a query, for reports and recordings. */
export function queryText({ terms }: Query): string {
  const spell = (text: string, quoted?: boolean): string => (quoted ? `"${text.replaceAll('"', ' ')}"` : text);
  return terms
    .map(({ text, exact, alternatives = [] }) =>
      alternatives.length === 0
        ? spell(text, exact)
        : `(${[text, ...alternatives].map((option) => spell(option, exact || option.includes(' '))).join(' OR ')})`,
    )
    .join(' ');
}

/** Reads words as a person types them: balanced quotes make a phrase, and everything else is text. */
export function wordsQuery(words: string): Query {
  const terms = words
    .split(/["“”]([^"“”]*)["“”]/)
    .map((part, index) => ({ text: part.replace(/\s+/g, ' ').trim(), ...(index % 2 === 1 && { exact: true }) }));
  return { terms: terms.filter(({ text }) => text !== '') };
}

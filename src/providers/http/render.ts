import { EntrawlError } from '../../model/errors.js';
import type { Capabilities } from '../../model/provider.js';
import { type Filters, type Query, type QueryTerm, queryText } from '../../model/query.js';
import { quoted } from '../../text/escape.js';

const LETTERS = String.raw`[\p{L}\p{N}\p{So}][\p{L}\p{N}\p{So}\p{M}\u200c\u200d]*`;

/**
 * Engines share no escape character, so syntax is left out rather than escaped. A word starts with a letter or a digit,
 * and keeps only punctuation that no engine acts on there: O'Brien, B-52, AT&T, ada@example.org, 1,000, C++, C#.
 */
const WORD = new RegExp(String.raw`${LETTERS}(?:['’.,_@&/·+-]${LETTERS})*(?:\+\+|[+#%])?`, 'gu');
const OPERATOR = /\b(?:AND|OR|NOT|XOR|ANDNOT|NEAR|ADJ|AROUND)\b(?!&)/g;

function literal(text: string): string {
  return (text.match(WORD) ?? []).join(' ').replace(OPERATOR, (word) => word.toLowerCase());
}

function renderTerm({ text, exact, alternatives = [] }: QueryTerm, operators: Capabilities['operators']): string {
  const choices = [...new Set([text, ...(operators.includes('or') ? alternatives : [])].map(literal))].filter(Boolean);
  const spelled = choices.map((choice) => {
    const several = choices.length > 1 && choice.includes(' ');
    if (operators.includes('phrase') && (exact || several)) return `"${choice}"`;
    return several ? `(${choice})` : choice;
  });
  return spelled.length > 1 ? `(${spelled.join(' OR ')})` : spelled.join('');
}

/** The query in the syntax that web engines share, using only the operators that this one has. */
export function renderQuery(query: Query, { operators }: Pick<Capabilities, 'operators'>): string {
  const terms = query.terms.map((term) => renderTerm(term, operators)).filter(Boolean);
  if (terms.length === 0) {
    throw new EntrawlError('query_rejected', `The query ${quoted(queryText(query))} has no words to search for.`);
  }
  return terms.join(' ');
}

/** The domain filters as `site:` operators, each with a space before it. */
export function siteOperators({ includeDomains = [], excludeDomains = [] }: Filters): string {
  const wanted = includeDomains.map((domain) => ` site:${domain}`).join(' OR');
  return wanted + excludeDomains.map((domain) => ` -site:${domain}`).join('');
}

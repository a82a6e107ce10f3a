import { EntrawlError } from '../model/errors.js';
import { terms } from '../text/tokens.js';
import { readEntityForm } from './entity-form.js';
import { Reader } from './reader.js';
import { readSsq } from './ssq.js';
import type { StructuredQuery } from './tree.js';

export { quotePhrase } from './reader.js';

const LONGEST_QUERY = 10_000;

const LIMITS: readonly [what: string, most: number, count: (query: StructuredQuery) => number][] = [
  ['variables', 16, ({ variables }) => variables.length],
  ['predicates', 32, ({ predicates }) => predicates.length],
  ['words in its phrases', 256, ({ predicates }) => predicates.flatMap(({ phrases }) => phrases.flatMap(terms)).length],
];

/** Parses either syntax. A mistake is an `invalid_query` that gives its line and column. */
export function parseQuery(text: unknown): StructuredQuery {
  if (typeof text !== 'string') throw new EntrawlError('invalid_input', 'Give the query as text.');
  if (text.length > LONGEST_QUERY) {
    throw new EntrawlError('limit_exceeded', `The query has over ${LONGEST_QUERY} characters. Shorten it.`);
  }
  const reader = new Reader(text);
  const query = reader.takeKeyword('SELECT') ? readSsq(reader) : readEntityForm(reader);
  for (const [what, most, count] of LIMITS) {
    if (count(query) > most) throw new EntrawlError('limit_exceeded', `The query has over ${most} ${what}. Split it.`);
  }
  return query;
}

const ENTITY_FORM = /(?:(?:ow|uw|doc)\d*\(|(?:[a-z]{2,3}\d*)?\s?\((?:[^()#]*[\s,])?#[\p{L}"“])/iuy;
const PREDICATE = /[\p{L}\d]\s?:\s?\[|\bwhere\s+\w{1,2}(?:\s?,\s?\w{1,2})*\s?[:[]/iu;
/** English has no list of bare one-letter names between "select" and "from", and is not written in capitals. */
const CLAUSES = [
  /^select\s+(?:\*|\w\d?(?:\s?,\s?\w\d?)*)\s+from\b/i,
  /^SELECT\s[^a-z]*[a-z][\s\S]*?\b(?:FROM|WHERE)\b/,
];

/** Whether the text is meant as a structured query, even one with a mistake, and not as plain words. */
export function isStructuredQuery(text: string): boolean {
  const reader = new Reader(text.slice(0, LONGEST_QUERY));
  const rest = reader.source.slice(reader.at);
  if (reader.peek(ENTITY_FORM) !== undefined) return true;
  if (reader.takeKeyword('SELECT')) return [PREDICATE, ...CLAUSES].some((pattern) => pattern.test(rest));
  return /\bwhere\s/i.test(rest) && /:\s?\[\s?["“'‘]/.test(rest);
}

import { EntrawlError } from '../model/errors.js';
import { type Query, queryText, wordsQuery } from '../model/query.js';
import type { Report } from '../model/report.js';
import type { Session } from '../model/session.js';

const LONGEST_WORDS = 2000;

/** The one query of a job that searches for the user's own words. */
export function planWords(words: unknown): Query {
  if (typeof words === 'string' && words.length > LONGEST_WORDS) {
    throw new EntrawlError('limit_exceeded', `The search has over ${LONGEST_WORDS} characters. Use fewer words.`);
  }
  const query = wordsQuery(typeof words === 'string' ? words : '');
  if (query.terms.length === 0) throw new EntrawlError('invalid_input', 'Give some words to search for, as text.');
  return query;
}

export function dryRunReport<Result>(queries: readonly Query[], session: Session): Report<Result> {
  const plan = queries.map((query) => ({ text: queryText(query), reason: 'the words as given' }));
  return { ...session.report<Result>([]), plan, estimate: session.estimate(queries.length) };
}

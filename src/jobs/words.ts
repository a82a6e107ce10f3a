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

/** The report of a dry run that would send the words, and perhaps a `fallback`; or nothing at all. */
export function dryRunReport<Result>(session: Session, words?: Query, fallback?: Query): Report<Result> {
  const plan = words ? [{ text: queryText(words), reason: 'the words as given' }] : [];
  if (fallback) plan.push({ text: queryText(fallback), reason: 'only if the words find nothing' });
  return { ...session.report<Result>([]), plan, estimate: session.estimate(plan.length) };
}

import type { Query, QueryTerm } from '../../model/query.js';
import { stem, stems } from '../../text/stem.js';
import { isStopword } from '../../text/stopwords.js';
import { terms, tokenize } from '../../text/tokens.js';

/** One thing that a page may hold: any of these runs of stems. */
export interface Clause {
  runs: string[][];
  /** A page without it is never a result. */
  required?: boolean;
}

export interface KeywordQuery {
  clauses: Clause[];
  /** Neighbouring words, which score more where they are neighbours in the page too. */
  pairs: Clause[];
  /** How many of the clauses that are not required a page must hold. */
  fewest: number;
}

export const MOST_CLAUSES = 64;

/** Single words. In a script without spaces, where each character is a token, overlapping pairs of them. */
function looseRuns(text: string, skips: (term: string) => boolean): string[][] {
  return tokenize(text).flatMap(({ term, start, end }, i, tokens) => {
    const next = tokens[i + 1];
    if (next?.start === end) return [[stem(term), stem(next.term)]];
    return tokens[i - 1]?.end === start || skips(term) ? [] : [[stem(term)]];
  });
}

function clausesOf({ text, exact, alternatives = [] }: QueryTerm, skips: (term: string) => boolean): Clause[] {
  if (!exact && alternatives.length === 0) return looseRuns(text, skips).map((run) => ({ runs: [run] }));
  const runs = [text, ...alternatives].map(stems).filter((run) => run.length > 0);
  return runs.length > 0 ? [{ runs: runs.slice(0, MOST_CLAUSES), required: exact }] : [];
}

function neighbours({ text, exact, alternatives = [] }: QueryTerm): Clause[] {
  const words = exact || alternatives.length > 0 ? [] : terms(text);
  const pairs = words.slice(1).map((word, i) => [words[i]!, word]);
  return pairs.filter((pair) => !pair.some(isStopword)).map((pair) => ({ runs: [pair.map(stem)] }));
}

function distinct(clauses: Clause[]): Clause[] {
  return [...new Map(clauses.map((clause) => [JSON.stringify(clause), clause])).values()].slice(0, MOST_CLAUSES);
}

/** Function words count only in a query of nothing else. A question or a long query may do with half of its words. */
export function keywordQuery(query: Query): KeywordQuery {
  const telling = query.terms.flatMap((term) => clausesOf(term, isStopword));
  const clauses = distinct(telling.length > 0 ? telling : query.terms.flatMap((term) => clausesOf(term, () => false)));
  const optional = clauses.filter(({ required }) => !required).length;
  const looseWords = query.terms.flatMap(({ text, exact }) => (exact ? [] : terms(text))).length;
  const isLong = telling.length > 0 && (optional >= 3 || looseWords >= 4);
  const pairs = distinct(query.terms.flatMap(neighbours));
  return { clauses, pairs, fewest: isLong ? Math.ceil(optional / 2) : optional };
}

/** FTS5's spelling of "any of these runs". Every stem stands inside quotes, where nothing is an operator. */
export function anyRun(runs: readonly (readonly string[])[]): string {
  return `(${runs.map((run) => `"${run.join(' ').replaceAll('"', '""')}"`).join(' OR ')})`;
}

import { sigmoid } from '../../learn/model.js';

/** Rows whose reading is remembered, for each use of it. */
export const CACHED_ROWS = 20_000;

/** A run of tokens, `last` included, found under one of a row's keys. */
export interface Found {
  first: number;
  last: number;
  row: number;
  traits: number;
}

/** A row that some words may mean. */
export interface Candidate {
  row: number;
  /** Of the key that was found. */
  traits: number;
  /** The log-odds that the words are a true mention, were this the only row with them. */
  odds: number;
  /** Its part of the match's probability, among the rows that the words may mean. */
  share: number;
  partial?: boolean;
}

/** A run of tokens, `last` included, and the rows that it may mean: best first, once their shares are settled. */
export interface Match {
  first: number;
  last: number;
  /** The log-odds that it means any of them. */
  odds: number;
  candidates: Candidate[];
  /** It is doubtful whatever its odds. */
  unsettled: boolean;
}

export const isTrue = (match: Match): boolean => match.odds >= 0 && !match.unsettled;

export const confidenceIn = (match: Match, { share }: Candidate): number => sigmoid(match.odds) * share;

/** Gives candidates shares in proportion to e to the power of their scores, and puts the best first. */
export function shareOut(candidates: Candidate[], scores: readonly number[]): void {
  const best = scores.reduce((a, b) => Math.max(a, b));
  const weights = scores.map((score) => Math.exp(score - best));
  const total = weights.reduce((a, b) => a + b);
  for (const [i, candidate] of candidates.entries()) candidate.share = weights[i]! / total;
  candidates.sort((a, b) => b.share - a.share || a.row - b.row);
}

const outranks = (a: Match, b: Match): boolean =>
  isTrue(a) === isTrue(b) ? a.last - a.first >= b.last - b.first : isTrue(a);

/** Merges two lists in text order. Of two matches that overlap, the true one stays, else the longer, else that of `own`. */
export function merged(own: Match[], others: readonly Match[]): Match[] {
  if (others.length === 0) return own;
  const kept: Match[] = [];
  let next = 0;
  for (const other of others) {
    while (next < own.length && own[next]!.last < other.first) kept.push(own[next++]!);
    let end = next;
    while (end < own.length && own[end]!.first <= other.last) end++;
    if (own.slice(next, end).some((match) => outranks(match, other))) continue;
    kept.push(other);
    next = end;
  }
  return kept.concat(own.slice(next));
}

import { sum } from '../model/collections.js';

/** One query's results, as grades. A grade above 0 is relevant. The measures below follow trec_eval. */
export interface Judged {
  /** The grade of each result, best first. */
  ranked: readonly number[];
  /** The grade of every relevant answer, found or not. */
  known: readonly number[];
}

function foundIn({ ranked }: Judged, k: number): number {
  return ranked.slice(0, k).filter((grade) => grade > 0).length;
}

export function averagePrecision({ ranked, known }: Judged): number {
  let found = 0;
  return sum(ranked.map((grade, index) => (grade > 0 ? ++found / (index + 1) : 0))) / (known.length || 1);
}

export function reciprocalRank({ ranked }: Judged): number {
  const index = ranked.findIndex((grade) => grade > 0);
  return index < 0 ? 0 : 1 / (index + 1);
}

export function precisionAt(judged: Judged, k: number): number {
  return foundIn(judged, k) / (k || 1);
}

export function recallAt(judged: Judged, k: number): number {
  return foundIn(judged, k) / (judged.known.length || 1);
}

export function rPrecision(judged: Judged): number {
  return precisionAt(judged, judged.known.length);
}

/** The gain is the grade itself (Järvelin and Kekäläinen, TOIS 2002). */
export function ndcgAt({ ranked, known }: Judged, k: number): number {
  const gain = (grades: readonly number[]): number =>
    sum(grades.slice(0, k).map((grade, index) => Math.max(0, grade) / Math.log2(index + 2)));
  return gain(ranked) / (gain(known.toSorted((a, b) => b - a)) || 1);
}

import { groupBy, sum } from '../model/collections.js';
import { type Beliefs, isCallFeature, type Ranking, teachesOrder } from './examples.js';
import { fitLinear } from './linear.js';
import { Matrix } from './matrix.js';
import type { Features } from './model.js';

/** Every row of `better` should outscore every row of `worse`, and each such pair counts for `weight`. */
interface Preference {
  better: number[];
  worse: number[];
  weight: number;
}

/** A ranking's pairs share its weight, so that one long list cannot drown the rest (Cao et al., SIGIR 2006). */
function preferencesOf({ examples, weight = 1 }: Ranking, firstRow: number): Preference[] {
  const rows = examples.map((_, index) => firstRow + index);
  const labelOf = (row: number): number => examples[row - firstRow]!.label;
  const sides = [...groupBy(rows, labelOf)]
    .map(([label, better]) => ({ better, worse: rows.filter((row) => labelOf(row) < label) }))
    .filter(({ worse }) => worse.length > 0);
  const pairs = sum(sides.map(({ better, worse }) => better.length * worse.length));
  return sides.map((side) => ({ ...side, weight: weight / pairs }));
}

export function countBelow(ascending: ArrayLike<number>, limit: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The squared hinge loss over all pairs, from running sums and without visiting each pair. */
function pairLoss({ better, worse, weight }: Preference, scores: Float64Array, slopes: Float64Array): number {
  better.sort((a, b) => scores[a]! - scores[b]!);
  const ascending = better.map((row) => scores[row]!);
  const below = [{ sum: 0, squares: 0, rivals: 0, bars: 0 }];
  for (const score of ascending) {
    const last = below.at(-1)!;
    below.push({ sum: last.sum + score, squares: last.squares + score ** 2, rivals: 0, bars: 0 });
  }
  let loss = 0;
  for (const row of worse) {
    const bar = scores[row]! + 1;
    const short = countBelow(ascending, bar);
    const totals = below[short]!;
    loss += short * bar ** 2 - 2 * bar * totals.sum + totals.squares;
    slopes[row]! += 2 * weight * (short * bar - totals.sum);
    totals.rivals++;
    totals.bars += bar;
  }
  let [rivals, bars] = [0, 0];
  for (let place = better.length - 1; place >= 0; place--) {
    rivals += below[place + 1]!.rivals;
    bars += below[place + 1]!.bars;
    slopes[better[place]!]! -= 2 * weight * (bars - rivals * ascending[place]!);
  }
  return weight * loss;
}

/** The rows of the rankings, one after another, without the features that cannot change an order. */
export function rankingMatrix(rankings: readonly Ranking[]): Matrix {
  const rows = rankings.flatMap(({ examples }) => examples.map(({ features }) => features));
  return new Matrix(rows, (name) => !isCallFeature(name));
}

/** RankSVM (Joachims, KDD 2002), solved in the primal as by Chapelle and Keerthi (Information Retrieval, 2010). */
export function trainRankSvm(rankings: readonly Ranking[], beliefs: Beliefs = {}): Features {
  const useful = rankings.filter(teachesOrder);
  let rows = 0;
  const preferences = useful.flatMap((ranking) => {
    rows += ranking.examples.length;
    return preferencesOf(ranking, rows - ranking.examples.length);
  });
  const { weights } = fitLinear(
    rankingMatrix(useful),
    (scores, slopes) => sum(preferences.map((preference) => pairLoss(preference, scores, slopes))),
    beliefs,
  );
  return { ...beliefs.prior, ...weights };
}

import { sum } from '../model/collections.js';
import { type Random, seededRandom, shuffled } from '../model/random.js';
import { type Beliefs, isRight, type Ranking, teachesOrder } from './examples.js';
import { signsOf } from './linear.js';
import type { Matrix } from './matrix.js';
import type { Features } from './model.js';
import { countBelow, rankingMatrix, trainRankSvm } from './ranksvm.js';

const RESTARTS = 5;
const MOST_PASSES = 4;
/** Moves tried for each weight, as parts of the length of the whole vector. */
const STEPS = [0.02, 0.06, 0.18, 0.54].flatMap((step) => [step, -step]);
/** A move must gain this much mean average precision: smaller gains are noise that would be learnt by heart. */
const LEAST_GAIN = 2e-4;

type Quality = (scores: Float64Array) => number;

/** One ranking's weighted average precision. A tie counts against the right candidate. */
function precisionOf({ examples, answers, weight = 1 }: Ranking, firstRow: number): Quality {
  const rowsWhere = (wanted: boolean): number[] =>
    examples.flatMap((example, index) => (isRight(example) === wanted ? [firstRow + index] : []));
  const [right, wrong] = [rowsWhere(true), rowsWhere(false)];
  const negated = new Float64Array(right.length);
  const wrongBefore = new Int32Array(right.length + 1);
  return (scores) => {
    for (let i = 0; i < right.length; i++) negated[i] = -scores[right[i]!]!;
    negated.sort();
    wrongBefore.fill(0);
    for (const row of wrong) wrongBefore[countBelow(negated, -scores[row]!)]!++;
    let total = 0;
    for (let found = 1, rank = 0; found <= right.length; found++) {
      rank += 1 + wrongBefore[found - 1]!;
      total += found / rank;
    }
    return (weight * total) / (answers || right.length || 1);
  };
}

function meanPrecisionOf(rankings: readonly Ranking[]): Quality {
  let rows = 0;
  const parts = rankings.map((ranking) => {
    rows += ranking.examples.length;
    return precisionOf(ranking, rows - ranking.examples.length);
  });
  const totalWeight = sum(rankings.map(({ weight = 1 }) => weight));
  return (scores) => sum(parts.map((part) => part(scores))) / totalWeight;
}

interface Landscape {
  matrix: Matrix;
  quality: Quality;
  signs: (number | undefined)[];
  /** The length of the weights that the search starts from, which sets the size of a step. */
  length: number;
}

function climb({ matrix, quality, signs, length }: Landscape, weights: Float64Array, random: Random): Float64Array {
  let scores = matrix.times(weights);
  let best = quality(scores);
  const trial = new Float64Array(scores.length);
  const movable = [...weights.keys()].filter((feature) => signs[feature] !== 0);
  for (let pass = 0, before = -1; pass < MOST_PASSES && best > before; pass++) {
    before = best;
    for (const feature of shuffled(movable, random)) {
      const column = matrix.times(weights.map((_, i) => Number(i === feature)));
      const from = weights[feature]!;
      for (const move of [-from, ...STEPS.map((step) => step * length)]) {
        if (move === 0 || (from + move) * (signs[feature] ?? 0) < 0) continue;
        for (let row = 0; row < trial.length; row++) trial[row] = scores[row]! + move * column[row]!;
        const reached = quality(trial);
        if (reached > best + LEAST_GAIN) [best, weights[feature]] = [reached, from + move];
      }
      if (weights[feature] !== from) scores = matrix.times(weights);
    }
  }
  return weights;
}

/**
 * Coordinate ascent on mean average precision (Metzler and Croft, Information Retrieval, 2007). Each restart sets out
 * from a random point near RankSVM's answer, and their ends are averaged, which overfits less than keeping the best.
 */
export function trainCoordinateAscent(rankings: readonly Ranking[], beliefs: Beliefs = {}, seed = 1): Features {
  const useful = rankings.filter(teachesOrder);
  const matrix = rankingMatrix(useful);
  const start = matrix.scaled(trainRankSvm(useful, beliefs));
  const signs = signsOf(matrix, beliefs.signs);
  const length = Math.sqrt(sum(start.map((weight) => weight ** 2))) || 1;
  const landscape = { matrix, quality: meanPrecisionOf(useful), signs, length };
  const random = seededRandom(seed);
  const nearStart = (): Float64Array => start.map((weight, i) => (signs[i] === 0 ? weight : weight * 2 * random()));
  const ends = Array.from({ length: RESTARTS }, () => climb(landscape, nearStart(), random));
  return { ...beliefs.prior, ...matrix.named(start.map((_, i) => sum(ends.map((end) => end[i]!)) / RESTARTS)) };
}

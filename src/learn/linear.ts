import type { Beliefs, Example } from './examples.js';
import { Matrix, rounded } from './matrix.js';
import { minimise } from './minimise.js';
import type { Features } from './model.js';

/** Gives the loss of every row's score together, and writes its derivative by each score to `slopes`. */
type Loss = (scores: Float64Array, slopes: Float64Array) => number;

export interface Classifier {
  weights: Features;
  bias: number;
}

export function signsOf(matrix: Matrix, signs: Features = {}): (number | undefined)[] {
  return matrix.names.map((name) => (Object.hasOwn(signs, name) ? signs[name] : undefined));
}

/** Minimises a loss plus the squared distance from the prior. The bias is held only loosely. */
export function fitLinear(matrix: Matrix, loss: Loss, beliefs: Beliefs, priorBias = 0): Classifier {
  const { regularisation = 1, prior, signs } = beliefs;
  const centre = Float64Array.from([...matrix.scaled(prior), priorBias]);
  const last = centre.length - 1;
  const objective = (point: Float64Array, gradient: Float64Array): number => {
    const slopes = new Float64Array(matrix.height);
    const scores = matrix.times(point);
    for (let row = 0; row < scores.length; row++) scores[row]! += point[last]!;
    let value = loss(scores, slopes);
    matrix.addRows(slopes, gradient);
    for (const slope of slopes) gradient[last]! += slope;
    point.forEach((weight, i) => {
      const pull = (i === last ? regularisation / 10 : regularisation) * (weight - centre[i]!);
      value += (pull * (weight - centre[i]!)) / 2;
      gradient[i]! += pull;
    });
    return value;
  };
  const best = minimise(objective, centre, signsOf(matrix, signs));
  return { weights: matrix.named(best), bias: rounded(best[last]!) };
}

/** Fits a classifier. `penalty` gives the loss at a margin (the score, negated for a wrong example) and its slope. */
export function fitClassifier(
  examples: readonly Example[],
  penalty: (margin: number) => [loss: number, slope: number],
  beliefs: Beliefs,
  priorBias = 0,
): Classifier {
  const loss: Loss = (scores, slopes) => {
    let total = 0;
    examples.forEach(({ label, weight = 1 }, row) => {
      const side = label > 0 ? 1 : -1;
      const [value, slope] = penalty(side * scores[row]!);
      total += weight * value;
      slopes[row] = weight * side * slope;
    });
    return total;
  };
  return fitLinear(new Matrix(examples.map(({ features }) => features)), loss, beliefs, priorBias);
}

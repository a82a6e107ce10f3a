import type { Beliefs, Example } from './examples.js';
import { type Classifier, fitClassifier } from './linear.js';

function squaredHinge(margin: number): [number, number] {
  const shortfall = Math.max(0, 1 - margin);
  return [shortfall ** 2, -2 * shortfall];
}

/**
 * A linear SVM: an example is right when `bias + dot(weights, features)` is above 0. It is solved in the primal, where
 * there is one best answer, so it needs no seed.
 */
export function trainSvm(examples: readonly Example[], beliefs: Beliefs = {}): Classifier {
  return fitClassifier(examples, squaredHinge, beliefs);
}

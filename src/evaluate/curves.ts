import { precisionAt, recallAt } from '../learn/metrics.js';
import { max, mean, sum } from '../model/collections.js';
import { outcomeOf, type Trial } from './trial.js';

export type Point = [x: number, y: number];

const DEEPEST_RANK = 20;

const upTo = (last: number): number[] => Array.from({ length: last }, (_, index) => index + 1);

export function precisionCurve(trials: readonly Trial[]): Point[] {
  const outcomes = trials.map(outcomeOf);
  return upTo(DEEPEST_RANK).map((k) => [k, mean(outcomes.map((outcome) => precisionAt(outcome, k)))]);
}

/** A report does not say which query took which call, so a run's calls are spread evenly over its queries. */
function recallWithin(trial: Trial, calls: number): number {
  const affordable = Math.floor((calls * trial.steps.length) / (trial.calls || 1));
  return sum(trial.steps.slice(0, affordable).map(({ gain }) => gain)) / trial.answers;
}

/** Only reverse search says what each query found. Other jobs give one point: all that they found, and its price. */
export function recallCurve(trials: readonly Trial[]): Point[] {
  const calls = trials.map((trial) => trial.calls);
  if (trials.some(({ steps }) => steps.length > 0)) {
    return upTo(max(calls)).map((spent) => [spent, mean(trials.map((trial) => recallWithin(trial, spent)))]);
  }
  return [[mean(calls), mean(trials.map((trial) => recallAt(outcomeOf(trial), Number.POSITIVE_INFINITY)))]];
}

import { max } from '../../model/collections.js';

/** By feature name, a value for each result. Each lies between -1 and 1, so that weights carry over to any record. */
export type Columns = Record<string, readonly number[]>;

/** `half` becomes a half, and nothing reaches 1. */
export const saturated = (values: readonly number[], half: number): number[] =>
  values.map((value) => value / (value + half));

/** As shares of the largest, or of `least`, so that the best of a poor lot does not look good. */
export function relative(values: readonly number[], least = 0): number[] {
  const largest = max(values, least);
  return values.map((value) => (largest > 0 ? value / largest : 0));
}

export const times = (values: readonly number[], factors: readonly number[]): number[] =>
  values.map((value, i) => value * factors[i]!);

import type { ReverseMethod } from '../../jobs/reverse-methods.js';
import type { Measured } from './measures.js';
import { lnSum, reciprocalRanks } from './rank-scores.js';
import { bm25 } from './text-scores.js';

/** The bare name's results in the engine's order, then each later query's new ones. */
function engineOrder(results: readonly Measured[]): number[] {
  const firsts = results.map(({ candidate }) => candidate.sightings[0]!);
  const places = new Map(
    firsts.toSorted((a, b) => a.query - b.query || a.rank - b.rank).map((first, place) => [first, place]),
  );
  return firsts.map((first) => 1 / (1 + places.get(first)!));
}

/** The paper requires the name. Here a result without it keeps a part of its score. */
function plainBm25(results: readonly Measured[]): number[] {
  const scores = bm25(results.map(({ bags }) => bags.all));
  return results.map(({ named }, i) => (scores[i]! + 0.01) * (0.5 + 0.5 * named));
}

const SCORES: Readonly<Record<ReverseMethod, (results: readonly Measured[]) => number[]>> = {
  engine: engineOrder,
  'ln-sum': (results) => results.map(({ candidate }) => lnSum(candidate.sightings)),
  rrf: (results) => results.map(({ candidate }) => reciprocalRanks(candidate.sightings)),
  bm25: plainBm25,
};

/** The results in a plain method's order, with its scores. Ties go by the engine's order. */
export function byMethod<Result extends Measured>(
  method: ReverseMethod,
  results: readonly Result[],
): (Result & { score: number })[] {
  const [scores, found] = [SCORES[method](results), engineOrder(results)];
  return [...results.keys()]
    .sort((a, b) => scores[b]! - scores[a]! || found[b]! - found[a]!)
    .map((i) => ({ ...results[i]!, score: scores[i]! }));
}

import type { Clues } from '../../extract/record/clues.js';
import type { ReverseMethod } from '../../jobs/reverse-methods.js';
import type { Read } from './features.js';
import { lnSum, reciprocalRanks } from './rank-scores.js';
import { nameQuality } from './support.js';
import { bagsOf, bm25 } from './text-scores.js';

/** The bare name's results in the engine's order, then each later query's new ones. */
function engineOrder(results: readonly Read[]): number[] {
  const firsts = results.map(({ candidate }) => candidate.sightings[0]!);
  const places = new Map(
    firsts.toSorted((a, b) => a.query - b.query || a.rank - b.rank).map((first, place) => [first, place]),
  );
  return firsts.map((first) => 1 / (1 + places.get(first)!));
}

/** The paper requires the name. Here a result without it keeps a part of its score. */
function plainBm25(results: readonly Read[], clues: Clues): number[] {
  const scores = bm25(results.map(({ dossier }) => bagsOf(dossier, clues).all));
  return results.map(({ dossier }, i) => (scores[i]! + 0.01) * (0.5 + 0.5 * nameQuality(dossier)));
}

export const METHOD_SCORES: Readonly<Record<ReverseMethod, (results: readonly Read[], clues: Clues) => number[]>> = {
  engine: engineOrder,
  'ln-sum': (results) => results.map(({ candidate }) => lnSum(candidate.sightings)),
  rrf: (results) => results.map(({ candidate }) => reciprocalRanks(candidate.sightings)),
  bm25: plainBm25,
};

import type { Reading } from '../../extract/sightings.js';
import { groupBy } from '../../model/collections.js';
import { importance } from '../importance.js';

export interface PaperWeights {
  rangeSize?: number;
  snippetWeight?: number;
  bodyWeight?: number;
}

/**
 * By row, the sum over results of the result's importance times the weight of where it mentions the row (Agrawal et
 * al., section 4). A result's title counts as part of its snippet.
 */
export function importanceScores(readings: readonly Reading[], weights: PaperWeights): Map<number, number> {
  const { rangeSize, snippetWeight = 1, bodyWeight = 0.3 } = weights;
  const scores = new Map<number, number>();
  for (const { hit, sightings } of readings) {
    for (const [entity, own] of groupBy(sightings, (sighting) => sighting.entity)) {
      const weight = own.some(({ field }) => field !== 'body') ? snippetWeight : bodyWeight;
      scores.set(entity, (scores.get(entity) ?? 0) + importance(hit.rank, rangeSize) * weight);
    }
  }
  return scores;
}

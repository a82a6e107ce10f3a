import { groupBy, sum } from '../model/collections.js';
import { seededRandom } from '../model/random.js';

export type Interval = [low: number, high: number];

const RESAMPLES = 2000;

/**
 * The 95% percentile interval of a mean (Efron and Tibshirani, 1993). Whole groups are drawn, since cases that share a
 * name are not independent. One group gives no interval.
 */
export function meanInterval(samples: readonly { group: string; value: number }[], seed = 1): Interval | undefined {
  const groups = [...groupBy(samples, ({ group }) => group).values()].map((members) => ({
    size: members.length,
    total: sum(members.map(({ value }) => value)),
  }));
  if (groups.length < 2) return undefined;
  const random = seededRandom(seed);
  const means = new Float64Array(RESAMPLES).map(() => {
    let [total, size] = [0, 0];
    for (let draw = 0; draw < groups.length; draw++) {
      const drawn = groups[Math.floor(random() * groups.length)]!;
      total += drawn.total;
      size += drawn.size;
    }
    return total / size;
  });
  means.sort();
  return [means[RESAMPLES * 0.025]!, means[RESAMPLES * 0.975 - 1]!];
}

import { groupBy } from '../../model/collections.js';
import { seededRandom, shuffled } from '../../model/random.js';
import { consistent, keyOf, mine, type Plausible, type Synonymy } from './correlation.js';

const TRIALS = 31;
const SAMPLE_SHARE = 0.8;

/**
 * Mines many random samples of the schemas, and keeps what most of them find. A wrongly parsed form is missing from
 * some samples, and an accident that hangs on one or two forms loses the vote.
 */
export function mineByVote(schemas: readonly ReadonlySet<number>[], plausible: Plausible): Synonymy[] {
  const random = seededRandom(1);
  const size = Math.ceil(schemas.length * SAMPLE_SHARE);
  const ballots = Array.from({ length: TRIALS }, () => mine(shuffled(schemas, random).slice(0, size), plausible));
  const elected = [...groupBy(ballots.flat(), keyOf).values()].filter((votes) => votes.length > TRIALS / 2);
  return consistent(elected.sort((a, b) => b.length - a.length).map(([synonymy]) => synonymy!));
}

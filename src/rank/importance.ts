/**
 * How much a result at this rank (from 1) counts. Results share a value in ranges of `rangeSize`, discounted as in
 * nDCG (Agrawal et al., "Exploiting Web Search Engines to Search Structured Databases", section 4).
 */
export function importance(rank: number, rangeSize = 5): number {
  return Math.log(2) / Math.log(1 + Math.ceil(rank / rangeSize));
}

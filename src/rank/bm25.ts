const K1 = 1.2;
const B = 0.75;

/** One term's part in Okapi BM25, before its weight (Robertson and Zaragoza, 2009, equation 3.15), from 0 to 1. */
export function saturation(count: number, length: number, averageLength: number): number {
  return count / (count + K1 * (1 - B + (B * length) / averageLength));
}

/**
 * A term's inverse frequency among some documents, smoothed with `background` others of which `share` hold it. The
 * reverse search paper (section 3.3.1) does this by adding random pages to its index.
 */
export function smoothedIdf(holding: number, documents: number, share: number, background: number): number {
  return Math.log((documents + background + 1) / (holding + share * background + 0.5));
}

import type { ProviderResult } from '../../model/provider.js';
import type { Hit } from '../../model/session.js';

/** From Cormack, Clarke and Büttcher, "Reciprocal rank fusion" (SIGIR 2009). */
const RRF_K = 60;

/** One provider's results, best first, each under a URL key of its own. */
export interface Ranking {
  provider: string;
  weight: number;
  results: Iterable<readonly [key: string, result: ProviderResult]>;
}

/**
 * Weighted reciprocal rank fusion: score = Σ weight / (k + rank). A page keeps the URL of the first provider that gave
 * it, and the longest snippet. Ties keep the providers' order.
 */
export function fuse(rankings: readonly Ranking[]): Hit[] {
  const byKey = new Map<string, Hit>();
  for (const { provider, weight, results } of rankings) {
    let rank = 0;
    for (const [key, { url, title, snippet }] of results) {
      const hit = byKey.get(key) ?? { url, key, title, snippet, rank: 0, score: 0, providers: [] };
      hit.score += weight / (RRF_K + ++rank);
      hit.providers.push(provider);
      hit.title ||= title;
      if (snippet.length > hit.snippet.length) hit.snippet = snippet;
      byKey.set(key, hit);
    }
  }
  const hits = [...byKey.values()].sort((a, b) => b.score - a.score);
  for (const [index, hit] of hits.entries()) hit.rank = index + 1;
  return hits;
}

import type { Clues } from '../extract/record/clues.js';
import { type Candidate, readCandidate } from '../extract/record/dossier.js';
import { confidenceOf, dot, type Features, type Model } from '../learn/model.js';
import { entryOf } from '../model/collections.js';
import type { Page } from '../model/page.js';
import type { Hit } from '../model/session.js';
import { pageFeatures } from '../rank/pages/features.js';
import { type Measured, measure } from '../rank/pages/measures.js';

const SNIPPETS_KEPT = 5;

export interface Scored extends Measured {
  features: Features;
  score: number;
  confidence: number;
  match: boolean;
}

/** The results of one reverse search so far. A result is read again only when more of its text arrives. */
export class Pool {
  private readonly candidates = new Map<string, Candidate>();
  private readonly measured = new Map<Candidate, Measured>();
  private scored: Scored[] | undefined;
  private readonly clues: Clues;
  private readonly model: Model;

  constructor(clues: Clues, model: Model) {
    this.clues = clues;
    this.model = model;
  }

  /** Takes one query's hits, and returns the results that are new. */
  addHits(query: number, keyword: string, hits: readonly Hit[]): Candidate[] {
    const fresh: Candidate[] = [];
    for (const hit of hits) {
      const candidate = entryOf(this.candidates, hit.key, () => ({ hit, sightings: [], snippets: [] }));
      const { sightings, snippets } = candidate;
      if (sightings.length === 0) fresh.push(candidate);
      sightings.push({ query, keyword, rank: hit.rank, of: hits.length, providers: hit.providers.length });
      if (hit.snippet !== '' && snippets.length < SNIPPETS_KEPT && !snippets.includes(hit.snippet)) {
        snippets.push(hit.snippet);
        this.measured.delete(candidate);
      }
      this.scored = undefined;
    }
    return fresh;
  }

  addPages(pages: ReadonlyMap<string, Page>): void {
    for (const [key, page] of pages) {
      const candidate = this.candidates.get(key)!;
      candidate.page = page;
      this.measured.delete(candidate);
      this.scored = undefined;
    }
  }

  /** Best first. Results that tie stay in the order in which they were found. */
  ranked(): Scored[] {
    this.scored ??= this.score();
    return this.scored;
  }

  matches(): Set<Candidate> {
    return new Set(this.ranked().flatMap(({ match, candidate }) => (match ? [candidate] : [])));
  }

  private score(): Scored[] {
    const { clues, model } = this;
    const results = [...this.candidates.values()].map((candidate) =>
      entryOf(this.measured, candidate, () => measure(candidate, readCandidate(candidate, clues), clues)),
    );
    return pageFeatures(results, clues)
      .map((features, i) => {
        const confidence = confidenceOf(model, features);
        return { ...results[i]!, features, score: dot(model.weights, features), confidence, match: confidence >= 0.5 };
      })
      .sort((a, b) => b.score - a.score);
  }
}

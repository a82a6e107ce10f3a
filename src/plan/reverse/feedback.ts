import type { KeyPhrase } from '../../extract/key-phrases.js';
import { entryOf } from '../../model/collections.js';
import type { Prospect } from './order.js';

const SURE = 0.75;
const PHRASES_A_WAVE = 4;
const PROMISE = 0.5;

export interface JudgedPage {
  site: string;
  confidence: number;
  phrases: readonly KeyPhrase[];
}

/**
 * Phrases that set the surely matched pages apart, as the paper's human searcher picks them (section 4.1.1). A phrase
 * must be on two matched sites, or be a name on the only one, and on hardly any page that did not match.
 */
export function distinctivePhrases(pages: readonly JudgedPage[], isKnown: (stem: string) => boolean): Prospect[] {
  const seen = new Map<string, { phrase: KeyPhrase; sites: Set<string>; others: number }>();
  for (const { site, confidence, phrases } of pages) {
    for (const phrase of phrases) {
      const entry = entryOf(seen, phrase.stems.join(' '), () => ({ phrase, sites: new Set<string>(), others: 0 }));
      if (confidence >= SURE) entry.sites.add(site);
      else if (confidence < 1 - SURE) entry.others++;
    }
  }
  const sureSites = new Set(pages.filter(({ confidence }) => confidence >= SURE).map(({ site }) => site)).size;
  return [...seen.values()]
    .filter(({ phrase, sites }) => sites.size >= 2 || (sites.size === sureSites && sureSites === 1 && phrase.proper))
    .filter(({ phrase, sites, others }) => 3 * others <= sites.size && !phrase.stems.some(isKnown))
    .sort((a, b) => b.sites.size * b.phrase.score - a.sites.size * a.phrase.score)
    .slice(0, PHRASES_A_WAVE)
    .map(({ phrase }) => ({ text: phrase.text, source: 'page', promise: PROMISE }));
}

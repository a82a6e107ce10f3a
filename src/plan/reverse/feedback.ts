import type { KeyPhrase } from '../../extract/key-phrases.js';
import { countBy, entryOf } from '../../model/collections.js';
import type { Measured } from '../../rank/pages/measures.js';
import { stems } from '../../text/stem.js';
import type { Prospect } from './order.js';

const SURE = 0.75;
/** About that of a record's later values. */
const PROMISE = 0.3;
/** Words of the sites that carry pages about anyone. */
const ABOUT_THE_PAGE =
  'wikipedia encyclopedia facebook linkedin twitter instagram youtube amazon home homepage page site website web blog profile biography official news review free online copyright contact';

type Judged = Pick<Measured, 'site' | 'dossier' | 'terms'> & { confidence: number };

/**
 * Phrases that set the surely matched pages apart, as the paper's human searcher picks them (section 4.1.1). A phrase
 * must be on two matched sites, or be a name on the only one, and on hardly any page that did not match.
 */
export function distinctivePhrases(results: readonly Judged[]): Prospect[] {
  const sure = results.filter(({ confidence }) => confidence >= SURE);
  const seen = new Map<string, { phrase: KeyPhrase; sites: Set<string> }>();
  for (const { site, dossier } of sure) {
    for (const phrase of dossier.phrases)
      entryOf(seen, phrase.stems.join(' '), () => ({ phrase, sites: new Set<string>() })).sites.add(site);
  }
  const unlikely = results.filter(({ confidence }) => sure.length > 0 && confidence <= 1 - SURE);
  const elsewhere = countBy(unlikely.flatMap(({ terms }) => terms.map(({ term }) => term)));
  const isOneSite = sure.every(({ site }) => site === sure[0]!.site);
  const idle = new Set(stems(ABOUT_THE_PAGE));
  return [...seen.values()]
    .filter(
      ({ phrase, sites }) =>
        (sites.size >= 2 || (isOneSite && phrase.proper)) && !phrase.stems.some((word) => idle.has(word)),
    )
    .filter(({ phrase, sites }) => phrase.stems.some((word) => 3 * (elsewhere.get(word) ?? 0) <= sites.size))
    .sort((a, b) => b.sites.size * b.phrase.score - a.sites.size * a.phrase.score)
    .map(({ phrase }) => ({ text: phrase.text, source: 'page', promise: PROMISE }));
}

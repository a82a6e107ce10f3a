// What each result, and its neighbours, hold of the record.
import type { Clue, Clues } from '../../extract/record/clues.js';
import { wordKeys } from '../../extract/record/words.js';
import { sum } from '../../model/collections.js';
import type { Measured } from './measures.js';
import { type Columns, relative, saturated, times } from './scales.js';
import { type Node, spread } from './similarity.js';
import { clueWeights, support } from './support.js';
import { bm25, TEXT_FIELDS } from './text-scores.js';

/** In nats: a little more than one rare word, and about two. */
const HALF_SUPPORT = 12;
const SURE_SUPPORT = 22;
const RELATED_NATS = 5;
const HALF_BM25 = 5;
const LEAST_RECEIVED = 0.25;
const CLUES_EXPECTED = 10;
/** What evidence counts for without the name, about other premises, beside another value, and in passing. */
const NAMELESS = 0.15;
const ELSEWHERE = 0.2;
const CONFLICTING = 0.6;
const IN_PASSING = 0.35;
const PRESUMED = 0.7;

/** An unread page that the engine gave for the bare name most likely has it. */
export const isPresumedNamed = ({ candidate }: Measured): boolean =>
  !candidate.page && candidate.sightings[0]!.query === 0;

/** How far what a result says is said of this entity. */
export function trustIn(result: Measured): number {
  const { named, dossier } = result;
  const presumed = isPresumedNamed(result) ? PRESUMED : 0;
  const doubt = dossier.elsewhere ? ELSEWHERE : dossier.conflicts ? CONFLICTING : 1;
  return (NAMELESS + (1 - NAMELESS) * Math.max(named, presumed)) * doubt;
}

export const aboutness = ({ dossier }: Measured): number => (dossier.subject === 'other' ? IN_PASSING : 1);

/** An engine finds some page with the name and any keyword, so the clues that a result was found by prove less. */
function echoed({ candidate, presence }: Measured, { byKey }: Clues): [Clue, number][] {
  const asked = new Set(wordKeys(candidate.sightings[0]!.keyword).map((key) => byKey.get(key)));
  return [...presence].filter(([clue]) => asked.has(clue));
}

/** About the support of a page that holds the whole record. */
function fullSupport({ byKey }: Clues): number {
  const weights = [...byKey.values()]
    .filter(({ kind }) => kind !== 'pair')
    .map(({ weight }) => Math.min(weight, HALF_SUPPORT));
  return 1 + sum(weights.sort((a, b) => b - a).slice(0, CLUES_EXPECTED));
}

/** A result that holds much, or most of a small record, needs no neighbours to vouch for it. */
function sureness(nats: number, full: number): number {
  return Math.max(
    nats ** 2 / (nats ** 2 + SURE_SUPPORT ** 2),
    (Math.min(1, nats / full) * nats) / (nats + HALF_SUPPORT),
  );
}

export function evidenceFeatures(results: readonly Measured[], graph: readonly Node[], clues: Clues): Columns {
  const weights = clueWeights(results.map(({ presence }) => presence));
  const trusts = results.map(trustIn);
  const nats = times(
    results.map(({ presence }) => support(presence, weights)),
    trusts,
  );
  const related = times(
    results.map((result) => result.related),
    trusts,
  );
  const seeds = relative(
    nats.map((value, i) => value + RELATED_NATS * related[i]!),
    HALF_SUPPORT / 2,
  );
  const own = saturated(nats, HALF_SUPPORT);
  const full = fullSupport(clues);
  const orSure = (values: readonly number[]): number[] =>
    values.map((value, i) => Math.max(value, sureness(nats[i]!, full)));
  // A page about another subject vouches for its neighbours in full, and gains less itself.
  const about = results.map(aboutness);
  const received = times(orSure(relative(times(spread(graph, seeds), trusts), LEAST_RECEIVED)), about);
  const standing = relative(
    times(seeds, about).map((seed, i) => seed + 1.5 * received[i]!),
    1,
  );
  const text = TEXT_FIELDS.map((field) => [
    `bm25.${field}`,
    times(saturated(bm25(results.map(({ bags }) => bags[field])), HALF_BM25), times(trusts, about)),
  ]);
  return {
    ...Object.fromEntries(text),
    support: times(own, about),
    'support.relative': relative(times(nats, about), HALF_SUPPORT / 2),
    'support.echoed': times(
      saturated(
        results.map((result) => support(echoed(result, clues), weights)),
        HALF_SUPPORT,
      ),
      trusts,
    ),
    related: times(related, about).map(Math.tanh),
    neighbours: times(orSure(times(spread(graph, own), trusts)), about),
    'neighbours.relative': received,
    // On a log scale, which tells apart the many results that have little.
    standing: standing.map((value) => Math.log1p(20 * value) / Math.log1p(20)),
    // A page titled with the name is the entity's own if it holds the record, and a namesake's if it does not.
    'subject.own': results.map(({ dossier }, i) =>
      dossier.subject === 'own' && clues.byKey.size > 0 ? 2 * standing[i]! - 1 : 0,
    ),
  };
}

import type { Clues } from '../../extract/record/clues.js';
import { type Candidate, type Dossier, FIELDS } from '../../extract/record/dossier.js';
import type { Features } from '../../learn/model.js';
import { max, mean, sum } from '../../model/collections.js';
import { hostOf } from '../../text/url-key.js';
import { inLinks, linkedSites, lnSum, totalImportance } from './rank-scores.js';
import { nearest, spread, termWeights, unitVectors } from './similarity.js';
import { clueWeights, nameQuality, presenceIn, support } from './support.js';
import { bagsOf, bm25, TEXT_FIELDS } from './text-scores.js';

export interface Read {
  candidate: Candidate;
  dossier: Dossier;
}

type Columns = Record<string, readonly number[]>;

const relative = (values: readonly number[], least = 0): number[] => {
  const largest = max(values, least);
  return values.map((value) => (largest > 0 ? value / largest : 0));
};
const HALF_SUPPORT = 12;
const SEED_POWER = 1;
const RELATED_SHARE = 0.5;
const NAMELESS = 0.5;

export function pageFeatures(results: readonly Read[], clues: Clues): Features[] {
  const dossiers = results.map(({ dossier }) => dossier);
  const sightings = results.map(({ candidate }) => candidate.sightings);
  const presences = dossiers.map(presenceIn);
  const weights = clueWeights(presences);
  const names = dossiers.map(nameQuality);
  const supports = dossiers.map(
    (dossier, i) => support(presences[i]!, weights, dossier) * (NAMELESS + (1 - NAMELESS) * names[i]!),
  );
  const bags = dossiers.map((dossier) => bagsOf(dossier, clues));
  const terms = dossiers.map(termWeights);
  const vectors = unitVectors(terms);
  const graph = nearest(vectors);
  const related = terms.map(
    (bag) =>
      sum([...bag].map(([term, weight]) => weight * (clues.related.get(term) ?? 0))) /
      Math.max(15, Math.sqrt(sum([...bag.values()].map((w) => w * w)))),
  );
  const seeds = relative(supports.map((value, i) => (value + RELATED_SHARE * 10 * related[i]!) ** SEED_POWER));
  const spreaded = spread(graph, seeds);
  const absolute = supports.map((value) => value / (value + HALF_SUPPORT));
  const columns: Columns = {
    ...Object.fromEntries(
      TEXT_FIELDS.map((field) => [`bm25.${field}`, bm25(bags.map((bag) => bag[field])).map((s) => s / (s + 5))]),
    ),
    support: absolute,
    'support.relative': relative(supports),
    related,
    'neighbours.relative': relative(spreaded),
    neighbours: spread(graph, absolute),
    name: names,
    'name.title': dossiers.map(({ fields }) => max(fields.title.names.map(({ quality }) => quality))),
    'name.extended': dossiers.map(({ fields }) =>
      mean(FIELDS.flatMap((field) => fields[field].names.map(({ extended }) => Number(extended)))),
    ),
    read: results.map(({ candidate }) => Number(candidate.page !== undefined)),
    'rank.name': sightings.map((seen) => totalImportance(seen.filter(({ query }) => query === 0))),
    'rank.importance': relative(
      sightings.map((seen) => totalImportance(seen.filter(({ query }) => query > 0))),
      2,
    ),
    'rank.lnSum': relative(sightings.map(lnSum)),
    authority: inLinks(
      results.map(({ candidate }) => hostOf(candidate.hit.url)),
      results.map(({ candidate }) => linkedSites(candidate)),
    ).map((n) => n / (n + 2)),
  };
  const call = { 'call.best': max(absolute), 'call.mean': mean(absolute) };
  return results.map((_, i) => ({
    ...Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[i]!])),
    ...call,
  }));
}

import type { Clues } from '../../extract/record/clues.js';
import { hasText } from '../../extract/record/dossier.js';
import type { Features } from '../../learn/model.js';
import { max, mean } from '../../model/collections.js';
import { aboutness, evidenceFeatures, isPresumedNamed, trustIn } from './evidence-features.js';
import type { Measured } from './measures.js';
import { inLinks, lnSum, totalImportance } from './rank-scores.js';
import { type Columns, relative, saturated, times } from './scales.js';
import { similarityGraph } from './similarity.js';

/** In words. */
const HALF_LENGTH = 200;

function engineFeatures(results: readonly Measured[]): Columns {
  const sightings = results.map(({ candidate }) => candidate.sightings);
  const forName = sightings.map((seen) => totalImportance(seen.filter(({ query }) => query === 0)));
  const forKeywords = sightings.map((seen) => totalImportance(seen.filter(({ query }) => query > 0)));
  const providers = sightings.map((seen) => max(seen.map((sighting) => sighting.providers)));
  const blind = results.map(({ candidate }) => Number(!hasText(candidate)));
  return {
    'rank.name': forName,
    'rank.importance': saturated(forKeywords, 2),
    'rank.lnSum': relative(sightings.map(lnSum)),
    // Of a bare URL, nothing is known but its ranks.
    'rank.blind': times(relative(sightings.map(totalImportance), 1), blind),
    'authority.links': saturated(inLinks(results), 2),
    'authority.providers': providers.map((count) => 1 - 1 / Math.max(1, count)),
  };
}

export function pageFeatures(results: readonly Measured[], clues: Clues): Features[] {
  const graph = similarityGraph(results.map(({ terms }) => terms));
  const evidence = evidenceFeatures(results, graph, clues);
  const length = saturated(
    results.map(({ dossier }) => dossier.fields.body.length),
    HALF_LENGTH,
  );
  // With only a name to go on, the likeliest bearer is the one that most results are about.
  const alone = Number(clues.byKey.size === 0);
  const columns = Object.entries({
    ...evidence,
    ...engineFeatures(results),
    name: results.map(({ named }) => named),
    'name.absent': results.map((result) =>
      Number(result.named === 0 && hasText(result.candidate) && !isPresumedNamed(result)),
    ),
    'name.title': results.map(({ titled }) => titled),
    'name.extended': results.map(({ extended }) => extended),
    'alone.typical': graph.map(
      ({ typicality }, i) => alone * typicality * trustIn(results[i]!) * aboutness(results[i]!),
    ),
    'alone.subject': results.map(({ dossier }) => alone * Number(dossier.subject === 'own')),
    'subject.other': results.map(({ dossier }) => Number(dossier.subject === 'other')),
    conflict: results.map(({ dossier }) => Number(dossier.conflicts)),
    elsewhere: results.map(({ dossier }) => Number(dossier.elsewhere)),
    length,
  });
  const call = {
    'call.neighbours': max(evidence.neighbours!),
    'call.length': mean(length),
    // The more results were sought by keyword, the more of them hold a part of the record by chance.
    'call.sought': mean(results.map(({ candidate }) => Number(candidate.sightings[0]!.keyword !== ''))),
    'call.alone': alone,
  };
  return results.map((_, i) => {
    const features: Record<string, number> = { ...call };
    for (const [name, values] of columns) features[name] = values[i]!;
    return features;
  });
}

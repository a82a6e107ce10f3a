import type { Reading, Sighting } from '../../extract/sightings.js';
import { confidenceOf, dot, explain, type Model } from '../../learn/model.js';
import { max } from '../../model/collections.js';
import type { Contribution, Evidence } from '../../model/results.js';
import type { Entity, Table } from '../../model/table.js';
import { passage } from '../../text/sentences.js';
import { rowCandidates } from './features.js';
import { importanceScores, type PaperWeights } from './paper.js';
import { type Support, supportByRow } from './support.js';
import type { Intent } from './traits.js';

/** A scored row. Its details are worked out only for the rows that are returned. */
export interface ScoredRow {
  table: Table;
  entity: Entity;
  score: number;
  details(): { confidence?: number; evidence: Evidence[]; explanation?: Contribution[] };
}

function evidenceOf(supports: readonly Support[]): Evidence[] {
  const strength = (support: Support): number => support.importance * (support.nearness + support.presence / 10);
  const cite = (url: string, sighting: Sighting): Evidence => ({ url, ...passage(sighting.text, sighting, 160) });
  return supports.toSorted((a, b) => strength(b) - strength(a)).map(({ reading, best }) => cite(reading.hit.url, best));
}

export function rankByImportance(
  readings: readonly Reading[],
  table: Table,
  intent: Intent,
  weights: PaperWeights,
): ScoredRow[] {
  const supports = supportByRow(readings, intent.keywords, weights);
  const scored = [...importanceScores(readings, weights)].filter(([, score]) => score > 0);
  return scored.map(([row, score]) => ({
    table,
    entity: table.entity(row),
    score,
    details: () => ({ evidence: evidenceOf(supports.get(row) ?? []) }),
  }));
}

export function rankByModel(
  readings: readonly Reading[],
  table: Table,
  intent: Intent,
  options: PaperWeights & { model: Model; explain?: boolean },
): ScoredRow[] {
  const { model } = options;
  const candidates = rowCandidates(readings, table, intent, options);
  // A score means more among a few weakly supported rows than among many strong ones.
  const ofCall = {
    'call.rows': Math.log1p(candidates.length),
    'call.strongest': max(candidates.map(({ features }) => features.importance ?? 0)),
    'call.nearest': max(candidates.map(({ features }) => features.nearness ?? 0)),
  };
  return candidates.map(({ entity, supports, features: own }) => ({
    table,
    entity,
    score: dot(model.weights, own),
    details: () => {
      const features = { ...own, ...ofCall };
      const confidence = confidenceOf(model, features);
      return {
        confidence,
        evidence: evidenceOf(supports),
        ...(options.explain && { explanation: explain(model, features) }),
      };
    },
  }));
}

/** The paper's silo search: rows whose own text has every word. The web is not asked, so there is no evidence. */
export async function rankBySilo(table: Table, words: string, limit: number): Promise<ScoredRow[]> {
  const found = await table.search(words, { limit, match: 'all' });
  return found.map(({ entity, score }) => ({
    table,
    entity: table.entity(entity),
    score,
    details: () => ({ evidence: [] }),
  }));
}

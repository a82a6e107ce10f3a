import type { Reading, Sighting } from '../../extract/sightings.js';
import { entryOf, groupBy, max, sum } from '../../model/collections.js';
import { backgroundIdf } from '../../text/background.js';
import { importance } from '../importance.js';
import type { PaperWeights } from './paper.js';

/** What one result says for one row. */
export interface Support {
  reading: Reading;
  sightings: Sighting[];
  /** The sighting nearest to the query's words, for evidence. */
  best: Sighting;
  /** The result's importance by rank. */
  importance: number;
  /** How much of the query the result covers, beside the result that covers most. */
  relevance: number;
  /** The paper's score from this result, scaled by the mention's confidence. */
  presence: number;
  /** From 0 to 1: how near the query's words are to the best mention, and how many share its sentence. */
  nearness: number;
  /** The same, for the words that few of the results have, which set the question apart from its topic. */
  focus: number;
  sentenceShare: number;
}

/** At this many tokens from a mention, a keyword counts half. */
const HALF_DISTANCE = 6;

const closeness = (distance: number): number => 1 / (1 + (distance / HALF_DISTANCE) ** 1.5);

function shares(weights: readonly number[]): number[] {
  const total = sum(weights) || 1;
  return weights.map((weight) => weight / total);
}

const weighted = (weights: readonly number[], value: (i: number) => number): number =>
  sum(weights.map((weight, i) => weight * value(i)));

/** A word in a title or a snippet counts whole; in a body, the more the oftener it is used. */
function coverage({ uses }: Reading, weights: readonly number[]): number {
  return weighted(weights, (i) => {
    const count = 4 * uses.title[i]! + 2 * uses.snippet[i]! + uses.body[i]!;
    return count / (count + 1.5);
  });
}

/** By row, what each result that mentions it says. */
export function supportByRow(
  readings: readonly Reading[],
  keywords: readonly string[],
  paper: PaperWeights,
): Map<number, Support[]> {
  const { rangeSize, snippetWeight = 1, bodyWeight = 0.3 } = paper;
  const rarity = shares(keywords.map(backgroundIdf));
  const holders = keywords.map(
    (_, i) => readings.filter(({ uses }) => uses.title[i]! + uses.snippet[i]! + uses.body[i]! > 0).length,
  );
  const localRarity = shares(
    holders.map((count, i) => (count === 0 ? 0 : rarity[i]! * Math.log((readings.length + 2) / count))),
  );
  const widest = max(readings.map((reading) => coverage(reading, rarity))) || 1;
  const near = (sighting: Sighting, weights: readonly number[]): number =>
    sighting.confidence * weighted(weights, (i) => closeness(sighting.distances[i]!));
  const supports = new Map<number, Support[]>();
  for (const reading of readings) {
    const relevance = coverage(reading, rarity) / widest;
    for (const [entity, sightings] of groupBy(reading.sightings, (sighting) => sighting.entity)) {
      const nearness = sightings.map((sighting) => near(sighting, rarity));
      entryOf(supports, entity, () => []).push({
        reading,
        sightings,
        best: sightings[nearness.indexOf(max(nearness))]!,
        importance: importance(reading.hit.rank, rangeSize),
        relevance,
        presence: max(
          sightings.map(({ field, confidence }) => confidence * (field === 'body' ? bodyWeight : snippetWeight)),
        ),
        nearness: max(nearness),
        focus: max(sightings.map((sighting) => near(sighting, localRarity))),
        sentenceShare: max(
          sightings.map(({ confidence, inSentence }) => confidence * weighted(rarity, (i) => Number(inSentence[i]))),
        ),
      });
    }
  }
  return supports;
}

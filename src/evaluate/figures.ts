import { type Interval, meanInterval } from '../learn/bootstrap.js';
import { calibrationError, isMatch, matchF1 } from '../learn/calibrate.js';
import {
  averagePrecision,
  type Judged,
  ndcgAt,
  precisionAt,
  recallAt,
  reciprocalRank,
  rPrecision,
} from '../learn/metrics.js';
import type { Outcome } from '../learn/train.js';
import { mapValues, mean } from '../model/collections.js';

export type Figures = Record<string, number>;

type Measure = (judged: Judged) => number;

/** A case's outcome, with what ties it to other cases. */
export interface Marked extends Outcome {
  group: string;
}

function measuresAt(k = 10): Record<string, Measure> {
  return {
    map: averagePrecision,
    mrr: reciprocalRank,
    [`ndcg@${k}`]: (judged) => ndcgAt(judged, k),
    'p@1': (judged) => precisionAt(judged, 1),
    [`p@${k}`]: (judged) => precisionAt(judged, k),
    [`recall@${k}`]: (judged) => recallAt(judged, k),
    rprec: rPrecision,
    recall: (judged) => recallAt(judged, Number.POSITIVE_INFINITY),
  };
}

/** A case with no right answer has no best order. It counts only where confidence is measured. */
export function answerable<Item extends Judged>(outcomes: readonly Item[]): Item[] {
  return outcomes.filter(({ known }) => known.length > 0);
}

export function meansOf(outcomes: readonly Judged[], measures = measuresAt()): Figures {
  return mapValues(measures, (measure) => mean(outcomes.map(measure)));
}

/** How well confidence fits the labels. `falseMatches` is the share of matches in cases that have no right answer. */
function confidenceFigures(outcomes: readonly Outcome[]): Figures {
  const predictions = outcomes.flatMap((outcome) => outcome.predictions);
  if (predictions.length === 0) return {};
  const hopeless = outcomes.flatMap((outcome) => (outcome.known.length === 0 ? outcome.predictions : []));
  return {
    f1: mean(answerable(outcomes).map((outcome) => matchF1(outcome.predictions, outcome.known.length))),
    calibrationError: calibrationError(predictions),
    ...(hopeless.length > 0 && { falseMatches: hopeless.filter(isMatch).length / hopeless.length }),
  };
}

export function figuresOf(outcomes: readonly Outcome[], k?: number): Figures {
  return { ...meansOf(answerable(outcomes), measuresAt(k)), ...confidenceFigures(outcomes) };
}

export function intervalsOf(outcomes: readonly Marked[], k?: number): Record<string, Interval | undefined> {
  return mapValues(measuresAt(k), (measure) =>
    meanInterval(answerable(outcomes).map((outcome) => ({ group: outcome.group, value: measure(outcome) }))),
  );
}

export interface Difference {
  map: number;
  interval?: Interval;
}

/** How far MAP is above that of `others`, paired case by case, which is sharper than comparing two intervals. */
export function differenceOf(outcomes: readonly Marked[], others: readonly Judged[]): Difference {
  const rivals = answerable(others);
  const samples = answerable(outcomes).map((outcome, index) => ({
    group: outcome.group,
    value: averagePrecision(outcome) - averagePrecision(rivals[index]!),
  }));
  return { map: mean(samples.map(({ value }) => value)), interval: meanInterval(samples) };
}

export function intervalText(interval: Interval | undefined): string {
  return interval?.map((end) => end.toFixed(3)).join(' to ') ?? '';
}

export function differenceText({ map, interval }: Difference): string {
  return `${map < 0 ? '' : '+'}${map.toFixed(3)}${interval ? ` (${intervalText(interval)})` : ''}`;
}

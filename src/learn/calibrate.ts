import { groupBy, sum } from '../model/collections.js';
import { type Beliefs, type Example, isCallFeature, isRight } from './examples.js';
import { fitClassifier } from './linear.js';
import { type Features, type Model, sigmoid } from './model.js';

type Calibration = NonNullable<Model['calibration']>;

export interface ScoredExample extends Example {
  /** From a model that was not trained on this example. */
  score: number;
}

export interface Prediction {
  confidence: number;
  label: number;
}

const BINS = 10;
/** With no slope at all, every result of a call would have the same confidence. */
const LEAST_SLOPE = 1e-6;

function logisticLoss(margin: number): [number, number] {
  return [Math.max(0, -margin) + Math.log1p(Math.exp(-Math.abs(margin))), -sigmoid(-margin)];
}

function callFeatures(features: Features): Features {
  const ofCall: Record<string, number> = {};
  for (const name in features) if (isCallFeature(name)) ofCall[name] = features[name]!;
  return ofCall;
}

/** Platt scaling: logistic regression of the label on the score and on the `call.` features. */
export function calibrate(
  examples: readonly ScoredExample[],
  { prior, ...beliefs }: Omit<Beliefs, 'prior'> & { prior?: Calibration } = {},
): Calibration {
  const rows = examples.map(({ features, score, label, weight }) => ({
    features: { ...callFeatures(features), score },
    label,
    weight,
  }));
  const held = { ...prior?.weights, score: prior?.slope ?? 1 };
  const signs = { ...beliefs.signs, score: 1 };
  const fitted = fitClassifier(rows, logisticLoss, { ...beliefs, prior: held, signs }, prior?.bias);
  const { score, ...weights } = { ...held, ...fitted.weights };
  const ofCall = Object.keys(weights).length > 0 ? { weights } : {};
  return { bias: fitted.bias, slope: Math.max(score, LEAST_SLOPE), ...ofCall };
}

/** Expected calibration error: how far confidence is from the share that is right, over ten equal bins. */
export function calibrationError(predictions: readonly Prediction[]): number {
  const bins = groupBy(predictions, ({ confidence }) => Math.min(BINS - 1, Math.floor(confidence * BINS)));
  const gaps = [...bins.values()].map((bin) => sum(bin.map(({ confidence, label }) => confidence - Number(label > 0))));
  return sum(gaps.map(Math.abs)) / (predictions.length || 1);
}

export function isMatch({ confidence }: Prediction): boolean {
  return confidence >= 0.5;
}

/** The F1 of calling a confidence of one half a match, against `answers` known answers. */
export function matchF1(predictions: readonly Prediction[], answers: number): number {
  const matches = predictions.filter(isMatch);
  return matches.length + answers === 0 ? 1 : (2 * matches.filter(isRight).length) / (matches.length + answers);
}

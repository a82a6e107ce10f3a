import { groupBy, mapValues, sum } from '../model/collections.js';
import { type Beliefs, type Example, isCallFeature, isRight } from './examples.js';
import { fitClassifier } from './linear.js';
import { rounded } from './matrix.js';
import { dot, type Features, type Model, sigmoid } from './model.js';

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
const ROUNDING_ERROR = 1e-9;
/** With no slope at all, every result of a call would have the same confidence. */
const LEAST_SLOPE = 1e-6;

function logisticLoss(margin: number): [number, number] {
  return [Math.max(0, -margin) + Math.log1p(Math.exp(-Math.abs(margin))), -sigmoid(-margin)];
}

/** The mean of the score and of each `call.` feature. */
function meansOf(examples: readonly ScoredExample[]): Features {
  const totals: Record<string, number> = { score: 0 };
  for (const { features, score } of examples) {
    totals.score! += score;
    for (const name in features) if (isCallFeature(name)) totals[name] = (totals[name] ?? 0) + features[name]!;
  }
  return mapValues(totals, (total) => total / (examples.length || 1));
}

/** Platt scaling: logistic regression of the label on the score and on the `call.` features. */
export function calibrate(
  examples: readonly ScoredExample[],
  { prior, ...beliefs }: Omit<Beliefs, 'prior'> & { prior?: Calibration } = {},
): Calibration {
  // Inputs are centred, or one that hardly varies would stand in for the bias and mislead once it does vary.
  const means = meansOf(examples);
  const rows = examples.map(({ features, score, label, weight }) => ({
    features: mapValues(means, (mean, name) => {
      const gap = (name === 'score' ? score : (features[name] ?? 0)) - mean;
      return Math.abs(gap) < ROUNDING_ERROR ? 0 : gap;
    }),
    label,
    weight,
  }));
  const held = { ...prior?.weights, score: prior?.slope ?? 1 };
  const signs = { ...beliefs.signs, score: 1 };
  const priorBias = prior ? prior.bias + dot(held, means) : 0;
  const fitted = fitClassifier(rows, logisticLoss, { ...beliefs, prior: held, signs }, priorBias);
  const { score, ...weights } = { ...held, ...fitted.weights };
  return {
    bias: rounded(fitted.bias - dot(fitted.weights, means)),
    slope: Math.max(score, LEAST_SLOPE),
    ...(Object.keys(weights).length > 0 && { weights }),
  };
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

import { calibrate, type Prediction } from './calibrate.js';
import { trainCoordinateAscent } from './coordinate-ascent.js';
import { type Beliefs, isRight, type Ranking } from './examples.js';
import { crossFit } from './folds.js';
import type { Judged } from './metrics.js';
import { confidenceOf, dot, type Features, MODEL_VERSION, type Model } from './model.js';
import { trainRankSvm } from './ranksvm.js';

export const LEARNERS = { ranksvm: trainRankSvm, 'coordinate-ascent': trainCoordinateAscent };

export type Method = keyof typeof LEARNERS;

export interface Recipe extends Omit<Beliefs, 'prior'> {
  job: string;
  method: Method;
  /** A model to lean on, in ranking and in calibration. */
  prior?: Model;
  /** As `regularisation`, for the calibration. */
  calibrationRegularisation?: number;
  folds?: number;
  seed?: number;
}

/** A ranking as ordered and scored by a model. */
export interface Outcome extends Judged {
  predictions: Prediction[];
}

/** Orders a ranking by a model. Candidates that tie stay in the order given. */
export function applyModel(model: Model, { examples, answers }: Ranking): Outcome {
  const ordered = examples
    .map(({ features, label }) => ({ features, label, score: dot(model.weights, features) }))
    .sort((a, b) => b.score - a.score);
  const found = examples.filter(isRight).map(({ label }) => label);
  return {
    ranked: ordered.map(({ label }) => label),
    known: Array.from({ length: answers ?? found.length }, (_, index) => found[index] ?? 1),
    predictions: ordered.map(({ features, label }) => ({ label, confidence: confidenceOf(model, features) })),
  };
}

/**
 * Trains a calibrated model on all the rankings. `heldOut` gives, for each, its outcome under weights and a calibration
 * fitted to the other folds.
 */
export function trainModel(rankings: readonly Ranking[], recipe: Recipe): { model: Model; heldOut: Outcome[] } {
  const { job, method, prior, signs, regularisation, folds, seed } = recipe;
  const learn = (train: readonly Ranking[]): Features =>
    LEARNERS[method](train, { regularisation, signs, prior: prior?.weights }, seed);
  const foldWeights = crossFit(rankings, learn, folds, seed);
  const scored = rankings.map(({ group, examples, weight }, index) => ({
    group,
    examples: examples.map((example) => ({ ...example, weight, score: dot(foldWeights[index]!, example.features) })),
  }));
  const calibrateOn = (train: typeof scored): Model['calibration'] =>
    calibrate(
      train.flatMap(({ examples }) => examples),
      { signs, prior: prior?.calibration, regularisation: recipe.calibrationRegularisation },
    );
  const foldCalibrations = crossFit(scored, calibrateOn, folds, seed);
  const header = { format: 'entrawl-model', version: MODEL_VERSION, job, method } as const;
  return {
    model: { ...header, weights: learn(rankings), calibration: calibrateOn(scored) },
    heldOut: rankings.map((ranking, index) =>
      applyModel({ ...header, weights: foldWeights[index]!, calibration: foldCalibrations[index] }, ranking),
    ),
  };
}

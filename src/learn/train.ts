import { calibrate, type Prediction, type ScoredExample } from './calibrate.js';
import { trainCoordinateAscent } from './coordinate-ascent.js';
import { type Beliefs, isRight, type Ranking } from './examples.js';
import { crossFit } from './folds.js';
import { averagePrecision, type Judged } from './metrics.js';
import { confidenceOf, dot, type Features, MODEL_VERSION, type Model, type Scorer } from './model.js';
import { trainRankSvm } from './ranksvm.js';
import { cautiousChoice } from './select.js';

export const LEARNERS = { ranksvm: trainRankSvm, 'coordinate-ascent': trainCoordinateAscent };

export type Method = keyof typeof LEARNERS;

export interface Recipe extends Omit<Beliefs, 'prior'> {
  job: string;
  method: Method;
  /** A model to lean on, in ranking and in calibration. */
  prior?: Model;
  /** In place of `regularisation`: values for cross-validation to choose among, the strongest first. */
  regularisations?: readonly number[];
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
export function applyModel(model: Scorer, { examples, answers }: Ranking): Outcome {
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

function weightsFor(rankings: readonly Ranking[], { method, regularisation, signs, prior, seed }: Recipe): Features {
  return LEARNERS[method](rankings, { regularisation, signs, prior: prior?.weights }, seed);
}

interface Scored {
  group: string;
  examples: ScoredExample[];
}

function scoredBy(weights: Features, { group, examples, weight }: Ranking): Scored {
  return {
    group,
    examples: examples.map(({ features, label }) => ({ features, label, weight, score: dot(weights, features) })),
  };
}

function calibrationFor(scored: readonly Scored[], recipe: Recipe): Model['calibration'] {
  const { signs, prior, calibrationRegularisation: regularisation } = recipe;
  const examples = scored.flatMap((ranking) => ranking.examples);
  return calibrate(examples, { signs, prior: prior?.calibration, regularisation });
}

function modelOf({ job, method }: Recipe, scorer: Scorer): Model {
  return { format: 'entrawl-model', version: MODEL_VERSION, job, method, ...scorer };
}

/** Trains on one set of rankings, and calibrates on another. */
export function trainWithValidation(train: readonly Ranking[], validate: readonly Ranking[], recipe: Recipe): Model {
  const weights = weightsFor(train, recipe);
  const scored = validate.map((ranking) => scoredBy(weights, ranking));
  return modelOf(recipe, { weights, calibration: calibrationFor(scored, recipe) });
}

/** Each ranking's weights from the other folds, and the recipe for the final model. */
function crossValidate(rankings: readonly Ranking[], recipe: Recipe): { weights: Features[]; chosen: Recipe } {
  const { folds, seed, regularisations = [recipe.regularisation] } = recipe;
  const recipes = regularisations.map((regularisation) => ({ ...recipe, regularisation }));
  const fits = recipes.map((own) => crossFit(rankings, (train) => weightsFor(train, own), folds, seed));
  const tryouts = rankings.map((ranking, i) => ({
    group: ranking.group,
    qualities: fits.map((weights) => averagePrecision(applyModel({ weights: weights[i]! }, ranking))),
  }));
  // A fold has no say in its own regularisation, or the choice would flatter its figures.
  const choices = crossFit(tryouts, (others) => cautiousChoice(others, recipes.length), folds, seed);
  return {
    weights: choices.map((choice, i) => fits[choice]![i]!),
    chosen: recipes[cautiousChoice(tryouts, recipes.length)]!,
  };
}

/**
 * Trains on all the rankings, and calibrates on their out-of-fold scores. `heldOut` gives, for each, its outcome under
 * weights and a calibration fitted to the other folds.
 */
export function trainModel(rankings: readonly Ranking[], recipe: Recipe): { model: Model; heldOut: Outcome[] } {
  const { folds, seed } = recipe;
  const { weights, chosen } = crossValidate(rankings, recipe);
  const scored = rankings.map((ranking, index) => scoredBy(weights[index]!, ranking));
  const calibrations = crossFit(scored, (train) => calibrationFor(train, recipe), folds, seed);
  return {
    model: modelOf(recipe, { weights: weightsFor(rankings, chosen), calibration: calibrationFor(scored, recipe) }),
    heldOut: rankings.map((ranking, i) => applyModel({ weights: weights[i]!, calibration: calibrations[i] }, ranking)),
  };
}

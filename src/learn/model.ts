import { readFileSync, statSync } from 'node:fs';
import { parseJson } from '../files/json/parse.js';
import { MAX_TEXT_BYTES } from '../files/text.js';
import { compareText, isObject } from '../model/collections.js';
import { checkFormatVersion, EntrawlError } from '../model/errors.js';
import type { Contribution } from '../model/results.js';
import { printable } from '../text/escape.js';

/** Values by feature name; one that is left out is 0. Names that start with `call.` are the same for a whole call. */
export type Features = Readonly<Record<string, number>>;

export const MODEL_VERSION = 1;

/** The one model format: a weight for each named feature. */
export interface Model {
  format: 'entrawl-model';
  version: number;
  /** What it scores: `reverse`, `federate`, `query`, `mentions` or `letor`. */
  job: string;
  method: string;
  weights: Features;
  /** Turns a score into a probability. Its `weights` are for `call.` features, so it never changes the order. */
  calibration?: { bias: number; slope: number; weights?: Features };
  /** For `reverse`: by attribute, the matching pages that a query on it brings. */
  plan?: Features;
}

export type Scorer = Pick<Model, 'weights' | 'calibration'>;

export function dot(weights: Features, features: Features): number {
  let total = 0;
  for (const name in features) if (Object.hasOwn(weights, name)) total += weights[name]! * features[name]!;
  return total;
}

export function sigmoid(value: number): number {
  return 1 / (1 + Math.exp(-value));
}

const UNCALIBRATED = { bias: 0, slope: 1 };

export function confidenceOf({ weights, calibration = UNCALIBRATED }: Scorer, features: Features): number {
  const { bias, slope, weights: ofCall = {} } = calibration;
  return sigmoid(bias + slope * dot(weights, features) + dot(ofCall, features));
}

export function explain({ weights }: Model, features: Features): Contribution[] {
  return Object.entries(features)
    .map(([feature, value]) => ({ feature, value, share: dot(weights, { [feature]: value }) }))
    .sort((a, b) => Math.abs(b.share) - Math.abs(a.share) || compareText(a.feature, b.feature));
}

function areNumbers(values: unknown): boolean {
  return isObject(values) && Object.values(values).every(Number.isFinite);
}

function isSound({ weights, calibration = UNCALIBRATED, plan = {} }: Model): boolean {
  if (!isObject(calibration)) return false;
  const { bias, slope, weights: ofCall = {} } = calibration;
  return [weights, plan, ofCall, { bias, slope }].every(areNumbers);
}

/** A model for this job, or for any if none is named. */
export function readModel(file: string, job?: string): Model {
  const refuse = (reason: string, code: 'invalid_file' | 'file_not_found' = 'invalid_file'): EntrawlError =>
    new EntrawlError(code, `${file} ${reason}. Make a model with "entrawl train".`, { place: { file } });
  let model: Model | null = null;
  try {
    // A file too large to be a model, such as a corpus named by mistake, is not read.
    if (statSync(file).size <= MAX_TEXT_BYTES) {
      model = parseJson(readFileSync(file, 'utf8').replace(/^\ufeff/, ''), file) as Model | null;
    }
  } catch (error) {
    throw error instanceof EntrawlError ? refuse('is not JSON') : refuse('cannot be read', 'file_not_found');
  }
  if (model?.format !== 'entrawl-model') throw refuse('is not an entrawl model');
  checkFormatVersion('model', file, model.version, MODEL_VERSION);
  if (!isSound(model)) throw refuse('has weights that are not numbers');
  if (typeof model.job !== 'string') throw refuse('names no job');
  if (job !== undefined && model.job !== job)
    throw refuse(`is a model for ${printable(model.job.slice(0, 60))}, not for ${job}`);
  return model;
}

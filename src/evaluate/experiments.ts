import type { Job } from '../config/options/client.js';
import { isCallFeature } from '../learn/examples.js';
import { averagePrecision } from '../learn/metrics.js';
import type { Features } from '../learn/model.js';
import { applyModel } from '../learn/train.js';
import { compareText, mean } from '../model/collections.js';
import type { Setup } from './runner.js';
import type { Trial } from './trial.js';

export interface Variant {
  experiment: string;
  name: string;
  setup: Setup;
}

export interface FeatureFigures {
  feature: string;
  weight: number;
  /** MAP with this feature only. */
  alone: number;
  /** MAP with its weight set to 0, and no retraining. */
  without: number;
}

function varying(experiment: string, option: string, values: (string | number)[], fixed = {}): Variant[] {
  return values.map((value) => ({ experiment, name: String(value), setup: { ...fixed, [option]: value } }));
}

/** As in the paper, the plan is sent as it stands, so that only the one choice differs. */
const FIXED_PLAN = { adapt: false };

/** The experiments that need searches of their own: reverse search's section 5.2, and federation's 5.2. */
export const VARIANTS: Readonly<Record<Job, readonly Variant[]>> = {
  search: [],
  reverse: [
    ...varying('keyword source', 'keywords', ['values', 'keys', 'both', 'phrases'], FIXED_PLAN),
    ...varying('operator', 'operator', ['plain', 'quoted', 'synonyms'], FIXED_PLAN),
    ...varying('order', 'order', ['blended', 'polysemy', 'record', 'random'], FIXED_PLAN),
  ],
  federate: varying('depth', 'depth', [5, 10, 20, 50]),
  query: varying('budget', 'maxCalls', [1, 2, 5, 10, 20], { retrieval: 'search' }),
};

/** Ties go by the answer's text, or a feature that says nothing would inherit the full model's order. */
function inNeutralOrder(trial: Trial): Trial {
  return { ...trial, examples: trial.examples.toSorted((a, b) => compareText(a.answer, b.answer)) };
}

/** One feature at a time, from features already in hand, so it sends nothing. The best alone comes first. */
export function featureExperiment(trials: readonly Trial[], weights: Features): FeatureFigures[] {
  const neutral = trials.filter(({ answers }) => answers > 0).map(inNeutralOrder);
  const mapOf = (own: Features): number =>
    mean(neutral.map((trial) => averagePrecision(applyModel({ weights: own }, trial))));
  const occurs = (feature: string): boolean =>
    trials.some(({ examples }) => examples.some(({ features }) => features[feature]));
  return Object.entries(weights)
    .filter(([feature]) => !isCallFeature(feature) && occurs(feature))
    .map(([feature, weight]) => ({
      feature,
      weight,
      alone: mapOf({ [feature]: weight < 0 ? -1 : 1 }),
      without: mapOf({ ...weights, [feature]: 0 }),
    }))
    .sort((a, b) => b.alone - a.alone || compareText(a.feature, b.feature));
}

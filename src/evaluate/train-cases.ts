import { LEARNED } from '../client/rankers.js';
import type { Job } from '../config/options/client.js';
import { isRight, teachesOrder } from '../learn/examples.js';
import type { Model } from '../learn/model.js';
import { learnPlan, planSaving } from '../learn/plan.js';
import { type Recipe, trainModel } from '../learn/train.js';
import { EntrawlError } from '../model/errors.js';
import type { Provider } from '../model/provider.js';
import type { Warning } from '../model/report.js';
import type { Case } from './cases.js';
import { type Difference, differenceOf, type Figures, figuresOf } from './figures.js';
import { modelOf } from './rankers.js';
import type { Runner } from './runner.js';
import { outcomeOf, type Trial } from './trial.js';

export type Learning = Pick<Recipe, 'method' | 'folds' | 'seed' | 'regularisation'>;

export interface Training {
  job: string;
  method: string;
  cases: number;
  /** The distinct names or queries that have both right and wrong results. */
  groups: number;
  /** Each case under a model that never saw it. */
  crossValidated: Figures;
  /** The same cases under the model that training started from. */
  default: Figures;
  difference: Difference;
  /** Queries that a record needs for 90% of its matches, without the learnt plan and with it. */
  plan?: { before: number; after: number; kept: boolean };
}

/** With fewer names or queries, the 95% interval of a MAP is usually wider than any gain from training. */
const ENOUGH_GROUPS = 20;
/** How many cases the starting model counts for: the first, unless the labels clearly do better with less. */
const REGULARISATIONS = [300, 30, 3];
const CALIBRATION_REGULARISATION = 10;

/** The one job of the cases, the ranker to start from and its model. */
export function startingPoint(cases: readonly Case[], { client }: Runner): { job: Job; ranker: string; prior: Model } {
  const [job, other] = new Set(cases.map(({ task }) => task.job));
  if (other) {
    throw new EntrawlError(
      'invalid_input',
      `A model serves one job, and the cases mix ${job} with ${other}. Split them.`,
    );
  }
  if (!job || job === 'search') {
    throw new EntrawlError('invalid_input', 'search has no model. Train on cases for reverse, federate or query.');
  }
  const { ranker = LEARNED } = client.settings.forJob(job);
  const prior = modelOf(job, ranker);
  if (prior) return { job, ranker, prior };
  const fix = `Use --ranker ${LEARNED} or a model file.`;
  throw new EntrawlError('invalid_option', `Training starts from a model, and ${ranker} has no weights. ${fix}`);
}

export function termsWarnings(providers: readonly Provider[]): Warning[] {
  const terms = providers.flatMap(({ name, capabilities: { restriction } = {} }) =>
    restriction ? [`Check that you may train on results from ${name}. ${restriction}`] : [],
  );
  return terms.length > 0 ? [{ code: 'provider_terms', message: terms.join(' ') }] : [];
}

export function trustWarnings({ groups, difference }: Training): Warning[] {
  if (groups < ENOUGH_GROUPS) {
    const counted = `names or queries with both right and wrong results: ${groups}, and ${ENOUGH_GROUPS} are wanted`;
    const message = `There are too few labels to trust these figures (${counted}). The model leans on the default.`;
    return [{ code: 'few_labels', message }];
  }
  if ((difference.interval?.[0] ?? 0) > 0) return [];
  return [
    { code: 'no_clear_gain', message: 'On these cases the new model does not clearly rank better than the default.' },
  ];
}

/** A plan makes searches skip attributes, so one learnt from a few records must hold up on held-out ones. */
function planFrom(
  trials: readonly Trial[],
  prior: Model,
  { folds, seed }: Learning,
): { plan?: Model['plan']; saving?: Training['plan'] } {
  const learnt = learnPlan(trials);
  if (Object.keys(learnt).length < 2) return { plan: prior.plan };
  const { before, after } = planSaving(trials, folds, seed);
  const kept = trials.length >= ENOUGH_GROUPS || (trials.length > 1 && after <= before);
  return { plan: kept ? { ...prior.plan, ...learnt } : prior.plan, saving: { before, after, kept } };
}

export function trainOnTrials(trials: readonly Trial[], prior: Model, learning: Learning): [Model, Training] {
  if (!trials.some(({ examples }) => examples.some(isRight))) {
    const fix = "Check that the cases' URLs or ids are those that this provider and table give.";
    throw new EntrawlError('invalid_input', `There are too few labels: no right answer is among the results. ${fix}`);
  }
  const { job } = prior;
  const { model, heldOut } = trainModel(trials, {
    ...learning,
    job,
    prior,
    regularisations: learning.regularisation === undefined ? REGULARISATIONS : undefined,
    calibrationRegularisation: CALIBRATION_REGULARISATION,
  });
  const crossValidated = heldOut.map((outcome, index) => ({ ...outcome, group: trials[index]!.group }));
  const before = trials.map(outcomeOf);
  const { plan, saving } = planFrom(trials, prior, learning);
  const training: Training = {
    job,
    method: model.method,
    cases: trials.length,
    groups: new Set(trials.filter(teachesOrder).map(({ group }) => group)).size,
    crossValidated: figuresOf(crossValidated),
    default: figuresOf(before),
    difference: differenceOf(crossValidated, before),
    plan: saving,
  };
  return [{ ...model, plan }, training];
}

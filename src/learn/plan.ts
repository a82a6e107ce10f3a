import { compareText, groupBy, mean, sum } from '../model/collections.js';
import { crossFit } from './folds.js';
import { rounded } from './matrix.js';
import type { Features } from './model.js';

/** One query of a reverse search, and how many right pages it was first to find. */
export interface Step {
  attribute?: string;
  gain: number;
}

interface Run {
  group: string;
  steps: readonly Step[];
}

/** Each attribute starts with this many queries of average yield, so that one lucky query proves little. */
const IMAGINED_QUERIES = 2;
const ENOUGH_RECALL = 0.9;

const hasAttribute = (step: Step): step is Required<Step> => step.attribute !== undefined;

/** By attribute, the right pages that a query on it can be expected to add. */
export function learnPlan(runs: readonly Run[]): Features {
  const steps = runs.flatMap((run) => run.steps.filter(hasAttribute));
  const usual = mean(steps.map(({ gain }) => gain));
  const yields = [...groupBy(steps, ({ attribute }) => attribute)].map(([attribute, own]): [string, number] => [
    attribute,
    rounded((sum(own.map(({ gain }) => gain)) + IMAGINED_QUERIES * usual) / (own.length + IMAGINED_QUERIES)),
  ]);
  return Object.fromEntries(yields.sort(([a], [b]) => compareText(a, b)));
}

/** Steps without an attribute, such as the bare name, keep their places. */
function reordered(steps: readonly Step[], plan: Features): Step[] {
  const usual = mean(Object.values(plan));
  const yieldOf = ({ attribute }: Required<Step>): number =>
    Object.hasOwn(plan, attribute) ? plan[attribute]! : usual;
  const queue = steps.filter(hasAttribute).sort((a, b) => yieldOf(b) - yieldOf(a));
  return steps.map((step) => (hasAttribute(step) ? queue.shift()! : step));
}

function queriesNeeded(steps: readonly Step[]): number {
  let wanted = ENOUGH_RECALL * sum(steps.map(({ gain }) => gain));
  let count = 0;
  while (wanted > 0) wanted -= steps[count++]!.gain;
  return count;
}

/**
 * The mean number of queries that bring 90% of the right pages a run found: as it ran, and in the order learnt from the
 * other folds. A page is credited only to the query that first found it, which tends to understate the saving.
 */
export function planSaving(runs: readonly Run[], folds?: number, seed?: number): { before: number; after: number } {
  const plans = crossFit(runs, learnPlan, folds, seed);
  return {
    before: mean(runs.map(({ steps }) => queriesNeeded(steps))),
    after: mean(runs.map(({ steps }, index) => queriesNeeded(reordered(steps, plans[index]!)))),
  };
}

import { LEARNED } from '../client/rankers.js';
import type { Job } from '../config/options/client.js';
import type { Interval } from '../learn/bootstrap.js';
import type { Model } from '../learn/model.js';
import { groupBy, mean } from '../model/collections.js';
import type { Estimate } from '../model/report.js';
import type { Case } from './cases.js';
import { type Point, precisionCurve, recallCurve } from './curves.js';
import { type FeatureFigures, featureExperiment, VARIANTS, type Variant } from './experiments.js';
import { type Difference, differenceOf, type Figures, figuresOf, intervalsOf } from './figures.js';
import { modelOf, usualRankers } from './rankers.js';
import type { Runner, Setup } from './runner.js';
import { outcomeOf, type Trial } from './trial.js';

interface CompareOptions {
  /** By default, every ranker of each job. */
  rankers?: readonly string[];
  experiments?: boolean;
  cutoff?: number;
}

/** How one ranker, or one variant of an experiment, did on one job's cases. */
export interface Score {
  job: Job;
  name: string;
  cases: number;
  /** The means, with `calls` for each case. */
  figures: Figures;
  intervals: Record<string, Interval | undefined>;
  precisionAtK: Point[];
  recallByCalls: Point[];
}

export interface Comparison {
  /** `difference` is from the job's first ranker. */
  rankers: (Score & { difference?: Difference })[];
  experiments: (Score & { experiment: string })[];
  /** For each job's first ranker that has weights. */
  features: (FeatureFigures & { job: Job; ranker: string })[];
}

/** All that is run on each of a job's cases. */
interface Programme {
  rankers: { name: string; model?: Model }[];
  variants: readonly Variant[];
}

/** Rankers with the same answer here are sure to send the same queries. Others may, and then they share them too. */
function searchesOf(job: Job, { name, model }: Programme['rankers'][number]): string {
  if (job === 'reverse') return model ? name : LEARNED;
  return job === 'federate' && name !== 'silo' ? LEARNED : name;
}

function scoreOf(job: Job, name: string, trials: readonly Trial[], cutoff: number | undefined): Score {
  const outcomes = trials.map(outcomeOf);
  const answerable = trials.filter(({ answers }) => answers > 0);
  return {
    job,
    name,
    cases: trials.length,
    figures: { ...figuresOf(outcomes, cutoff), calls: mean(trials.map(({ calls }) => calls)) },
    intervals: intervalsOf(outcomes, cutoff),
    precisionAtK: precisionCurve(answerable),
    recallByCalls: recallCurve(answerable),
  };
}

/** Compares rankers, and runs experiments, on the same cases. */
export class Contest {
  /** After `run`: by ranker, its trials over all jobs. */
  readonly runs = new Map<string, Trial[]>();
  private readonly programmes = new Map<Job, Programme>();

  /** Resolves every ranker at once, so that a wrong name is found before anything is spent. */
  constructor(
    private readonly runner: Runner,
    private readonly cases: readonly Case[],
    private readonly options: CompareOptions,
  ) {
    for (const job of new Set(cases.map(({ task }) => task.job))) {
      const own = job === 'search' ? LEARNED : runner.client.settings.forJob(job).ranker;
      const names = [...new Set(options.rankers ?? usualRankers(job, own))];
      this.programmes.set(job, {
        rankers: names.map((name) => ({ name, model: modelOf(job, name) })),
        variants: options.experiments ? VARIANTS[job] : [],
      });
    }
  }

  estimate(): Promise<Estimate> {
    return this.runner.estimate(this.cases, (job) => {
      const { rankers, variants } = this.programmes.get(job)!;
      const distinct = [...groupBy(rankers, (ranker) => searchesOf(job, ranker)).values()].map(([first]) => first!);
      return this.setups({ rankers: distinct, variants });
    });
  }

  async run(): Promise<Comparison> {
    const done = await this.runner.run(this.cases, (job) => this.setups(this.programmes.get(job)!));
    const comparison: Comparison = { rankers: [], experiments: [], features: [] };
    for (const [job, own] of groupBy(done, ([{ task }]) => task.job)) {
      this.add(comparison, job, (setup) => own.map(([, trials]) => trials[setup]!));
    }
    return comparison;
  }

  private setups({ rankers, variants }: Programme): Setup[] {
    return [
      ...rankers.map(({ name }) => ({ ranker: name })),
      ...variants.map(({ setup }) => ({ ...setup, ranker: rankers[0]!.name })),
    ];
  }

  private add(comparison: Comparison, job: Job, trialsOf: (setup: number) => Trial[]): void {
    const { rankers, variants } = this.programmes.get(job)!;
    const { cutoff } = this.options;
    rankers.forEach(({ name }, index) => {
      const trials = trialsOf(index);
      const difference = index > 0 ? differenceOf(trials.map(outcomeOf), trialsOf(0).map(outcomeOf)) : undefined;
      comparison.rankers.push({ ...scoreOf(job, name, trials, cutoff), difference });
      this.runs.set(name, [...(this.runs.get(name) ?? []), ...trials]);
    });
    variants.forEach(({ experiment, name }, index) => {
      comparison.experiments.push({ experiment, ...scoreOf(job, name, trialsOf(rankers.length + index), cutoff) });
    });
    const index = rankers.findIndex(({ model }) => model);
    const { name = '', model } = rankers[index] ?? {};
    for (const figures of model ? featureExperiment(trialsOf(index), model.weights) : []) {
      comparison.features.push({ job, ranker: name, ...figures });
    }
  }
}

import { statSync } from 'node:fs';
import type { ClientOptions } from '../../config/options/client.js';
import { differenceText } from '../../evaluate/figures.js';
import { letorText } from '../../evaluate/letor.js';
import type { Account } from '../../evaluate/runner.js';
import {
  type Learning,
  startingPoint,
  type Training,
  termsWarnings,
  trainOnTrials,
  trustWarnings,
} from '../../evaluate/train-cases.js';
import { trainOnLetor } from '../../evaluate/train-letor.js';
import { writeWhole } from '../../files/write-whole.js';
import { type Model, readModel } from '../../learn/model.js';
import { asEntrawlError } from '../../model/errors.js';
import { plural } from '../../text/figures.js';
import type { TrainFlags } from '../commands/learning.js';
import { note } from '../terminal.js';
import { printAccount, printEstimate, withCases } from './cases.js';
import { checkOutput, chosenMode, filesIn, usageError } from './checks.js';
import { printFigures } from './print.js';

const LEARNING = ['out', 'method', 'folds', 'regularisation'];
const MODES = {
  cases: [...LEARNING, 'job', 'exportLetor'],
  letor: [...LEARNING, 'validate', 'test'],
  mentions: ['out'],
};

function learningOf({ method = 'ranksvm', folds, regularisation }: TrainFlags, seed: number | undefined): Learning {
  return { method, folds, seed, regularisation };
}

/** Only a model that this release can read is replaced. */
function checkReplaceable(file: string): void {
  const stats = statSync(file, { throwIfNoEntry: false });
  try {
    if (stats?.isFile() && stats.size > 0) readModel(file);
  } catch (error) {
    if (asEntrawlError(error).code === 'newer_format') throw error;
    throw usageError(`${file} exists and is not an entrawl model, so it was left alone. Give --out another name.`);
  }
}

function checkOutputs({ out, exportLetor, letor = [], ...flags }: TrainFlags, options: ClientOptions): void {
  const inputs = [flags.cases, flags.mentions, flags.validate, flags.test, ...letor, ...filesIn(options)];
  if (exportLetor) checkOutput(exportLetor, [...inputs, out]);
  if (!out) return;
  checkOutput(out, inputs);
  checkReplaceable(out);
}

function writeModel(file: string | undefined, model: Model): void {
  if (file) writeWhole(file, `${JSON.stringify(model, null, 2)}\n`);
}

function printTraining({ format, out }: TrainFlags, training: Training, account: Account): void {
  const { cases, difference, plan } = training;
  printFigures(format, { ...training, ...account }, [
    { ranker: 'trained, cross-validated', ...training.crossValidated },
    { ranker: 'default', ...training.default },
  ]);
  printAccount(account);
  note(`Over ${plural(cases, 'case')}, cross-validated MAP minus the default's: ${differenceText(difference)}.`);
  if (plan) {
    const [before, after] = [plan.before, plan.after].map((queries) => queries.toFixed(1));
    note(`A held-out record reaches 90% of its matches in ${after} queries with the learnt plan, ${before} without.`);
    if (!plan.kept) note('So few records do not support that plan, and the model leaves it out.');
  }
  if (out) note(`Use it with --ranker ${out}`);
}

function trainOnCases(flags: TrainFlags, options: ClientOptions): Promise<void> {
  return withCases(flags, options, async (runner, cases) => {
    const { job, ranker, prior } = startingPoint(cases, runner);
    const { dryRun, seed } = runner.client.settings.forJob(job);
    runner.warn(termsWarnings(runner.client.providers));
    if (dryRun) {
      const estimate = await runner.estimate(cases, () => [{ ranker }]);
      return () => printEstimate(flags.format, estimate, runner.account());
    }
    const trials = [...(await runner.run(cases, () => [{ ranker }])).values()].flat();
    return () => {
      if (flags.exportLetor) writeWhole(flags.exportLetor, letorText(job, trials));
      const [model, training] = trainOnTrials(trials, prior, learningOf(flags, seed));
      writeModel(flags.out, model);
      runner.warn(trustWarnings(training));
      printTraining(flags, training, runner.account());
    };
  });
}

async function trainOnFeatures(flags: TrainFlags, { seed, dryRun }: ClientOptions): Promise<void> {
  const [model, training] = await trainOnLetor({ ...flags, letor: flags.letor! }, learningOf(flags, seed));
  if (!dryRun) writeModel(flags.out, model);
  const parts = ['train', 'crossValidated', 'validate', 'test'] as const;
  const rows = parts.flatMap((part) => (training[part] ? [{ part, ...training[part] }] : []));
  printFigures(flags.format, training, rows);
}

export async function train(flags: TrainFlags, options: ClientOptions): Promise<void> {
  const mode = chosenMode(flags, MODES);
  const { out, exportLetor, mentions, format } = flags;
  if (mentions && options.dryRun) throw usageError('--dry-run does not go with --mentions, which spends nothing.');
  if (!out && !exportLetor && !options.dryRun) throw usageError('Say where the model goes, as in --out model.json.');
  checkOutputs(flags, options);
  if (mode === 'cases') return trainOnCases(flags, options);
  if (mode === 'letor') return trainOnFeatures(flags, options);
  const { trainMentions } = await import('./mentions.js');
  return trainMentions(mentions!, options, { out: out!, format });
}

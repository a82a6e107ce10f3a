import { basename, join } from 'node:path';
import type { ClientOptions } from '../../config/options/client.js';
import type { Case } from '../../evaluate/cases.js';
import { type Comparison, Contest, type Score } from '../../evaluate/compare.js';
import { differenceText, intervalText } from '../../evaluate/figures.js';
import { reportHtml } from '../../evaluate/report/page.js';
import { qrelsText, runText, scoreRun } from '../../evaluate/trec.js';
import { sourceName } from '../../files/rows.js';
import { writeWhole } from '../../files/write-whole.js';
import type { EvalFlags } from '../commands/learning.js';
import { note, printWarnings } from '../terminal.js';
import { printAccount, printEstimate, withCases } from './cases.js';
import { checkOutput, chosenMode, filesIn, usageError } from './checks.js';
import { printFigures } from './print.js';

const MODES = {
  cases: ['job', 'rankers', 'cutoff', 'experiments', 'report', 'exportTrec'],
  qrels: ['run', 'complete', 'perQuery'],
};
const QRELS_FILE = 'qrels.txt';
const NOTHING_FOUND = {
  code: 'no_answer_found',
  message: "No ranker found any right answer. Check that the cases' URLs or ids are those that the results have.",
};

async function evaluateRun({ qrels, run, complete, perQuery, format }: EvalFlags): Promise<void> {
  if (!run) throw usageError('--qrels needs the run to score, as in --run run.txt.');
  const { all, queries, warnings } = await scoreRun(qrels!, run, complete);
  const each = Object.entries(perQuery ? queries : {}).map(([query, figures]) => ({ query, ...figures }));
  printFigures(format, { ...all, queries, warnings }, [...each, { query: 'all', ...all }]);
  printWarnings(warnings);
}

function exportTrec(folder: string, cases: readonly Case[], { runs }: Contest): void {
  const scored = new Set([...runs.values()].flatMap((trials) => trials.map(({ id }) => id)));
  writeWhole(join(folder, QRELS_FILE), qrelsText(cases.filter(({ id }) => scored.has(id))));
  const tags = new Set<string>();
  for (const [ranker, trials] of runs) {
    const plain = basename(ranker, '.json');
    const tag = tags.has(plain) ? `${plain}-${tags.size + 1}` : plain;
    tags.add(tag);
    writeWhole(join(folder, `${tag}.run`), runText(tag, trials));
  }
}

function tablesOf({ rankers, experiments }: Comparison): Record<string, unknown>[][] {
  const hasSeveralJobs = rankers.some(({ job }) => job !== rankers[0]!.job);
  const jobOf = ({ job }: Score): object => (hasSeveralJobs ? { job } : {});
  const figuresOf = ({ figures: { map, calibrationError: _, ...others }, intervals }: Score): object => ({
    map,
    '95% interval': intervalText(intervals.map),
    ...others,
  });
  return [
    rankers.map((score) => ({ ...jobOf(score), ranker: score.name, ...figuresOf(score) })),
    experiments.map((score) => {
      const { map, recall, calls } = score.figures;
      return { ...jobOf(score), experiment: score.experiment, variant: score.name, map, recall, calls };
    }),
  ];
}

function printDifferences({ rankers }: Comparison): void {
  for (const { job, name, difference } of rankers) {
    const first = rankers.find((score) => score.job === job)!;
    if (difference) note(`MAP of ${name} minus that of ${first.name}: ${differenceText(difference)}.`);
  }
}

function evaluateCases(flags: EvalFlags, options: ClientOptions): Promise<void> {
  const { format, report, exportTrec: folder } = flags;
  const inputs = [flags.cases, ...(flags.rankers ?? []), ...filesIn(options)];
  if (report) checkOutput(report, inputs);
  if (folder) checkOutput(join(folder, QRELS_FILE), [...inputs, report]);
  return withCases(flags, options, async (runner, cases) => {
    const contest = new Contest(runner, cases, flags);
    if (runner.client.settings.forJob(cases[0]!.task.job).dryRun) {
      const estimate = await contest.estimate();
      return () => printEstimate(format, estimate, runner.account());
    }
    const comparison = await contest.run();
    if (comparison.rankers.every(({ figures }) => figures.recall === 0)) runner.warn([NOTHING_FOUND]);
    const whole = { ...comparison, ...runner.account() };
    return () => {
      printFigures(format, whole, ...tablesOf(comparison));
      if (format === 'table') printDifferences(comparison);
      printAccount(whole);
      if (folder) exportTrec(folder, cases, contest);
      if (report) writeWhole(report, reportHtml(basename(sourceName(flags.cases!)), whole));
    };
  });
}

export function evaluate(flags: EvalFlags, options: ClientOptions): Promise<void> {
  if (flags.run && !flags.qrels && !flags.cases) throw usageError('--run needs judgements, as in --qrels qrels.txt.');
  return chosenMode(flags, MODES) === 'qrels' ? evaluateRun(flags) : evaluateCases(flags, options);
}

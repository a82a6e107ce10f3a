import { join } from 'node:path';
import { openRun, type Run } from '../../crawl/crawl.js';
import { checkExports } from '../../crawl/export/export.js';
import type { Folder } from '../../crawl/folder/folder.js';
import { FILES } from '../../crawl/folder/manifest.js';
import type { CrawlOptions } from '../../crawl/options.js';
import type { CrawlLine } from '../../crawl/types.js';
import { STDIN } from '../../files/source.js';
import { asEntrawlError, type EntrawlError, isInputError } from '../../model/errors.js';
import type { Progress, Warning } from '../../model/report.js';
import { EXIT } from '../exit.js';
import type { Format } from '../flags.js';
import { printJson, printRows } from '../output.js';
import type { StatusLine } from '../progress.js';
import { watched } from '../run.js';
import { note, printWarnings } from '../terminal.js';
import { Estimator } from './estimate.js';
import { runExport } from './export.js';
import { showProgress, standing } from './progress.js';

const MOST_ERRORS_SHOWN = 20;
const RESUME = 'Run the same command again to go on.';

/** Prints what deserves it as the lines come: each error, up to a point, and the first warning of each kind. */
function linePrinter(format: Format, warn: (warning: Pick<Warning, 'message'>) => void): (line: CrawlLine) => void {
  const warned = new Set<string>();
  let errors = 0;
  return (line) => {
    if (format === 'jsonl') printRows(format, [{ ...line }]);
    if (line.error) {
      if (++errors <= MOST_ERRORS_SHOWN) warn(line.error);
      else if (errors === MOST_ERRORS_SHOWN + 1) warn({ message: 'More jobs have errors, which are not shown here.' });
      return;
    }
    for (const { code, message } of line.warnings) {
      if (warned.size < warned.add(code).size) warn({ message: `${message} (first in job ${line.id})` });
    }
  };
}

function reasonFor({ code, message }: EntrawlError): string {
  if (code === 'aborted') return `Stopped. ${RESUME}`;
  return code === 'budget_spent' ? `Paused. ${message}` : `Paused. ${message} ${RESUME}`;
}

function printSummary(folder: Folder, out: string, pause: EntrawlError | undefined, format: Format): void {
  const { counts, pending, accounts } = folder;
  const paused = pause && { code: pause.code, message: pause.message };
  if (format === 'json') printJson({ ...counts, pending, ...accounts.spent, paused });
  note(`${standing(folder)}. Results are in ${join(out, FILES.results)}.`);
  if (pause) printWarnings([{ message: reasonFor(pause) }]);
  else if (counts.failed > folder.list.bad.count) note('To run the failed jobs again, add --retry-failed.');
  if (pause || counts.failed + counts.partial > 0) process.exitCode = EXIT.partial;
}

/** Returns what paused the crawl. A fault of the disk or of the user's is no pause, and is thrown. */
async function follow(
  run: Run,
  status: StatusLine,
  print: (line: CrawlLine) => void,
): Promise<EntrawlError | undefined> {
  const stopShowing = showProgress(run.folder, status);
  try {
    for await (const line of run.lines()) print(line);
    return undefined;
  } catch (thrown) {
    const error = asEntrawlError(thrown);
    if (!isInputError(error) && !['storage_failed', 'internal'].includes(error.code)) return error;
    status.clear();
    note(`${standing(run.folder)}. Once the fault is mended, the same command goes on.`);
    throw error;
  } finally {
    stopShowing();
  }
}

async function estimate(run: Run, format: Format, print: (line: CrawlLine) => void): Promise<void> {
  const estimator = new Estimator();
  for await (const line of run.lines()) {
    print(line);
    estimator.add(line);
  }
  estimator.print(run.folder, format);
}

export async function runCrawl(jobs: string, options: CrawlOptions, exports: string[], format: Format): Promise<void> {
  checkExports(exports, jobs);
  await watched(async ({ signal }, status) => {
    const onWarning = (warning: Pick<Warning, 'message'>): void => {
      status.clear();
      printWarnings([warning]);
    };
    const onProgress = (progress: Progress): void => {
      if (progress.type === 'build') status.onProgress(progress);
    };
    const run = await openRun(jobs, { ...options, signal, onProgress, onWarning });
    const print = linePrinter(format, onWarning);
    status.clear();
    if (run.dryRun) return estimate(run, format, print).finally(run.close);
    const pause = await follow(run, status, print).finally(run.close);
    printSummary(run.folder, options.out, pause, format);
    if (exports.length > 0 && !signal.aborted) await runExport(options.out, exports);
  }).finally(() => {
    if (jobs === STDIN) process.stdin.destroy();
  });
}

import type { ClientOptions } from '../../config/options/client.js';
import { type Case, readCases } from '../../evaluate/cases.js';
import { type Account, Runner } from '../../evaluate/runner.js';
import type { Estimate, Warning } from '../../model/report.js';
import { plural } from '../../text/figures.js';
import type { SharedFlags } from '../commands/learning.js';
import { EXIT } from '../exit.js';
import type { Format } from '../flags.js';
import { printJson, printRows } from '../output.js';
import { watched } from '../run.js';
import { dollars, note, printWarnings } from '../terminal.js';

const FAILURES_SHOWN = 10;

/**
 * Reads the cases, and runs searches on them that Ctrl-C cancels and a progress bar follows. They give back the rest of
 * the command, which runs once the bar is gone and Ctrl-C ends the process again.
 */
export async function withCases(
  flags: SharedFlags,
  options: ClientOptions,
  work: (runner: Runner, cases: Case[]) => Promise<() => void>,
): Promise<void> {
  const finish = await watched(async ({ signal }, status) => {
    const runner = await Runner.open({
      ...options,
      signal,
      onProgress: (progress) => progress.type === 'build' && status.onProgress(progress),
    });
    runner.onCase = (done, total) => status.show(`case ${done + 1} of ${total}`, done / total);
    try {
      const { nameField } = runner.client.settings.forJob('reverse');
      const onWarning = (warning: Warning): void => runner.warn([warning]);
      return await work(runner, await readCases(flags.cases!, { job: flags.job, nameField, onWarning }));
    } finally {
      await runner.client.close();
    }
  });
  finish();
}

/** Says on stderr what was spent and what went wrong. A case that failed makes the exit code 3. */
export function printAccount({ complete, failed, warnings, usage }: Account): void {
  const failures = failed.slice(0, FAILURES_SHOWN).map(({ id, message }) => `Case ${id} is left out: ${message}`);
  const unshown = failed.length - failures.length;
  if (unshown > 0) failures.push(`${plural(unshown, 'more case')} failed; --format json lists them all.`);
  printWarnings([...failures.map((message) => ({ message })), ...warnings]);
  note(`Sent ${plural(usage.calls, 'call')} for ${dollars(usage.cost)}, and reused ${usage.cached}.`);
  if (!complete) process.exitCode = EXIT.partial;
}

export function printEstimate(format: Format, estimate: Estimate, account: Account): void {
  if (format === 'json') printJson({ estimate, ...account });
  else
    printRows(format, [{ ...estimate, cost: Number(estimate.cost.toFixed(6)), seconds: Math.ceil(estimate.seconds) }]);
  printAccount(account);
  note(`Dry run: at most ${plural(estimate.calls, 'call')} and ${dollars(estimate.cost)}.`);
}

import type { Folder } from '../../crawl/folder/folder.js';
import type { CrawlLine } from '../../crawl/types.js';
import { roundDollars } from '../../fetch/budget.js';
import { plural } from '../../text/figures.js';
import type { Format } from '../flags.js';
import { printJson } from '../output.js';
import { dollars, note } from '../terminal.js';
import { duration } from './progress.js';

/** Adds up a dry run's plans. */
export class Estimator {
  private readonly sums = { jobs: 0, badRows: 0, calls: 0, cost: 0, seconds: 0 };

  add(line: CrawlLine): void {
    this.sums[line.error ? 'badRows' : 'jobs']++;
    if (line.error || !line.estimate) return;
    for (const name of ['calls', 'cost', 'seconds'] as const) this.sums[name] += line.estimate[name];
  }

  print({ accounts }: Folder, format: Format): void {
    const { jobs, badRows, calls, seconds } = this.sums;
    const cost = roundDollars(this.sums.cost);
    const bad = badRows > 0 ? ` and ${plural(badRows, 'bad row')}` : '';
    const time = seconds > 0 ? `which take ${duration(seconds)} at the rate limit` : 'with no rate limit to add time';
    const sentence = `${plural(jobs, 'job')} to run${bad}: at most ${plural(calls, 'call')} and ${dollars(cost)}, ${time}.`;
    if (format === 'json') printJson({ jobs, badRows, calls, cost, seconds: Math.ceil(seconds) });
    else if (format === 'table') process.stdout.write(`${sentence}\n`);
    else note(sentence);
    const covered = Math.floor((accounts.affords(cost / calls) / calls) * jobs);
    if (covered < jobs) {
      note(`The budget is sure to cover about ${plural(covered, 'job')}. To reach more, lower --max-calls.`);
    }
    note('Dry run: nothing was sent or written.');
  }
}

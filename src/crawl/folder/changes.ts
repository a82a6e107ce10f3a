import { EntrawlError } from '../../model/errors.js';
import { quoted } from '../../text/escape.js';
import { subjectOf } from '../input/jobs.js';
import type { CrawlOptions } from '../options.js';
import type { CrawlJob, Warn } from '../types.js';
import type { Database } from './database.js';

/** Lines of results.jsonl whose row has changed, or is gone. */
const STALE = `finished WHERE id NOT IN (SELECT id FROM input)
  OR id IN (SELECT id FROM input JOIN jobs USING (id) WHERE input.digest <> jobs.digest)`;
const PAID_FOR = `(SELECT * FROM ${STALE}) WHERE status <> 'failed'`;
const WAY_ON = 'Undo that, name a new --out folder, or add --redo';

function inputChange(database: Database, out: string): EntrawlError | undefined {
  const first = database.get<{ id: string }>(`SELECT id FROM ${PAID_FOR} ORDER BY start LIMIT 1`);
  if (!first) return undefined;
  const others = database.count(PAID_FOR) - 1;
  const was = database.get<{ job: string }>('SELECT job FROM jobs WHERE id = ?', first.id);
  const job: CrawlJob | undefined = was && JSON.parse(was.job);
  const which = quoted(first.id) + (job ? ` (${quoted(subjectOf(job))}, then on line ${job.line})` : '');
  const message = `The input has changed since ${out} was written: the finished job ${which} is different or gone${others > 0 ? `, with ${others} more` : ''}. ${WAY_ON} to bring the results in line with it.`;
  return new EntrawlError('invalid_input', message);
}

function settingsChange(changed: readonly string[], out: string): EntrawlError {
  const message = `Settings have changed since ${out} was written: ${changed.join(', ')}. ${WAY_ON} to run every job again; stored replies cost nothing.`;
  return new EntrawlError('invalid_option', message);
}

/**
 * Takes the jobs that must run again out of the `finished` table. An error line is dropped freely, as when its row was
 * mended, but a result only with `redo`. `changed` lists the settings that differ.
 */
export function reconcile(database: Database, changed: readonly string[], options: CrawlOptions, warn: Warn): void {
  const { out, redo } = options;
  if (changed.length > 0) {
    if (!redo && database.count("finished WHERE status <> 'failed'") > 0) throw settingsChange(changed, out);
    database.run('DELETE FROM finished');
  }
  const refusal = redo ? undefined : inputChange(database, out);
  if (refusal) throw refusal;
  database.run(`DELETE FROM ${STALE}`);
  if (database.count('jobs') === 0) return;
  const counts = {
    new: database.count('input WHERE id NOT IN (SELECT id FROM jobs)'),
    different: database.count('input JOIN jobs USING (id) WHERE input.digest <> jobs.digest'),
    gone: database.count('jobs WHERE id NOT IN (SELECT id FROM input)'),
  };
  const told = Object.entries(counts).flatMap(([what, count]) => (count > 0 ? `${count} ${what}` : []));
  if (told.length > 0) warn('input_changed', `The input has changed since the last run. Rows: ${told.join(', ')}.`);
}

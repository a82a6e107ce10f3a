import { randomUUID } from 'node:crypto';
import { makeFolder } from '../../files/folder.js';
import { EntrawlError } from '../../model/errors.js';
import { JobReader } from '../input/jobs.js';
import type { Input } from '../input/rows.js';
import type { Setup } from '../setup.js';
import type { CrawlJob, CrawlLine, Ending } from '../types.js';
import { Accounts } from './accounts.js';
import { reconcile } from './changes.js';
import { Database, lockFolder } from './database.js';
import { JobList } from './job-list.js';
import { type Manifest, readManifest, writeManifest } from './manifest.js';
import { Results, type Status, statusOf } from './results.js';
import { changedSettings, type Fingerprint } from './settings.js';
import { onlyNew, rememberEarlier } from './since.js';

/** A crawl's folder for the length of one run. A dry run only reads it. */
export class Folder {
  id: string = randomUUID();
  accounts!: Accounts;
  /** How many jobs have a line. */
  readonly counts: Record<Status, number> = { done: 0, partial: 0, failed: 0 };
  /** How many of the pending jobs had failed. */
  retried = 0;
  /** False until the last row has been read. */
  hasAllRows = false;
  readonly list: JobList;
  readonly results: Results;
  private readonly setup: Setup;
  private readonly input: Input;
  private readonly reader: JobReader;
  private readonly database: Database;
  private unlock?: () => void;

  constructor(setup: Setup, input: Input) {
    const { out, job, template } = setup.options;
    this.setup = setup;
    this.input = input;
    this.reader = new JobReader(input.name, { ...setup.naming, job, template }, setup.warn);
    this.database = new Database(out);
    this.list = new JobList(this.database, this.reader);
    this.results = new Results(out, this.database);
  }

  get pending(): number {
    const { done, partial, failed } = this.counts;
    return this.list.size - done - partial - failed;
  }

  /** Nothing is written until the input and the settings have been found to fit what the folder holds. */
  async open(settings: Fingerprint): Promise<void> {
    const { options, dryRun } = this.setup;
    const { out } = options;
    const isNew = !readManifest(out);
    if (!isNew && !dryRun) this.unlock = lockFolder(out);
    if (!isNew || dryRun || !this.input.isLive) await this.readAllRows();
    if (isNew && !dryRun) {
      makeFolder(out);
      this.unlock = lockFolder(out);
      if (!readManifest(out)) await writeManifest(out, { id: this.id, input: this.input.place, settings });
    }
    const manifest = readManifest(out);
    this.id = manifest?.id ?? this.id;
    this.database.attach(dryRun ? 'read' : 'write');
    const { totalCalls = manifest?.budget?.totalCalls, totalCost = manifest?.budget?.totalCost } = options;
    const budget = { totalCalls, totalCost };
    this.accounts = new Accounts(this.database, budget);
    this.findFinished(changedSettings(manifest?.settings ?? settings, settings, [...this.list.kinds]));
    if (!dryRun) await this.prepare({ id: this.id, input: this.input.place, settings, budget });
  }

  /** The jobs that have no line yet. Those of a live input come as its rows do. */
  async *pendingJobs(): AsyncGenerator<CrawlJob, void> {
    yield* this.list.pending();
    for await (const rows of this.input.batches) {
      const known = this.list.size;
      this.list.add(rows);
      this.list.keep(known);
      yield* this.list.pending(known);
    }
    this.hasAllRows = true;
  }

  lineOf({ id, line, fault }: CrawlJob, ending: Ending): CrawlLine {
    if (ending.error) return { id, error: fault ?? this.reader.faultAt(line, ending.error) };
    return { id, ...ending };
  }

  readonly record = (job: CrawlJob, ending: Ending): CrawlLine => {
    const whole = this.lineOf(job, ending);
    const line = this.setup.options.since === undefined ? whole : onlyNew(this.database, whole);
    this.results.append(line);
    this.counts[statusOf(line)]++;
    return line;
  };

  close(): void {
    // A live input may be waiting for its next row, and cannot be waited for.
    this.input.batches.return().catch(() => {});
    try {
      this.results.close();
    } finally {
      this.database.close();
      this.unlock?.();
    }
  }

  private async readAllRows(): Promise<void> {
    const { list, input, setup } = this;
    for await (const rows of input.batches) {
      list.add(rows);
      setup.options.onProgress?.({ type: 'build', label: 'Reading jobs', done: list.size });
    }
    setup.options.onProgress?.({ type: 'build', label: 'Reading jobs', done: list.size, total: list.size });
    this.hasAllRows = true;
    const { count, first } = list.bad;
    if (first && count === list.size) {
      throw new EntrawlError(first.code, `${first.message}${count > 1 ? ' No other row is a job either.' : ''}`);
    }
    if (list.size === 0) setup.warn('no_jobs', `There are no rows in ${input.name}.`);
  }

  private findFinished(changed: readonly string[]): void {
    const { database, setup } = this;
    const damaged = this.results.index();
    reconcile(database, changed, setup.options, setup.warn);
    if (damaged > 0) setup.warn('results_damaged', `Damaged or repeated lines dropped from the results: ${damaged}.`);
    if (setup.options.retryFailed) this.retried = database.run('DELETE FROM finished WHERE retry');
    const sql = 'SELECT status, count(*) AS count FROM finished GROUP BY status';
    for (const { status, count } of database.all<{ status: Status; count: number }>(sql)) this.counts[status] = count;
  }

  /** Stale lines go first: a kill after that leaves their jobs pending, under the old record or the new. */
  private async prepare(manifest: Manifest): Promise<void> {
    const { out, since } = this.setup.options;
    await this.results.openToAppend();
    this.list.keep();
    await writeManifest(out, manifest);
    if (since !== undefined) await rememberEarlier(this.database, since);
  }
}

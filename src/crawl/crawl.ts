import { JOBS } from '../config/options/client.js';
import { capabilitiesOf } from '../fetch/capabilities.js';
import { max } from '../model/collections.js';
import { asEntrawlError, EntrawlError, throwIfAborted } from '../model/errors.js';
import type { Capabilities } from '../model/provider.js';
import { storageFault } from './folder/database.js';
import { Folder } from './folder/folder.js';
import { fingerprintOf } from './folder/settings.js';
import { openInput } from './input/rows.js';
import { CRAWL_DEFAULTS, type CrawlOptions } from './options.js';
import { Allowance } from './run/allowance.js';
import { Doubts } from './run/doubts.js';
import { openLocalRunner } from './run/local.js';
import type { Performer, Runner } from './run/performer.js';
import { Scheduler } from './run/scheduler.js';
import { type Setup, setUp } from './setup.js';
import type { CrawlJobs, CrawlLine } from './types.js';

/** One run of a crawl, with its folder open. */
export interface Run {
  folder: Folder;
  dryRun: boolean;
  /** The lines of the pending jobs. Throws what pauses the crawl. A dry run gives plans, and writes none. */
  lines(): AsyncGenerator<CrawlLine, void>;
  close(): Promise<void>;
}

function termsOf({ client }: Performer): (Capabilities & { name: string })[] {
  return client.providers.map((provider) => ({
    ...capabilitiesOf(provider, client.settings.client),
    name: provider.name,
  }));
}

async function* planned({ options }: Setup, folder: Folder, { perform }: Performer): AsyncGenerator<CrawlLine, void> {
  for await (const job of folder.pendingJobs()) {
    throwIfAborted(options.signal);
    const { ending, trouble } = job.fault ? { ending: { error: job.fault } } : await perform(job.work);
    if (trouble) throw new EntrawlError(trouble.code, trouble.message);
    yield folder.lineOf(job, ending);
  }
}

function schedulerFor({ options, warn }: Setup, folder: Folder, local: Performer, runner: Runner): Scheduler {
  const { signal, queue, retryFailed, maxWait = CRAWL_DEFAULTS.maxWait } = options;
  const { concurrency = CRAWL_DEFAULTS[queue ? 'queuedConcurrency' : 'concurrency'] } = options;
  const { counts, retried, pending, accounts, record } = folder;
  const retrying = retryFailed ? (retried > 0 && retried === pending ? 'all' : 'some') : undefined;
  const doubts = new Doubts({ maxWaitMs: maxWait * 1000, isProven: counts.done + counts.partial > 0, retrying }, warn);
  const maxCalls = max(JOBS.map((job) => local.client.settings.forJob(job).maxCalls));
  const allowance = new Allowance(accounts, max(termsOf(local).map(({ price }) => price)), maxCalls);
  return new Scheduler({ jobs: folder.pendingJobs(), runner, doubts, allowance, concurrency, signal, record });
}

function warnOfTerms({ options, warn }: Setup, local: Performer): void {
  const terms = termsOf(local);
  for (const { name, restriction } of terms) {
    if (restriction) warn('restricted_terms', `A crawl stores results from ${name}. ${restriction}`);
  }
  if (options.totalCost !== undefined && local.client.providers.length > 0 && terms.every(({ price }) => price === 0)) {
    warn('no_price', 'No provider has a price, so --total-cost limits nothing. Set one, or use --total-calls.');
  }
}

export async function openRun(jobs: CrawlJobs, options: CrawlOptions): Promise<Run> {
  const setup = await setUp(options);
  const { dryRun } = setup;
  const folder = new Folder(setup, openInput(jobs, setup.reading));
  const runners: Runner[] = [];
  const close = async (): Promise<void> => {
    try {
      for (const runner of runners) await runner.close();
    } finally {
      folder.close();
    }
  };
  try {
    // A coordinator sends nothing itself, so it needs no keys.
    const client = options.queue ? { ...setup.client, dryRun: true } : setup.client;
    const local = await openLocalRunner(client, () => folder.accounts);
    runners.push(local);
    if (options.queue && !dryRun) {
      runners.push(await (await import('./queue/coordinator.js')).openCoordinator(setup, local.client, folder));
    }
    await folder.open(await fingerprintOf(local.client, options));
    warnOfTerms(setup, local);
    const lines = dryRun
      ? () => planned(setup, folder, local)
      : () => schedulerFor(setup, folder, local, runners.at(-1)!).lines();
    return { folder, dryRun, lines, close };
  } catch (error) {
    await close();
    throw storageFault(options.out, error);
  }
}

export async function* crawlLines(jobs: CrawlJobs, options: CrawlOptions): AsyncGenerator<CrawlLine, void> {
  let run: Run | undefined;
  try {
    run = await openRun(jobs, options);
    if (!run.dryRun) yield* run.folder.results.lines();
    yield* run.lines();
  } catch (error) {
    throw asEntrawlError(error);
  } finally {
    await run?.close();
  }
}

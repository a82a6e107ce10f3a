import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { ClientOptions } from '../../config/options/client.js';
import { loadSettings } from '../../config/settings.js';
import type { FetchHooks } from '../../fetch/hooks.js';
import { entryOf } from '../../model/collections.js';
import { EntrawlError } from '../../model/errors.js';
import { CRAWL_DEFAULTS } from '../options.js';
import { failed, type Outcome, openPerformer, type Performer } from '../run/performer.js';
import type { Warn } from '../types.js';
import { Board, type Ticket } from './board.js';
import { type Brief, workerOptions } from './brief.js';
import { sharedPace } from './pace.js';
import { connect, PREFIX, QUEUE_NAME, queueFault } from './redis.js';

interface WorkerSetup {
  queue: string;
  concurrency?: number;
  /** This machine's config file and cache. */
  own: ClientOptions;
  signal: AbortSignal;
  warn: Warn;
  onReady(): void;
}

/** A dead worker's jobs are taken over when their locks have lapsed, and the next check has seen that. */
const TAKEOVER = { lockDuration: 10_000, lockRenewTime: 2000, stalledInterval: 3000, maxStalledCount: 1000 };
/** A job that has outlived this many workers is taken to be what kills them. */
const MOST_TAKEOVERS = 5;
/** How long a stopping worker waits for its jobs. Any still running then are taken over. */
const GRACE_MS = 10_000;

/** Runs tickets, with a client for each lease that has any. */
class Desk {
  private readonly setup: WorkerSetup;
  private readonly redis: Redis;
  private readonly pace: ReturnType<typeof sharedPace>;
  private readonly leases = new Map<string, { performer: Promise<Performer>; running: number }>();

  constructor(setup: WorkerSetup, redis: Redis) {
    this.setup = setup;
    this.redis = redis;
    this.pace = sharedPace(redis);
  }

  /** Rejects, so that the job is tried again, only when Redis has failed. */
  async handle({ data: ticket, stalledCounter }: Job<Ticket>): Promise<void> {
    const board = new Board(this.redis, ticket.crawl);
    const brief = await board.brief(ticket.lease);
    if (!brief) return;
    const outcome =
      stalledCounter < MOST_TAKEOVERS
        ? await this.perform(ticket, board, brief)
        : failed(new EntrawlError('internal', `${MOST_TAKEOVERS} workers died while running this job.`));
    if (outcome.trouble?.code === 'queue_unavailable') throw new Error(outcome.trouble.message);
    await board.post(ticket, outcome);
  }

  /** Closes every client, or the idle ones. */
  async clear(which: 'all' | 'idle'): Promise<void> {
    const closing = [...this.leases].filter(([, { running }]) => which === 'all' || running === 0);
    for (const [lease] of closing) this.leases.delete(lease);
    await Promise.allSettled(closing.map(async ([, { performer }]) => (await performer).client.close()));
  }

  private async perform({ lease, work }: Ticket, board: Board, brief: Brief): Promise<Outcome> {
    if (!this.leases.has(lease)) void this.clear('idle');
    const entry = entryOf(this.leases, lease, () => ({ performer: this.open(lease, board, brief), running: 0 }));
    entry.running++;
    const outcome = await entry.performer.then(({ perform }) => perform(work), failed);
    entry.running--;
    return outcome;
  }

  private async open(lease: string, board: Board, brief: Brief): Promise<Performer> {
    const { own, queue } = this.setup;
    const coded = (error: unknown): never => {
      throw queueFault(queue, error);
    };
    const hooks: FetchHooks = {
      pace: (...request) => this.pace.pace(...request).catch(coded),
      sent: this.pace.sent,
      ledger: {
        reserve: (price) => board.reserve(lease, price).catch(coded),
        refund: (unused) => board.refund(unused).catch(coded),
      },
      journal: {
        get: (key) => board.reply(key).catch(coded),
        set: (key, reply) => board.keepReply(key, reply).catch(coded),
      },
    };
    return openPerformer(await workerOptions(brief, own, queue), hooks);
  }
}

/** Runs the jobs of every crawl on the queue, until the signal aborts. */
export async function runWorker(setup: WorkerSetup): Promise<void> {
  const { queue, signal, warn, concurrency = CRAWL_DEFAULTS.concurrency } = setup;
  await loadSettings(setup.own);
  const redis = await connect(queue);
  let isConnected = true;
  redis.on('reconnecting', () => {
    if (isConnected) warn('waiting', `${queueFault(queue, 'connection lost').message} Waiting for it.`);
    isConnected = false;
  });
  redis.on('ready', () => {
    isConnected = true;
    setup.onReady();
  });
  const desk = new Desk(setup, redis);
  // BullMQ's own connection has no deadlines, since it waits for jobs.
  const connection = redis.duplicate({ commandTimeout: undefined, autoResendUnfulfilledCommands: true });
  connection.on('error', () => {});
  const options = { connection, prefix: PREFIX, concurrency, runRetryDelay: 1000, ...TAKEOVER };
  const worker = new Worker<Ticket>(QUEUE_NAME, (job) => desk.handle(job), options).on('error', () => {});
  setup.onReady();
  if (!signal.aborted) await once(signal, 'abort');
  await Promise.race([worker.close(!isConnected), sleep(isConnected ? GRACE_MS : 0, undefined, { ref: false })]);
  redis.disconnect();
  connection.disconnect();
  await desk.clear('all');
}

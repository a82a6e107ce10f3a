import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import type { OpenClient } from '../../client/client.js';
import { withDeadline } from '../../fetch/waiting.js';
import { abortedError, EntrawlError } from '../../model/errors.js';
import type { Folder } from '../folder/folder.js';
import { CRAWL_DEFAULTS } from '../options.js';
import type { Outcome, Runner } from '../run/performer.js';
import type { Setup } from '../setup.js';
import type { Work } from '../types.js';
import { Board, type Ticket } from './board.js';
import { type Brief, briefOf } from './brief.js';
import { connect, PREFIX, QUEUE_NAME, queueFault } from './redis.js';

interface Errand {
  work: Work;
  /** The lease under which it is in the queue. */
  lease?: string;
  resolve(outcome: Outcome): void;
  reject(reason: unknown): void;
}

const POLL_MS = 25;
const RETRY_MS = 500;
/** How long a silence lasts before the workers are counted, and how long BullMQ may take to answer. */
const QUIET_MS = 5000;
const SEEDED_AT_ONCE = 200;
/** A worker gives a job back only when it loses Redis. */
const JOB_OPTIONS = { attempts: 1000, backoff: 1000, removeOnComplete: true, removeOnFail: true };

/** Hands jobs to workers. After any break it takes a new lease and hands them all out again; replies are kept. */
class Coordinator implements Runner {
  private readonly setup: Setup;
  private readonly folder: Folder;
  private readonly brief: Brief;
  private readonly redis: Redis;
  private readonly queue: Queue<Ticket>;
  private readonly errands = new Map<number, Errand>();
  private numbered = 0;
  private lease?: string;
  private state: 'open' | 'stopped' | 'closed' = 'open';
  private polling?: Promise<void>;
  private needsReplies = true;
  private heardAt = 0;
  /** What is being waited out, and since when. */
  private lack?: { of: 'redis' | 'workers'; since: number };

  constructor(setup: Setup, folder: Folder, brief: Brief, redis: Redis) {
    this.setup = setup;
    this.folder = folder;
    this.brief = brief;
    this.redis = redis;
    this.queue = new Queue<Ticket>(QUEUE_NAME, { connection: redis, prefix: PREFIX, defaultJobOptions: JOB_OPTIONS });
    this.queue.on('error', () => {});
  }

  run(work: Work): Promise<Outcome> {
    const outcome = new Promise<Outcome>((resolve, reject) => {
      this.errands.set(++this.numbered, { work, resolve, reject });
    });
    this.polling ??= this.poll();
    return outcome;
  }

  stop(): void {
    this.state = 'stopped';
    if (this.polling !== undefined) this.board.shut().catch(() => {});
  }

  /** What cannot be fetched from Redis now stays there for the next run. */
  async close(): Promise<void> {
    this.state = 'closed';
    this.rejectAll(abortedError());
    if (this.redis.status !== 'ready') this.redis.disconnect();
    await this.polling?.then(() => this.takeHome()).catch(() => {});
    this.redis.disconnect();
  }

  private get board(): Board {
    return new Board(this.redis, this.folder.id);
  }

  private async poll(): Promise<void> {
    this.heardAt = Date.now();
    while (this.state !== 'closed') {
      try {
        await this.exchange();
        if (this.lack?.of === 'redis') this.lack = undefined;
        await this.countWorkers();
      } catch (error) {
        this.lease = undefined;
        if (error instanceof EntrawlError && error.code === 'storage_failed') this.rejectAll(error);
        else if (this.state === 'open') this.endure('redis', queueFault(this.setup.options.queue!, error));
      }
      await sleep(this.lease ? POLL_MS : RETRY_MS);
    }
  }

  private async exchange(): Promise<void> {
    if (this.state === 'open') await this.handOut(this.lease ?? (await this.takeLease()));
    const { lease, spent, outcomes } = await this.board.collect();
    if (lease !== this.lease) {
      // Redis has lost its data.
      this.lease = undefined;
      this.needsReplies = true;
      return;
    }
    this.folder.accounts.follow(spent);
    for (const [number, outcome] of outcomes) {
      this.errands.get(number)?.resolve(outcome);
      this.errands.delete(number);
      this.heardAt = Date.now();
      this.lack = undefined;
    }
  }

  private async takeLease(): Promise<string> {
    const { board, folder } = this;
    const sending: Promise<void>[] = [];
    for (const { key, reply } of this.needsReplies ? folder.accounts.replies() : []) {
      if (sending.push(board.keepReply(key, reply)) === SEEDED_AT_ONCE) await Promise.all(sending.splice(0));
    }
    await Promise.all(sending);
    this.needsReplies = false;
    const lease = randomUUID();
    await board.publish(lease, this.brief, folder.accounts.spent, folder.accounts.limits);
    this.lease = lease;
    return lease;
  }

  private async handOut(lease: string): Promise<void> {
    const due = [...this.errands].filter(([, errand]) => errand.lease !== lease);
    // The crawl may have stopped while the lease was being taken.
    if (due.length === 0 || this.state !== 'open') return;
    const crawl = this.folder.id;
    const jobs = due.map(([number, { work }]) => ({ name: work.job, data: { crawl, lease, number, work } }));
    await this.bounded(() => this.queue.addBulk(jobs));
    for (const [, errand] of due) errand.lease = lease;
  }

  private async countWorkers(): Promise<void> {
    if (this.errands.size === 0) this.heardAt = Date.now();
    if (Date.now() - this.heardAt < QUIET_MS) return;
    this.heardAt = Date.now();
    const message = 'No worker is on this queue. Start one with "entrawl worker --queue URL".';
    if ((await this.bounded(() => this.queue.getWorkersCount())) > 0) this.lack = undefined;
    else this.endure('workers', new EntrawlError('queue_unavailable', message));
  }

  private endure(of: 'redis' | 'workers', fault: EntrawlError): void {
    const { maxWait = CRAWL_DEFAULTS.maxWait } = this.setup.options;
    if (this.lack?.of !== of) {
      this.lack = { of, since: Date.now() };
      this.setup.warn('waiting', `${fault.message} Waiting up to ${maxWait} s.`);
    }
    if (Date.now() - this.lack.since >= maxWait * 1000) this.rejectAll(fault);
  }

  private rejectAll(reason: unknown): void {
    for (const { reject } of this.errands.values()) reject(reason);
    this.errands.clear();
  }

  /** Moves the spend and the replies to the folder, so that the next run may be with or without a queue. */
  private async takeHome(): Promise<void> {
    const { board, folder } = this;
    await board.shut();
    const { lease, spent } = await board.collect();
    if (lease === this.lease) folder.accounts.follow(spent);
    for await (const [key, reply] of board.replies()) folder.accounts.keepReply(key, reply);
    if (lease === this.lease) await board.remove();
  }

  private bounded<Value>(command: () => Promise<Value>): Promise<Value> {
    return withDeadline(QUIET_MS, new AbortController().signal, command).catch((error: unknown) => {
      throw error instanceof EntrawlError ? new Error('no answer') : error;
    });
  }
}

export async function openCoordinator(setup: Setup, client: OpenClient, folder: Folder): Promise<Runner> {
  const brief = briefOf(client);
  return new Coordinator(setup, folder, brief, await connect(setup.options.queue!, { enableOfflineQueue: false }));
}

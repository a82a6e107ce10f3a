import { setImmediate as nextTurnOfLoop } from 'node:timers/promises';
import { abortedError, EntrawlError } from '../../model/errors.js';
import type { CrawlJob, CrawlLine, Ending } from '../types.js';
import type { Allowance } from './allowance.js';
import type { Doubts, Turn } from './doubts.js';
import { mayPass, type Runner } from './performer.js';

interface Schedule {
  jobs: AsyncIterator<CrawlJob>;
  runner: Runner;
  doubts: Doubts;
  allowance: Allowance;
  concurrency: number;
  signal?: AbortSignal;
  /** Writes a job's line. */
  record(job: CrawlJob, ending: Ending): CrawlLine;
}

/** When a run stops, replies that are on their way have been paid for, and get this long to arrive. */
const GRACE_MS = 3000;
const LONGEST_NAP_MS = 60_000;

/** Keeps jobs running until all have a line, or something pauses the crawl. */
export class Scheduler {
  private readonly schedule: Schedule;
  private readonly recorded: CrawlLine[] = [];
  private running = 0;
  private next?: CrawlJob;
  private input: 'idle' | 'reading' | 'ended' = 'idle';
  private halt?: { reason: unknown };
  private isOver = false;
  private wake = (): void => {};

  constructor(schedule: Schedule) {
    this.schedule = schedule;
  }

  /** No job starts while the caller holds a line, so a slow reader slows the crawl and nothing piles up. */
  async *lines(): AsyncGenerator<CrawlLine, void> {
    const { signal, doubts } = this.schedule;
    const abort = (): void => this.stop(abortedError());
    signal?.addEventListener('abort', abort);
    if (signal?.aborted) abort();
    try {
      while (!this.halt) {
        // Read first: a wait that ends between the two looks would leave nothing to end the nap.
        const { waitMs } = doubts;
        if (this.recorded.length > 0) yield this.recorded.shift()!;
        else if (this.atEnd && this.running === 0 && doubts.isEmpty) return;
        else if (!this.startOne() && !this.halt) await this.nap(waitMs || LONGEST_NAP_MS);
      }
    } finally {
      signal?.removeEventListener('abort', abort);
      await this.windDown();
    }
    yield* this.recorded;
    throw this.halt.reason;
  }

  private get atEnd(): boolean {
    return this.input === 'ended' && !this.next;
  }

  private startOne(): boolean {
    const { doubts, allowance, concurrency } = this.schedule;
    if (!this.next && this.input === 'idle') void this.read();
    const isIdle = this.running === 0;
    const fault = isIdle && (this.next || this.atEnd) ? doubts.review(this.atEnd) : undefined;
    if (fault) this.stop(new EntrawlError(fault.code, fault.message));
    const hasRoom = this.running < concurrency && allowance.hasRoomBeside(this.running);
    if (fault || doubts.waitMs > 0 || !hasRoom) return false;
    let turn = doubts.nextTurn(isIdle && this.atEnd);
    if (!turn && this.next && (isIdle || !doubts.isOutage)) {
      turn = doubts.firstTurn(this.next);
      this.next = undefined;
    }
    if (turn) void this.take(turn);
    return turn !== undefined;
  }

  private async read(): Promise<void> {
    this.input = 'reading';
    try {
      const { done, value } = await this.schedule.jobs.next();
      this.input = done ? 'ended' : 'idle';
      this.next = value;
    } catch (error) {
      this.stop(error);
    }
    this.wake();
  }

  private async take(turn: Turn): Promise<void> {
    const { runner, doubts, allowance, record } = this.schedule;
    const { job } = turn;
    this.running++;
    try {
      // Jobs on a local index never wait for anything, and Ctrl-C would go unheard.
      await nextTurnOfLoop();
      const outcome = job.fault ? { ending: { error: job.fault } } : await runner.run(job.work);
      const { ending, trouble } = outcome;
      if (trouble && !mayPass(trouble)) throw new EntrawlError(trouble.code, allowance.explain(trouble).message);
      allowance.learn(ending);
      if (!this.isOver && doubts.accepts(turn, outcome)) this.recorded.push(record(job, ending));
    } catch (error) {
      this.stop(error);
    }
    this.running--;
    this.wake();
  }

  private stop(reason: unknown): void {
    if (!this.halt) this.schedule.runner.stop();
    this.halt ??= { reason };
    this.wake();
  }

  private async windDown(): Promise<void> {
    this.stop(abortedError());
    const deadline = Date.now() + GRACE_MS;
    while (this.running > 0 && Date.now() < deadline) await this.nap(deadline - Date.now());
    this.isOver = true;
  }

  private nap(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms);
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}

import type { CrawlJob, Fault, Warn } from '../types.js';
import type { Outcome } from './performer.js';

/** A job's turn to run. Turns are numbered as they start. */
export interface Turn {
  job: CrawlJob;
  number: number;
  /** The number of the job's first turn. */
  first: number;
  /** `second`: the provider has answered since the job failed. `last`: whatever happens is recorded. */
  chance?: 'second' | 'last';
}

interface Patience {
  maxWaitMs: number;
  /** An earlier run had results, so the providers are known to be set up well. */
  isProven: boolean;
  /** `all` when only failed jobs are being retried; `some` when others are pending too. */
  retrying?: 'all' | 'some';
}

/** More failures in a row than this, at the very end of the input, are taken for an outage. */
const MOST_FAILED_IN_A_ROW = 3;

/**
 * Tells a job that fails from a provider that is down. A failed job is held back until a job started after that
 * failure gets an answer, and is then run again: only its second failure is its own.
 */
export class Doubts {
  private readonly patience: Patience;
  private readonly warn: Warn;
  private held: (Turn & { turnsAtFailure: number; trouble: Fault })[] = [];
  private readonly cleared: Omit<Turn, 'number'>[] = [];
  private turns = 0;
  /** The latest turn in which a provider answered; 0 if none has. */
  private lastAnswered = 0;
  private outage?: { trouble: Fault; since: number; until: number; turnsAtStart: number };

  constructor(patience: Patience, warn: Warn) {
    this.patience = patience;
    this.warn = warn;
  }

  get isEmpty(): boolean {
    return this.held.length + this.cleared.length === 0;
  }

  /** While it lasts, one job at a time tries the provider. */
  get isOutage(): boolean {
    return this.outage !== undefined;
  }

  get waitMs(): number {
    return Math.max(0, (this.outage?.until ?? 0) - Date.now());
  }

  firstTurn(job: CrawlJob): Turn {
    return { job, number: ++this.turns, first: this.turns };
  }

  /** The next job that is due another try. With `anyHeld`, one that is not due tries the provider. */
  nextTurn(anyHeld: boolean): Turn | undefined {
    const due = this.cleared.shift();
    const { job, first } = due ?? (anyHeld ? this.held.shift() : undefined) ?? {};
    return job && { job, first: first!, chance: due?.chance, number: ++this.turns };
  }

  /** Whether the outcome is the job's to keep. If not, the job is held. */
  accepts(turn: Turn, { ending, trouble, waitMs }: Outcome): boolean {
    if (!ending.error && ending.queries.some(({ status }) => status === 'ok')) this.answered(turn);
    if (!trouble) return true;
    const onlyRetrying = this.patience.retrying === 'all';
    if (waitMs && (this.lastAnswered > 0 || !onlyRetrying)) {
      const since = { since: Date.now(), turnsAtStart: this.turns, ...this.outage };
      const isNews = this.waitMs === 0;
      this.outage = { ...since, trouble, until: Date.now() + waitMs };
      if (isNews && !this.hopeless()) this.warn('waiting', `${trouble.message} Waiting ${Math.ceil(waitMs / 1000)} s.`);
    }
    if (onlyRetrying || turn.chance === 'last' || (turn.chance === 'second' && !waitMs)) return true;
    this.held.push({ ...turn, turnsAtFailure: this.turns, trouble });
    return false;
  }

  /** For when nothing is running: why the crawl should pause, if it should. `atEnd` says that no new job is left. */
  review(atEnd: boolean): Fault | undefined {
    const [oldest] = this.held;
    if (!atEnd || !oldest || this.cleared.length > 0) return this.hopeless();
    const { isProven, retrying } = this.patience;
    const inARow = this.held.filter(({ first }) => first > this.lastAnswered).length;
    const hasWorked = isProven || this.lastAnswered > 0;
    if (retrying || (hasWorked && inARow <= MOST_FAILED_IN_A_ROW)) {
      if (this.isTooLong) return oldest.trouble;
      for (const turn of this.held.splice(0)) this.cleared.push({ ...turn, chance: 'last' });
      return undefined;
    }
    return this.lastAnswered === 0 && !this.outage ? oldest.trouble : this.hopeless();
  }

  private get isTooLong(): boolean {
    return this.outage !== undefined && this.outage.until - this.outage.since > this.patience.maxWaitMs;
  }

  /** A provider that has not answered once is more likely set up wrongly than down, and the user is still there. */
  private hopeless(): Fault | undefined {
    const trouble = this.outage?.trouble;
    const neverAnswered = this.lastAnswered === 0 && trouble?.code !== 'rate_limited';
    const isLastRound = this.cleared[0]?.chance === 'last';
    return this.isTooLong || (neverAnswered && !isLastRound) ? trouble : undefined;
  }

  private answered({ number }: Turn): void {
    this.lastAnswered = Math.max(this.lastAnswered, number);
    if (this.outage && number > this.outage.turnsAtStart) this.outage = undefined;
    for (const turn of this.held) if (turn.turnsAtFailure < number) this.cleared.push({ ...turn, chance: 'second' });
    this.held = this.held.filter(({ turnsAtFailure }) => turnsAtFailure >= number);
  }
}

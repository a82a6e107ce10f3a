import pLimit from 'p-limit';
import { throwIfAborted } from '../../model/errors.js';
import { sleep } from '../waiting.js';

/** The network bunches requests a little, so they leave a little further apart than the rate asks. */
const MARGIN = 1.04;
/** A request this late does not delay those after it, or a busy process could never reach the rate. `MARGIN` covers it. */
const SLACK_MS = 25;
/** The spacing that being throttled adds: doubled each time, and eased by each success. */
const PENALTY = { firstMs: 100, mostMs: 2000, easing: 0.8 };

/** Spaces the starts of requests to one provider or host evenly, in the order asked. */
export class Pacer {
  private readonly queue = pLimit(1);
  private intervalMs: number;
  private penaltyMs = 0;
  private pausedUntil = 0;
  /** When the latest request was let go, and when the latest was written: connecting can come between the two. */
  private releasedAt = Number.NEGATIVE_INFINITY;
  private sentAt = Number.NEGATIVE_INFINITY;

  constructor(rate: number) {
    this.intervalMs = rate > 0 ? 1000 / rate : 0;
  }

  /** Resolves when the next request may start. */
  async turn(signal: AbortSignal): Promise<void> {
    if (this.gapMs === 0 && this.waitMs <= 0) return;
    await this.queue(async () => {
      while (this.waitMs > 0) await sleep(Math.min(this.waitMs, 60_000), signal);
      throwIfAborted(signal);
      this.releasedAt = this.slotAfter(this.releasedAt);
    });
  }

  readonly sent = (): void => {
    this.sentAt = this.slotAfter(this.sentAt);
  };

  pause(ms: number): void {
    this.pausedUntil = Math.max(this.pausedUntil, performance.now() + ms);
  }

  /** Keeps to a rate that the other side has stated, where that is the lower one. */
  limitTo(rate: number): void {
    this.intervalMs = Math.max(this.intervalMs, 1000 / rate);
  }

  /** There is no need to space requests further apart than the wait that was asked for. */
  slowDown(askedMs = PENALTY.mostMs): void {
    const doubled = 2 * Math.max(this.penaltyMs, this.intervalMs);
    this.penaltyMs = Math.min(Math.max(doubled, PENALTY.firstMs), askedMs, PENALTY.mostMs);
  }

  speedUp(): void {
    this.penaltyMs = this.penaltyMs > 1 ? this.penaltyMs * PENALTY.easing : 0;
  }

  private get gapMs(): number {
    return Math.max(this.intervalMs * MARGIN, this.penaltyMs);
  }

  private get waitMs(): number {
    return Math.max(Math.max(this.releasedAt, this.sentAt) + this.gapMs, this.pausedUntil) - performance.now();
  }

  /** The slot that a request takes now. An early one still takes the next, so a burst is paid back. */
  private slotAfter(previous: number): number {
    const [due, now] = [previous + this.gapMs, performance.now()];
    return now - due <= SLACK_MS ? due : now;
  }
}

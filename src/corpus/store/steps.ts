import { setImmediate } from 'node:timers/promises';
import { throwIfAborted } from '../../model/errors.js';
import type { Watch } from '../../model/report.js';

const BREATH_MS = 50;

/** Counts the steps of a long build. Now and then it reports, lets other work run, and heeds the signal. */
export class Steps {
  private done = 0;
  private lastBreath = Number.NEGATIVE_INFINITY;
  private readonly label: string;
  private readonly watch: Watch;
  private readonly total?: number;

  constructor(label: string, watch: Watch, total?: number) {
    this.label = label;
    this.watch = watch;
    this.total = total;
  }

  async step(): Promise<void> {
    await this.breathe();
    this.done++;
  }

  readonly breathe = async (): Promise<void> => {
    if (performance.now() - this.lastBreath < BREATH_MS) return;
    if (this.done !== this.total) this.report(this.total);
    await setImmediate();
    throwIfAborted(this.watch.signal);
    this.lastBreath = performance.now();
  };

  finish(): void {
    this.report(this.done);
    throwIfAborted(this.watch.signal);
  }

  private report(total: number | undefined): void {
    this.watch.onProgress?.({ type: 'build', label: this.label, done: this.done, total });
  }
}

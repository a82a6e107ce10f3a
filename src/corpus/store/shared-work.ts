import { entryOf } from '../../model/collections.js';

/** Does each piece of work once, however many calls want it at the same time. Work that fails is tried again when next wanted. */
export class SharedWork<Result> {
  private readonly started = new Map<string, Promise<Result>>();

  get(key: string, work: () => Promise<Result>): Promise<Result> {
    return entryOf(this.started, key, () =>
      work().catch((error: unknown) => {
        this.started.delete(key);
        throw error;
      }),
    );
  }

  /** Waits for all the work, and gives the results of what succeeded. */
  async settled(): Promise<Result[]> {
    const outcomes = await Promise.allSettled(this.started.values());
    return outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
  }
}

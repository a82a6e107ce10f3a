import { setMaxListeners } from 'node:events';
import { abortedError, asEntrawlError, EntrawlError, throwIfAborted } from '../model/errors.js';

/** A client's running calls. Each has one signal, which its caller and the client's closing both abort. */
export class Calls {
  private readonly closer = new AbortController();
  private readonly running = new Map<AbortController, Promise<unknown>>();

  get closing(): AbortSignal {
    return this.closer.signal;
  }

  /** Rejects as soon as the signal aborts, even while the work is waiting for something that others share. */
  async run<Result>(given: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    if (this.closing.aborted) throw new EntrawlError('closed', 'This client is closed. Create another.');
    throwIfAborted(given);
    const controller = new AbortController();
    const { signal } = controller;
    const abort = (): void => controller.abort();
    // A job has many requests waiting on its signal, and a crawl many jobs on its own.
    setMaxListeners(0, signal, ...(given ? [given] : []));
    given?.addEventListener('abort', abort);
    const aborted = new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(abortedError())));
    const working = work(signal).finally(() => this.running.delete(controller));
    this.running.set(controller, working);
    try {
      return await Promise.race([working, aborted]);
    } catch (error) {
      // A job that failed may have requests in flight, which must not go on spending.
      abort();
      throw asEntrawlError(error);
    } finally {
      given?.removeEventListener('abort', abort);
    }
  }

  async close(): Promise<void> {
    this.closer.abort();
    for (const controller of this.running.keys()) controller.abort();
    await Promise.allSettled(this.running.values());
  }
}

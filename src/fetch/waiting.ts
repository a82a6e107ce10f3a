import { abortedError, EntrawlError, throwIfAborted } from '../model/errors.js';

/** Settles as `work` does, or rejects as soon as the signal aborts, whether or not the work takes notice. */
export function untilAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(abortedError());
    if (signal.aborted) abort();
    else signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

export async function sleep(ms: number, signal: AbortSignal): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    const elapsed = new Promise((resolve) => {
      timer = setTimeout(resolve, Math.ceil(ms));
    });
    await untilAborted(elapsed, signal);
  } finally {
    clearTimeout(timer);
  }
}

export function timeoutError(ms: number): EntrawlError {
  return new EntrawlError('timeout', `No whole reply within ${ms} ms. Try again, or raise --timeout-ms.`);
}

/** Gives `work` a signal that the deadline also aborts, and rejects with `timeout` even if the work hangs on. */
export async function withDeadline<Value>(
  ms: number,
  signal: AbortSignal,
  work: (signal: AbortSignal) => Value | Promise<Value>,
): Promise<Value> {
  throwIfAborted(signal);
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const timer = setTimeout(abort, ms);
  signal.addEventListener('abort', abort);
  try {
    return await untilAborted(Promise.resolve(work(controller.signal)), controller.signal);
  } catch (error) {
    throwIfAborted(signal);
    throw controller.signal.aborted ? timeoutError(ms) : error;
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
  }
}

/** Like `Promise.all`, but a rejection waits for the rest, so that a reply already paid for is still stored. */
export async function allEnded<Value>(work: readonly (Value | Promise<Value>)[]): Promise<Value[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}

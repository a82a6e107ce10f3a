import type { Dispatcher } from 'undici';
import { abortedError } from '../../model/errors.js';
import { timeoutError } from '../waiting.js';
import { tooLargeError } from './body.js';

export interface RawReply {
  status: number;
  /** Lower-case names. */
  headers: Record<string, string>;
  bytes: Buffer;
}

export interface Bounds {
  signal: AbortSignal;
  timeoutMs: number;
  maxBytes: number;
  /** Hears when the request is written, which a new connection delays. */
  onSent(): void;
}

/**
 * One request and its whole reply, still compressed. It takes undici's events and no stream, so that the deadline and
 * the signal settle it by themselves, whatever state the connection is in. undici's own errors are passed on as they are.
 */
export function exchange(
  dispatcher: Dispatcher,
  request: Dispatcher.DispatchOptions,
  bounds: Bounds,
): Promise<RawReply> {
  const { signal, timeoutMs, maxBytes, onSent } = bounds;
  return new Promise((resolve, reject) => {
    const reply = { status: 0, headers: {} as RawReply['headers'] };
    const chunks: Buffer[] = [];
    let size = 0;
    let connection: Dispatcher.DispatchController | undefined;
    let failure: Error | undefined;

    const abort = (): void => fail(abortedError());
    const timer = setTimeout(() => fail(timeoutError(timeoutMs)), timeoutMs);
    function end(): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
    }
    function fail(error: Error): void {
      if (failure) return;
      failure = error;
      end();
      reject(error);
      connection?.abort(error);
    }

    if (signal.aborted) return abort();
    signal.addEventListener('abort', abort);
    dispatcher.dispatch(request, {
      onRequestStart(controller) {
        connection = controller;
        if (failure) controller.abort(failure);
        else onSent();
      },
      onResponseStart(_, status, headers) {
        reply.status = status;
        for (const [name, value] of Object.entries(headers)) reply.headers[name] = String(value);
        if (Number(headers['content-length']) > maxBytes) fail(tooLargeError(maxBytes));
      },
      onResponseData(_, chunk) {
        size += chunk.length;
        if (size > maxBytes) fail(tooLargeError(maxBytes));
        else chunks.push(chunk);
      },
      onResponseEnd() {
        end();
        resolve({ ...reply, bytes: Buffer.concat(chunks) });
      },
      onResponseError(_, error) {
        connection = undefined;
        fail(error);
      },
    });
  });
}

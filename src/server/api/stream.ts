import { streamSSE } from 'hono/streaming';
import { asEntrawlError } from '../../model/errors.js';
import type { Watch } from '../../model/report.js';
import { type Exchange, problemOf } from '../http.js';

export const EVENT_STREAM = 'text/event-stream';

/** Proxies close a connection that is silent for long, as one is while a provider asks for patience. */
const HEARTBEAT_MS = 15_000;

/** Answers with `progress` events, and then one `result` or one `error`. */
export function streamed(c: Exchange, work: (onProgress: Watch['onProgress']) => Promise<unknown>): Response {
  c.header('x-accel-buffering', 'no');
  return streamSSE(c, async (stream) => {
    const send = (event: string, data: unknown): Promise<unknown> =>
      stream.write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
    const heartbeat = setInterval(() => void stream.write(':\n\n'), HEARTBEAT_MS);
    try {
      await send('result', await work((progress) => void send('progress', progress)));
    } catch (thrown) {
      c.error = asEntrawlError(thrown);
      await send('error', problemOf(asEntrawlError(thrown)));
    } finally {
      clearInterval(heartbeat);
    }
  });
}

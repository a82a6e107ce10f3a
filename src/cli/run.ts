import { type OpenClient, openClient } from '../client/client.js';
import type { ClientOptions } from '../config/options/client.js';
import type { Watch } from '../model/report.js';
import { StatusLine } from './progress.js';

/** Runs work that Ctrl-C cancels and a status line follows. A second Ctrl-C ends the process at once. */
export async function watched<Result>(
  work: (watch: Required<Watch>, status: StatusLine) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const status = new StatusLine();
  process.once('SIGINT', abort).once('SIGTERM', abort);
  try {
    return await work({ signal: controller.signal, onProgress: status.onProgress }, status);
  } finally {
    status.clear();
    process.off('SIGINT', abort).off('SIGTERM', abort);
  }
}

/** The same, with a client that is closed afterwards. */
export function withClient<Result>(
  options: ClientOptions,
  work: (client: OpenClient, watch: Required<Watch>, status: StatusLine) => Promise<Result>,
): Promise<Result> {
  return watched(async (watch, status) => {
    const client = await openClient({ ...options, ...watch });
    try {
      return await work(client, watch, status);
    } finally {
      await client.close();
    }
  });
}

import type { ClientOptions } from '../../config/options/client.js';
import type { CrawlOptions } from '../../crawl/options.js';
import { runWorker } from '../../crawl/queue/worker.js';
import { EntrawlError } from '../../model/errors.js';
import { watched } from '../run.js';
import { note, printWarnings } from '../terminal.js';

type WorkerFlags = ClientOptions & Pick<CrawlOptions, 'queue' | 'concurrency'>;

export async function work({ queue, concurrency, ...own }: WorkerFlags): Promise<void> {
  if (queue === undefined) {
    throw new EntrawlError('invalid_option', 'Name the queue, as in --queue redis://localhost:6379.');
  }
  await watched(({ signal }) =>
    runWorker({
      queue,
      concurrency,
      own,
      signal,
      warn: (_, message) => printWarnings([{ message }]),
      onReady: () => note(`Taking jobs from ${new URL(queue).host}. Ctrl-C stops.`),
    }),
  );
  // BullMQ goes on trying to close a connection to a Redis that is gone.
  process.exit();
}

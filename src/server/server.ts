import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import type { Totals } from '../client/requests/allowance.js';
import { openSharedClient, type SharedClient } from '../client/requests/shared-client.js';
import type { ClientOptions } from '../config/options/client.js';
import { isInProcess } from '../fetch/capabilities.js';
import { EntrawlError, messageOf } from '../model/errors.js';
import type { Watch } from '../model/report.js';
import { createApp } from './app.js';
import { isLoopback } from './guard.js';
import { problemOf, problemResponse } from './http.js';
import { Log } from './log.js';
import { Metrics } from './metrics.js';

export interface ServerOptions extends ClientOptions, Totals {
  port: number;
  host: string;
  token?: string;
  requestRate: number;
}

/** Under the 10 seconds after which Docker kills a process. */
const GRACE_MS = 8000;
const FAREWELL_MS = 500;
const POLL_MS = 20;
/** For a request's own bytes to arrive, and not for its answer. Idle connections outlast a proxy's usual minute. */
const TIMEOUTS = {
  headersTimeout: 10_000,
  requestTimeout: 60_000,
  keepAliveTimeout: 65_000,
  connectionsCheckingInterval: 2000,
};

function checkAccess({ host, token }: ServerOptions): void {
  if (token !== undefined && !/^[!-~]+$/.test(token)) {
    throw new EntrawlError('invalid_option', 'The token may hold only ASCII letters, digits and punctuation.');
  }
  if (token === undefined && !isLoopback(host)) {
    const message = `Anyone who can reach ${host} could spend your budget. Set ENTRAWL_TOKEN, or give --token.`;
    throw new EntrawlError('invalid_option', message);
  }
}

/** Reads the user's own files now, so that a fault in one stops the start and no request waits for an index. */
async function prepare(client: SharedClient, watch: Watch): Promise<void> {
  for (const provider of client.providers.filter(isInProcess)) await provider.prepare?.(watch);
  if (client.ownTable) await client.tables(watch);
}

async function listen(server: Server, { host, port }: ServerOptions): Promise<string> {
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'EADDRINUSE') throw new EntrawlError('in_use', `Port ${port} is in use. Give another --port.`);
    throw new EntrawlError('invalid_option', `Cannot listen (${messageOf(error)}). Check --host and --port.`);
  });
  const { address, family, port: bound } = server.address() as AddressInfo;
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${bound}`;
}

/** Takes no new connections, lets running requests end, and after the grace cancels those that have not. */
async function shutDown(server: Server, client: SharedClient, metrics: Metrics): Promise<void> {
  const drained = async (ms: number): Promise<void> => {
    for (const end = performance.now() + ms; metrics.open > 0 && performance.now() < end; ) await sleep(POLL_MS);
  };
  server.close();
  server.prependListener('request', (_, response) => response.setHeader('connection', 'close'));
  await drained(GRACE_MS);
  await client.close();
  await drained(FAREWELL_MS);
  server.closeAllConnections();
}

/** For a request too malformed to reach a route, such as one whose `Host` is no host. */
function refuseMalformed(error: unknown): Response {
  return problemResponse(
    problemOf(new EntrawlError('invalid_input', `The request is malformed: ${messageOf(error)}.`)),
  );
}

/** Serves until the signal aborts. `onListening` hears the real address. */
export async function serve(
  options: ServerOptions,
  watch: Required<Watch>,
  onListening: (url: string) => void,
): Promise<void> {
  checkAccess(options);
  const { port, host, token, requestRate, ...clientOptions } = options;
  const metrics = new Metrics();
  const log = new Log(process.stderr);
  const client = await openSharedClient(clientOptions, metrics.observe);
  try {
    await prepare(client, watch);
    const app = createApp({ client, metrics, log, token, requestRate });
    const server = createServer(TIMEOUTS, getRequestListener(app.fetch, { errorHandler: refuseMalformed }));
    const url = await listen(server, options);
    onListening(url);
    log.write('info', 'listening', { url, providers: client.providers.map(({ name }) => name) });
    if (!watch.signal.aborted) await once(watch.signal, 'abort');
    log.write('info', 'stopping', { open: metrics.open });
    await shutDown(server, client, metrics);
    log.write('info', 'stopped', metrics.spent);
  } finally {
    await client.close();
    log.flush();
  }
}

import type { Command } from 'commander';
import type { Totals } from '../../client/requests/allowance.js';
import { CALL_OPTIONS } from '../../config/options/call.js';
import type { ClientOptions } from '../../config/options/client.js';
import { integer, number, type Specs, TEXT } from '../../config/spec.js';
import type { ServerOptions } from '../../server/server.js';
import { addExamples, addFlags, givenOptions, PROVIDER_FLAGS, TABLE_FLAGS } from '../flags.js';
import { watched } from '../run.js';

const DEFAULTS = { port: 8420, host: '127.0.0.1', requestRate: 10_000 };

const SERVER_FLAGS: Specs = {
  port: {
    shape: integer(0, 65_535),
    flag: '--port <n>',
    description: `the port; 0 takes a free one (default: ${DEFAULTS.port})`,
  },
  host: { shape: TEXT, flag: '--host <address>', description: `the address; any but ${DEFAULTS.host} needs a token` },
  token: { shape: TEXT, flag: '--token <secret>', description: 'what requests must send; safer in ENTRAWL_TOKEN' },
  requestRate: {
    shape: integer(1),
    flag: '--request-rate <n>',
    description: `most requests a second from one address (default: ${DEFAULTS.requestRate})`,
  },
};

const TOTAL_FLAGS: Specs = {
  totalCalls: { shape: integer(1), flag: '--total-calls <n>', description: 'most search calls to send, in all' },
  totalCost: { shape: number(0), flag: '--total-cost <dollars>', description: 'most US dollars to spend, in all' },
};

function addClientFlags(command: Command): Command {
  const { maxCalls, maxCost, depth, pages, offline, dryRun, explain, ...defaults } = CALL_OPTIONS;
  addFlags(command, 'Budget for the life of the process:', TOTAL_FLAGS);
  addFlags(command, 'Ceilings for each request:', { maxCalls, maxCost, depth, pages, offline });
  addFlags(command, 'Defaults for each request:', defaults);
  addFlags(command, 'Providers:', PROVIDER_FLAGS);
  return addFlags(command, 'Table:', TABLE_FLAGS);
}

async function runServer(command: Command): Promise<void> {
  const token = process.env.ENTRAWL_TOKEN?.trim() || undefined;
  const options = { ...DEFAULTS, token, ...givenOptions<Partial<ServerOptions>>(command) };
  const { serve } = await import('../../server/server.js');
  await watched((watch, status) =>
    serve(options, watch, (url) => {
      status.clear();
      process.stdout.write(`Listening on ${url}\n`);
    }),
  );
}

async function runMcp(command: Command): Promise<void> {
  const { serveMcp } = await import('../../mcp/server.js');
  await watched(({ signal }) => serveMcp(givenOptions<ClientOptions & Totals>(command), signal));
}

export function defineServe(serve: Command): void {
  addClientFlags(addFlags(serve, 'Options:', SERVER_FLAGS)).action(() => runServer(serve));
  addExamples(serve, 'entrawl serve', 'entrawl serve --port 8080 --provider brave --max-cost 0.05 --total-cost 5');
}

export function defineMcp(mcp: Command): void {
  addClientFlags(mcp).action(() => runMcp(mcp));
  addExamples(mcp, 'entrawl mcp --provider wikipedia --total-calls 500');
}

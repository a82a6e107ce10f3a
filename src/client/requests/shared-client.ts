import type { ClientOptions, Job } from '../../config/options/client.js';
import { Budget } from '../../fetch/budget.js';
import type { FetchHooks } from '../../fetch/hooks.js';
import { type OpenClient, openClient } from '../client.js';
import { type Allowance, allowanceFor, type Totals } from './allowance.js';

/** A client that answers other people's requests. */
export interface SharedClient extends OpenClient {
  allowanceFor(job: Job): Allowance;
}

/** A provider on this machine is asked through the ledger too, so its calls count. A cached reply does not. */
export function ledgerFor({ totalCalls, totalCost }: Totals): FetchHooks['ledger'] {
  if (totalCalls === undefined && totalCost === undefined) return undefined;
  const budget = new Budget({ maxCalls: totalCalls ?? Number.POSITIVE_INFINITY, maxCost: totalCost, pages: 0 });
  return {
    reserve: async (cost) => budget.reserve(cost),
    refund: async ({ calls, cost }) => budget.settle(cost, calls > 0 ? undefined : 'calls', 0),
  };
}

export async function openSharedClient(
  options: ClientOptions & Totals,
  observe?: FetchHooks['observe'],
): Promise<SharedClient> {
  const { totalCalls, totalCost, ...clientOptions } = options;
  const client = await openClient(clientOptions, { observe, ledger: ledgerFor(options) });
  return { ...client, allowanceFor: (job) => allowanceFor(job, client.settings, options) };
}

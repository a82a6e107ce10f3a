import { Budget } from '../../fetch/budget.js';
import type { FetchHooks } from '../../fetch/hooks.js';

/** What a process may spend in its whole life. */
export interface Totals {
  totalCalls?: number;
  totalCost?: number;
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

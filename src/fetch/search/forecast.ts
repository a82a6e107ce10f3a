import { max, sum } from '../../model/collections.js';
import type { Filters } from '../../model/query.js';
import type { Estimate } from '../../model/report.js';
import { type Budget, roundDollars } from '../budget.js';
import type { Channel } from './channel.js';
import { callsFor, firstCall } from './listing.js';

/** What one query takes from one provider, if every page is full and nothing fails or is cached. */
export interface Share {
  calls: number;
  price: number;
  rate: number;
}

export function shareOf(channel: Channel, filters: Filters, depth: number): Share {
  const { capabilities } = channel;
  const price = channel.priceOf(firstCall(channel, { terms: [] }, filters, depth));
  return { calls: callsFor(channel.paging, depth), price, rate: capabilities.rate };
}

/** Deals a budget out to this many queries as the rounds would, and sends nothing. The budget is used up by it. */
export function forecast(shares: readonly Share[], queries: number, budget: Budget): Estimate {
  const hands = shares.map((share) => ({ ...share, dealt: 0 }));
  for (let round = 0; round < max(shares.map(({ calls }) => calls)); round++) {
    let wanting = hands.filter(({ calls }) => round < calls);
    for (let left = queries; left > 0 && wanting.length > 0; ) {
      // As many queries at a stroke as the budget surely covers, since it may allow billions.
      const covered = Math.min(budget.callsLeft, ...wanting.map(({ price }) => budget.affords(price)));
      const stroke = Math.max(1, Math.min(left, Math.floor(covered / wanting.length)));
      wanting = wanting.filter(({ price }) => budget.reserve(price, stroke));
      for (const hand of wanting) hand.dealt += stroke;
      left -= stroke;
    }
  }
  return {
    calls: sum(hands.map(({ dealt }) => dealt)),
    cost: roundDollars(sum(hands.map(({ price, dealt }) => price * dealt))),
    seconds: max(hands.map(({ rate, dealt }) => (rate > 0 ? dealt / rate : 0))),
  };
}

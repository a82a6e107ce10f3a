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
  const dealt = shares.map(() => 0);
  for (let round = 0; round < max(shares.map(({ calls }) => calls)); round++) {
    for (let query = 0, granted = true; query < queries && granted; query++) {
      granted = false;
      for (const [i, { calls, price }] of shares.entries()) {
        if (round >= calls || !budget.reserve(price)) continue;
        dealt[i]!++;
        granted = true;
      }
    }
  }
  return {
    calls: sum(dealt),
    cost: roundDollars(sum(shares.map(({ price }, i) => price * dealt[i]!))),
    seconds: max(shares.map(({ rate }, i) => (rate > 0 ? dealt[i]! / rate : 0))),
  };
}

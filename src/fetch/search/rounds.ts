import { EntrawlError, throwIfAborted } from '../../model/errors.js';
import type { SearchCall } from '../../model/provider.js';
import type { Filters, Query } from '../../model/query.js';
import type { RecordedSearch } from '../../providers/recording-format.js';
import type { Budget } from '../budget.js';
import type { CacheUse } from '../cache/cache.js';
import { allEnded, sleep } from '../waiting.js';
import type { Channel } from './channel.js';
import { Listing } from './listing.js';
import { failureOf } from './replies.js';
import type { Lookup, ReplyStore } from './store.js';

/** One job's side of a batch of queries. */
export interface Dealer extends CacheUse {
  budget: Budget;
  store: ReplyStore;
  filters: Filters;
  signal: AbortSignal;
  /** Hears of each listing as it ends, in no fixed order. */
  ended(listing: Listing): void;
}

/** One query, and the providers to try for it in turn until one answers. Only a failover chain has more than one. */
export class Lane {
  readonly listings: Listing[] = [];
  private readonly open: (index: number) => Listing | undefined;

  constructor(chain: readonly Channel[], query: Query, filters: Filters, depth: number) {
    this.open = (i) => chain[i] && new Listing(chain[i], query, filters, depth, i + 1 < chain.length);
  }

  /** The listing that wants a call, if one does. */
  advance(): Listing | undefined {
    const last = this.listings.at(-1);
    if (last?.next) return last;
    const listing = last?.answered ? undefined : this.open(this.listings.length);
    if (!listing) return undefined;
    this.listings.push(listing);
    return this.advance();
  }
}

/** What the call will cost at most, or why it cannot be made. */
function quote(
  { channel }: Listing,
  call: SearchCall,
  lookup: Lookup,
  { offline, store }: Dealer,
): number | EntrawlError {
  if (lookup.reply) return 0;
  if (offline && !channel.inProcess) return store.notCachedError(channel);
  try {
    return channel.refusal ?? channel.priceOf(call);
  } catch (error) {
    return failureOf(channel.provider, error);
  }
}

/** Takes its share of the budget before its first `await`, so that the order of the calls decides who gets it. */
async function makeCall(listing: Listing, lookup: Lookup, dealer: Dealer): Promise<void> {
  const { budget, store, signal } = dealer;
  const call = listing.next!;
  if (budget.callsLeft <= 0) return listing.cutShort('calls');
  const price = quote(listing, call, lookup, dealer);
  if (price instanceof EntrawlError) return listing.fail(price);
  if (!budget.reserve(price)) return listing.cutShort('money');
  if (listing.dueAt > performance.now()) await sleep(listing.dueAt - performance.now(), signal);
  const outcome = await store.answer(listing.channel, call, lookup, price, dealer);
  budget.settle(price, outcome.usedAs, outcome.cost);
  listing.accept(call, outcome);
}

/** A replay needs one call, but takes from the budget what the recorded run did, so that the job plans as it did. */
async function replayCall(listing: Listing, recorded: RecordedSearch, dealer: Dealer): Promise<void> {
  const { calls = 1, error } = recorded;
  const ranOut = error?.code === 'budget_spent';
  if (calls > 0 || !error) await makeCall(listing, {}, dealer);
  else if (!ranOut) listing.fail(failureOf(listing.channel.provider, new EntrawlError(error.code, error.message)));
  if (listing.callsTaken > 0 && calls > 1) dealer.budget.callsLeft -= calls - 1;
  if (ranOut) listing.cutShort('money');
}

async function step(listing: Listing, lookup: Lookup, dealer: Dealer): Promise<void> {
  const { recorded } = lookup;
  await (recorded ? replayCall(listing, recorded, dealer) : makeCall(listing, lookup, dealer));
  if (listing.next) return;
  const setAside = listing.error !== undefined && listing.channel.refusal !== undefined;
  listing.losesProvider = setAside || listing.cutBy === 'money' || recorded?.last === true;
  dealer.ended(listing);
}

/**
 * Runs the lanes side by side, in rounds. Each round offers every lane one call (a first page, a next page, a retry or
 * a fallback) in plan order, and ends before the next is dealt. So who gets the budget never depends on who was quick.
 */
export async function runRounds(lanes: readonly Lane[], dealer: Dealer): Promise<void> {
  for (;;) {
    const wanting = lanes.flatMap((lane) => lane.advance() ?? []);
    if (wanting.length === 0) return;
    const lookups = await Promise.all(wanting.map(({ channel, next }) => dealer.store.lookUp(channel, next!, dealer)));
    throwIfAborted(dealer.signal);
    await allEnded(wanting.map((listing, i) => step(listing, lookups[i]!, dealer)));
  }
}

import type { Usage } from '../model/report.js';

/** Money is summed in billionths of a dollar, so that three calls at $0.10 fit in $0.30. */
const UNITS = 1e9;
export const toUnits = (dollars: number): number => Math.round(dollars * UNITS);
export const fromUnits = (units: number): number => units / UNITS;

interface Limits {
  maxCalls: number;
  maxCost?: number;
  pages: number;
}

/** What one job may still spend. A call is reserved before it is sent and settled after, so none can overshoot. */
export class Budget {
  callsLeft: number;
  pagesLeft: number;
  private moneyLeft: number;
  private readonly used = { calls: 0, cached: 0, pages: 0, money: 0 };

  constructor({ maxCalls, maxCost = Number.POSITIVE_INFINITY, pages }: Limits) {
    this.callsLeft = maxCalls;
    this.pagesLeft = pages;
    this.moneyLeft = toUnits(maxCost);
  }

  get usage(): Usage {
    const { calls, cached, pages, money } = this.used;
    return { calls, cached, pages, cost: fromUnits(money) };
  }

  /** How many times the money left would pay this price. */
  affords(price: number): number {
    return toUnits(price) === 0 ? Number.POSITIVE_INFINITY : Math.max(0, Math.floor(this.moneyLeft / toUnits(price)));
  }

  reserve(price: number, calls = 1): boolean {
    if (this.callsLeft < calls || this.affords(price) < calls) return false;
    this.callsLeft -= calls;
    this.moneyLeft -= calls * toUnits(price);
    return true;
  }

  /** Ends a reservation. One that was neither sent nor answered from a store is given back whole. */
  settle(price: number, usedAs: 'calls' | 'cached' | undefined, cost: number): void {
    if (usedAs) this.used[usedAs]++;
    else this.callsLeft++;
    this.used.money += toUnits(cost);
    this.moneyLeft += toUnits(price) - toUnits(cost);
  }

  countPage(): void {
    this.used.pages++;
  }
}

export function roundDollars(dollars: number): number {
  return fromUnits(toUnits(dollars));
}

import type { Totals } from '../../client/requests/allowance.js';
import { fromUnits, toUnits } from '../../fetch/budget.js';
import type { Spend } from '../types.js';
import type { Database } from './database.js';

/** What a crawl has spent, and the replies that it got for that, over all its runs. */
export class Accounts {
  readonly limits: Spend;
  private readonly database: Database;
  private sums: { calls: number; money: number };

  constructor(database: Database, { totalCalls = Infinity, totalCost = Infinity }: Totals) {
    this.database = database;
    this.limits = { calls: totalCalls, cost: totalCost };
    this.sums = database.get('SELECT calls, money FROM spend')!;
  }

  get spent(): Spend {
    return { calls: this.sums.calls, cost: fromUnits(this.sums.money) };
  }

  /** How many more calls at this price the budget covers. */
  affords(price: number): number {
    const paidFor = toUnits(price) > 0 ? (toUnits(this.limits.cost) - this.sums.money) / toUnits(price) : Infinity;
    return Math.max(0, Math.min(this.limits.calls - this.sums.calls, Math.floor(paidFor)));
  }

  /** On disk before the request leaves, so a kill can only overstate the spend. */
  reserve(price: number): boolean {
    if (this.affords(price) === 0) return false;
    this.write(this.sums.calls + 1, this.sums.money + toUnits(price));
    return true;
  }

  refund({ calls, cost }: Spend): void {
    this.write(this.sums.calls - calls, this.sums.money - toUnits(cost));
  }

  /** Follows a ledger that is kept elsewhere. */
  follow({ calls, cost }: Spend): void {
    if (calls !== this.sums.calls || toUnits(cost) !== this.sums.money) this.write(calls, toUnits(cost));
  }

  reply(key: string): string | undefined {
    return this.database.get<{ reply: string }>('SELECT reply FROM replies WHERE key = ?', key)?.reply;
  }

  keepReply(key: string, reply: string): void {
    this.database.run('INSERT OR IGNORE INTO replies VALUES (?, ?)', key, reply);
  }

  replies(): Iterable<{ key: string; reply: string; seq: number }> {
    return this.database.walk('SELECT rowid AS seq, key, reply FROM replies WHERE seq > ?');
  }

  private write(calls: number, money: number): void {
    this.database.run('UPDATE spend SET calls = ?, money = ?', calls, money);
    this.sums = { calls, money };
  }
}

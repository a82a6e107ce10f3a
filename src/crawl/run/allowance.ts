import type { Accounts } from '../folder/accounts.js';
import type { Ending, Fault } from '../types.js';

/** Starts no more jobs than the rest of the budget can finish, so that its last calls are not spread over many. */
export class Allowance {
  private readonly accounts: Accounts;
  private readonly price: number;
  private readonly maxCalls: number;
  private mostSeen = 0;

  /** `price` is the dearest provider's, and `maxCalls` a job's own limit. */
  constructor(accounts: Accounts, price: number, maxCalls: number) {
    this.accounts = accounts;
    this.price = price;
    this.maxCalls = maxCalls;
  }

  learn(ending: Ending): void {
    if (!ending.error) this.mostSeen = Math.max(this.mostSeen, ending.usage.calls + ending.usage.cached);
  }

  /** Says which total ran out, if that is the fault. A job's own `maxCost` has the same code. */
  explain(fault: Fault): Fault {
    if (fault.code !== 'budget_spent' || fault.message.includes('--max-cost')) return fault;
    const { spent, limits } = this.accounts;
    const [flag, limit] = spent.calls >= limits.calls ? ['--total-calls', limits.calls] : ['--total-cost', limits.cost];
    return { ...fault, message: `The budget is spent (${flag} ${limit}). To go on, run again with a higher ${flag}.` };
  }

  /** One job may always run: its replies may all be stored, and the ledger stops it if not. */
  hasRoomBeside(running: number): boolean {
    return running === 0 || this.accounts.affords(this.price) >= (running + 1) * (this.mostSeen || this.maxCalls);
  }
}

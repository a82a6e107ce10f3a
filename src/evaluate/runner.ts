import { setImmediate as nextTurnOfLoop } from 'node:timers/promises';
import { type OpenClient, openClient } from '../client/client.js';
import { ledgerFor } from '../client/requests/shared-client.js';
import { runTask } from '../client/task.js';
import type { ClientOptions, Job, JobOptions } from '../config/options/client.js';
import { entryOf } from '../model/collections.js';
import { asEntrawlError, type EntrawlError, type ErrorCode } from '../model/errors.js';
import type { Estimate, Usage, Warning } from '../model/report.js';
import type { Case } from './cases.js';
import { type Trial, trialOf } from './trial.js';

/** The options of one way to run a case. */
export type Setup = JobOptions[Job];

interface Failure {
  id: string;
  code: ErrorCode;
  message: string;
}

/** What running the cases took, and what went wrong. */
export interface Account {
  complete: boolean;
  /** Cases that are in none of the figures. */
  failed: Failure[];
  warnings: Warning[];
  usage: Usage;
}

/** As in TREC: enough that the measures see every candidate worth ranking. */
const LIMIT = 1000;

/** These lie in the command and its files, so every case would fail alike. */
const ENDS_THE_COMMAND: readonly ErrorCode[] = [
  'invalid_option',
  'invalid_config',
  'invalid_file',
  'file_not_found',
  'newer_format',
  'missing_key',
  'aborted',
];
/** After one of these, no more is sent. */
const ENDS_THE_SPENDING: readonly ErrorCode[] = ['bad_key', 'quota_spent'];

/** Runs cases through a client. The ways of running one case share their searches, with a cache or without. */
export class Runner {
  onCase?: (done: number, total: number) => void;
  private readonly warnings = new Map<string, { message: string; cases: Set<string> }>();
  private readonly errors = new Map<string, EntrawlError>();
  private complete = true;
  private halt?: EntrawlError;

  private constructor(
    readonly client: OpenClient,
    private readonly replies: Map<string, string>,
    private readonly usage: Usage,
  ) {}

  /** Here `maxCost` bounds all the cases together. */
  static async open({ maxCost, ...options }: ClientOptions): Promise<Runner> {
    const replies = new Map<string, string>();
    const usage = { calls: 0, cached: 0, pages: 0, cost: 0 };
    const client = await openClient(
      { limit: LIMIT, ...options },
      {
        journal: { get: async (key) => replies.get(key), set: async (key, reply) => void replies.set(key, reply) },
        ledger: ledgerFor({ totalCost: maxCost }),
        // Counted here and not from reports, since a case that fails has spent calls too.
        observe: ({ status, cost }) => {
          usage[status === 'cached' ? 'cached' : 'calls']++;
          usage.cost += cost;
        },
      },
    );
    return new Runner(client, replies, usage);
  }

  /** For each case that succeeded under all its setups, a trial for each. It throws if no case did. */
  async run(cases: readonly Case[], setupsOf: (job: Job) => readonly Setup[]): Promise<Map<Case, Trial[]>> {
    const trials = new Map<Case, Trial[]>();
    await this.forEach(cases, async (item) => {
      const own: Trial[] = [];
      for (const setup of setupsOf(item.task.job)) own.push(await this.attempt(item, setup));
      trials.set(item, own);
    });
    return trials;
  }

  /** The most that running the cases would spend. */
  async estimate(cases: readonly Case[], setupsOf: (job: Job) => readonly Setup[]): Promise<Estimate> {
    const total = { calls: 0, cost: 0, seconds: 0 };
    await this.forEach(cases, async ({ task }) => {
      for (const setup of setupsOf(task.job)) {
        const { estimate } = await runTask(this.client, task, { ...setup, dryRun: true });
        for (const name of ['calls', 'cost', 'seconds'] as const) total[name] += estimate?.[name] ?? 0;
      }
    });
    return total;
  }

  /** Each kind of warning is said once, however many cases have it. */
  warn(warnings: readonly Warning[], caseId = ''): void {
    for (const { code, message } of warnings) {
      entryOf(this.warnings, code, () => ({ message, cases: new Set<string>() })).cases.add(caseId);
    }
  }

  account(): Account {
    return {
      complete: this.complete && this.errors.size === 0,
      failed: [...this.errors].map(([id, { code, message }]) => ({ id, code, message })),
      warnings: [...this.warnings].map(([code, { message, cases }]) => ({
        code,
        message: cases.size > 1 ? `${message} (${cases.size} cases had such a warning.)` : message,
      })),
      usage: { ...this.usage, cost: Number(this.usage.cost.toFixed(6)) },
    };
  }

  private async forEach(cases: readonly Case[], work: (item: Case) => Promise<void>): Promise<void> {
    for (const [done, item] of cases.entries()) {
      this.onCase?.(done, cases.length);
      // Searches of a local index or a recording never wait for anything, and Ctrl-C would go unheard.
      await nextTurnOfLoop();
      try {
        if (this.halt) throw this.halt;
        await work(item);
      } catch (thrown) {
        const error = asEntrawlError(thrown);
        if (ENDS_THE_COMMAND.includes(error.code)) throw error;
        if (ENDS_THE_SPENDING.includes(error.code)) this.halt = error;
        this.errors.set(item.id, error);
      }
      this.replies.clear();
    }
    if (cases.every(({ id }) => this.errors.has(id))) throw this.errors.get(cases[0]!.id);
  }

  private async attempt(item: Case, setup: Setup): Promise<Trial> {
    const report = await runTask(this.client, item.task, { ...setup, explain: true });
    this.usage.pages += report.usage.pages;
    this.warn(report.warnings, item.id);
    this.complete &&= report.complete;
    return trialOf(report, item);
  }
}

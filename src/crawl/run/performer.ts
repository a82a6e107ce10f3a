import { type OpenClient, openClient } from '../../client/client.js';
import { runTask } from '../../client/task.js';
import type { ClientOptions } from '../../config/options/client.js';
import type { FetchHooks } from '../../fetch/hooks.js';
import { groupBy } from '../../model/collections.js';
import { asEntrawlError, type ErrorCode } from '../../model/errors.js';
import type { Report } from '../../model/report.js';
import type { AnyResult } from '../../model/results.js';
import type { Ending, Fault, Work } from '../types.js';
import { type Stall, Streak } from './streak.js';

/** How one try at a job went. */
export interface Outcome {
  ending: Ending;
  /** A fault that may be no fault of this job's, so that its ending should not be believed yet. */
  trouble?: Fault;
  /** With trouble: for how long the provider is set aside. */
  waitMs?: number;
}

export interface Performer {
  client: OpenClient;
  /** Never rejects. */
  perform(work: Work): Promise<Outcome>;
}

/** Where a crawl's jobs are run: in this process, or by workers. */
export interface Runner {
  /** Rejects only with what ends the whole run. */
  run(work: Work): Promise<Outcome>;
  /** Lets no further call be sent. */
  stop(): void;
  /** Cancels the jobs that are still running. */
  close(): Promise<void>;
}

/** These would come again however often the job ran, and say nothing about the next job. */
const JOBS_OWN: readonly ErrorCode[] = [
  'invalid_input',
  'invalid_query',
  'limit_exceeded',
  'query_rejected',
  'not_cached',
  'internal',
];
const MAY_PASS: readonly string[] = ['rate_limited', 'provider_failed', 'provider_setup', 'network_failed', 'timeout'];
const SHUTS_A_PROVIDER: readonly string[] = ['quota_spent', 'bad_key'];

export const mayPass = ({ code }: { code: string }): boolean => MAY_PASS.includes(code);

/** A report that lacks one provider's part is kept as partial. One with a query that nobody answered is in doubt. */
function troubleIn({ complete, queries, warnings }: Report<AnyResult>, isFailover: boolean): Fault | undefined {
  if (complete) return undefined;
  const byText = [...groupBy(queries, ({ text }) => text).values()];
  const hasGap = byText.some((records) => records.every(({ status }) => status === 'failed'));
  const shut = warnings.find(({ code }) => SHUTS_A_PROVIDER.includes(code));
  const passing = hasGap ? warnings.find(mayPass) : undefined;
  // To go on with the next provider when one has no quota left is what failover is for.
  return (isFailover ? (passing ?? (hasGap ? shut : undefined)) : (shut ?? passing)) as Fault | undefined;
}

export function failed(error: unknown): Outcome {
  const { code, message } = asEntrawlError(error);
  return { ending: { error: { code, message } }, ...(!JOBS_OWN.includes(code) && { trouble: { code, message } }) };
}

export async function openPerformer(options: ClientOptions, hooks: FetchHooks): Promise<Performer> {
  const asideUntil = new Map<string, number>();
  const streak = new Streak();
  const client: OpenClient = await openClient(options, {
    ...hooks,
    observe: ({ status }) => status === 'ok' && streak.end(),
    failed: (provider, { code, message }, asideMs) => {
      asideUntil.set(provider, Date.now() + asideMs);
      if (mayPass({ code })) streak.extend(provider, { code, message }, client.providers.length);
    },
  });
  const isFailover = client.settings.client.strategy === 'failover';
  const perform = async (work: Work): Promise<Outcome> => {
    const { signal } = streak;
    const own = { signal, ...(work.nameField && { nameField: work.nameField }) };
    const outcome = await runTask(client, work, own).then(
      (report): Outcome => ({ ending: report, trouble: troubleIn(report, isFailover) }),
      (error): Outcome => {
        const stall: Stall | undefined = signal.reason;
        return stall ? { ending: { error: stall.trouble }, ...stall } : failed(error);
      },
    );
    const firstBackAt = Math.min(...client.providers.map(({ name }) => asideUntil.get(name) ?? 0));
    const waitMs = Math.max(outcome.waitMs ?? 0, firstBackAt - Date.now());
    return outcome.trouble && waitMs > 0 ? { ...outcome, waitMs } : outcome;
  };
  return { client, perform };
}

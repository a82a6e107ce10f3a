import type { ResolvedClient } from '../../config/settings.js';
import { EntrawlError, throwIfAborted } from '../../model/errors.js';
import type { Capabilities, Provider, SearchCall, SearchReply } from '../../model/provider.js';
import { recordedAs } from '../../providers/recording-format.js';
import { roundDollars } from '../budget.js';
import { capabilitiesOf, isInProcess, settingsOf } from '../capabilities.js';
import type { FetchHooks } from '../hooks.js';
import type { Transport } from '../http/transport.js';
import { Gate } from '../pace/gate.js';
import { type Advice, adviceOf } from '../pace/rate-headers.js';
import { withWait } from '../pace/retry.js';
import { withDeadline } from '../waiting.js';
import { callApi } from './api.js';
import { checkedReply, failureOf } from './replies.js';

/** Three queries, each tried three times. */
const MOST_STRIKES = 9;

/** How one attempt at a call ended, and what it counts as in `usage`: nothing, if it was never sent. */
export type Outcome = { usedAs?: 'calls' | 'cached'; cost: number } & (
  | { reply: SearchReply; error?: undefined }
  | { error: EntrawlError; reply?: undefined }
);

/** Each query goes to every chain, and along a chain until a provider answers. */
export type Chains = readonly (readonly Channel[])[];

export interface Wiring {
  settings: ResolvedClient;
  hooks: FetchHooks;
  transport(): Promise<Transport>;
}

/** Does the asking, and tells `heed` what a reply's headers advise. */
type Ask = (signal: AbortSignal, heed: (advice: Advice) => void) => Promise<unknown>;

/** A client's line to one provider, which all its jobs share. It makes single attempts; retries are a job's own. */
export class Channel {
  readonly provider: Provider;
  readonly capabilities: Capabilities;
  /** These four are a replayed provider's as it was recorded, so that results are planned and fused as they were. */
  readonly name: string;
  readonly weight: number;
  readonly paging: Pick<Capabilities, 'pageSize' | 'depth'>;
  readonly isFallback: boolean;
  readonly inProcess: boolean;
  private readonly wiring: Wiring;
  private readonly gate: Gate;
  private readonly ownPrice?: number;

  constructor(provider: Provider, wiring: Wiring) {
    const recorded = recordedAs(provider);
    const { weight = recorded?.weight ?? 1, price } = settingsOf(provider, wiring.settings);
    this.provider = provider;
    this.wiring = wiring;
    this.capabilities = capabilitiesOf(provider, wiring.settings);
    this.name = recorded?.name ?? provider.name;
    this.weight = weight;
    const { pageSize, depth } = { ...this.capabilities, ...recorded };
    this.paging = { pageSize, depth };
    this.isFallback = recorded?.fallback ?? false;
    this.ownPrice = price;
    this.inProcess = isInProcess(provider);
    this.gate = new Gate(provider.name, { ...this.capabilities, mostStrikes: MOST_STRIKES }, wiring.hooks);
  }

  /** Why the provider is set aside, if it is. */
  get refusal(): EntrawlError | undefined {
    return this.gate.health.refusal;
  }

  priceOf(call: SearchCall): number {
    const stated = 'price' in this.provider ? this.provider.price?.(call) : undefined;
    return this.ownPrice ?? stated ?? this.capabilities.price;
  }

  /** A provider's failure is an outcome. Only an abort, or a hook's refusal or fault, rejects. */
  async send(call: SearchCall, price: number, signal: AbortSignal): Promise<Outcome> {
    let ask: Ask;
    try {
      ask = await this.prepare(call);
    } catch (error) {
      return { error: failureOf(this.provider, error), cost: 0 };
    }
    return this.gate.enter(signal, async () => {
      const error = this.refusal ?? (await this.admit(price, signal));
      if (error) return { error, cost: 0 };
      const outcome = await this.attempt(ask, price, signal);
      const unused = roundDollars(price - outcome.cost);
      if (unused !== 0) await this.wiring.hooks.ledger?.refund({ calls: 0, cost: unused });
      return outcome;
    });
  }

  /** All that can be done before the call's turn, so that it starts on time and a bad request costs nothing. */
  private async prepare(call: SearchCall): Promise<Ask> {
    const { provider } = this;
    const { timeoutMs } = this.wiring.settings;
    if ('search' in provider) return (signal) => withDeadline(timeoutMs, signal, (own) => provider.search(call, own));
    const request = provider.request(call);
    const transport = await this.wiring.transport();
    return async (signal, heed) => {
      const reply = await callApi(transport, request, { signal, timeoutMs, onSent: this.gate.sent });
      heed(adviceOf(reply.headers));
      return provider.parse(reply, call);
    };
  }

  /** Waits for the call's turn, and only then books it: a process killed while calls wait has not spent them. */
  private async admit(price: number, signal: AbortSignal): Promise<EntrawlError | undefined> {
    const { ledger } = this.wiring.hooks;
    await this.gate.turn(signal);
    const { refusal } = this;
    if (refusal || !ledger) return refusal;
    if (!(await ledger.reserve(price))) {
      throw new EntrawlError('budget_spent', 'The total budget is spent. Raise --total-calls or --total-cost.');
    }
    if (signal.aborted) await ledger.refund({ calls: 1, cost: price });
    throwIfAborted(signal);
    return undefined;
  }

  /** A failed request counts at its full price, since there is no knowing whether it was billed. */
  private async attempt(ask: Ask, price: number, signal: AbortSignal): Promise<Outcome> {
    const { provider, gate } = this;
    const startedAt = performance.now();
    const observe = (status: 'ok' | 'miss' | 'failed', cost: number, error?: EntrawlError): void => {
      const seconds = (performance.now() - startedAt) / 1000;
      this.wiring.hooks.observe?.({
        provider: provider.name,
        status,
        seconds,
        cost,
        ...(error && { code: error.code }),
      });
    };
    let advice: Advice = {};
    let reply: SearchReply;
    try {
      const heed = (given: Advice): void => {
        advice = given;
        gate.heed(given);
      };
      reply = checkedReply(provider, await ask(signal, heed));
    } catch (thrown) {
      const error = withWait(failureOf(provider, thrown), advice.waitMs);
      observe('failed', price, error);
      throwIfAborted(signal);
      gate.failed(error, startedAt);
      this.wiring.hooks.failed?.(provider.name, error, this.refusal?.retryAfterMs ?? 0);
      return { error, usedAs: 'calls', cost: price };
    }
    const cost = reply.cost ?? price;
    gate.succeeded();
    observe(reply.miss ? 'miss' : 'ok', cost);
    return { reply, usedAs: 'calls', cost };
  }
}

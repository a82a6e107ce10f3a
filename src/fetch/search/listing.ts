import { EntrawlError } from '../../model/errors.js';
import type { Capabilities, ProviderResult, SearchCall, SearchReply } from '../../model/provider.js';
import { type Filters, type Query, queryText } from '../../model/query.js';
import type { QueryRecord, Warning } from '../../model/report.js';
import { quoted } from '../../text/escape.js';
import { urlKey } from '../../text/url-key.js';
import { retryDelayMs } from '../pace/retry.js';
import type { Channel, Outcome } from './channel.js';

/** The calls that one query takes when every page comes back full. */
export function callsFor(
  { pageSize, depth: deepest }: Pick<Capabilities, 'pageSize' | 'depth'>,
  depth: number,
): number {
  return Math.ceil(Math.min(depth, deepest) / pageSize);
}

export function firstCall({ capabilities }: Channel, query: Query, filters: Filters, depth: number): SearchCall {
  return { query, filters, page: 0, offset: 0, count: Math.min(depth, capabilities.depth, capabilities.pageSize) };
}

/** Measures the query as the provider will see it: without the operators that it lacks. */
function lengthFault({ provider, capabilities }: Channel, { terms }: Query): EntrawlError | undefined {
  const {
    operators,
    maxQueryChars = Number.POSITIVE_INFINITY,
    maxQueryWords = Number.POSITIVE_INFINITY,
  } = capabilities;
  if (Math.min(maxQueryChars, maxQueryWords) === Number.POSITIVE_INFINITY) return undefined;
  const text = queryText({
    terms: terms.map(({ text, exact, alternatives }) => ({
      text,
      exact: exact && operators.includes('phrase'),
      alternatives: operators.includes('or') ? alternatives : [],
    })),
  });
  const [characters, words] = [[...text].length, text.split(/\s+/).length];
  if (characters <= maxQueryChars && words <= maxQueryWords) return undefined;
  const [most, found] =
    characters > maxQueryChars ? [`${maxQueryChars} characters`, characters] : [`${maxQueryWords} words`, words];
  const message = `${provider.name} takes queries of at most ${most}, and ${quoted(text, 40)} has ${found}. Use fewer words.`;
  return new EntrawlError('limit_exceeded', message, { provider: provider.name });
}

/** One provider's results for one query, gathered call by call. It decides whether a page or a retry comes next. */
export class Listing {
  readonly channel: Channel;
  readonly query: Query;
  /** By URL key, in rank order. */
  readonly results = new Map<string, ProviderResult>();
  readonly replies: SearchReply[] = [];
  /** The call to make next, until the listing ends. */
  next?: SearchCall;
  /** When a retry is due, by `performance.now()`. */
  dueAt = 0;
  error?: EntrawlError;
  /** Which budget ended it, if one did. */
  cutBy?: 'calls' | 'money';
  /** Its share of `maxCalls`. */
  callsTaken = 0;
  /** When it ended, its provider had been set aside or had become too dear. */
  losesProvider = false;
  private readonly depth: number;
  private readonly hasFallback: boolean;
  private failures = 0;
  private allCached = true;

  constructor(channel: Channel, query: Query, filters: Filters, depth: number, hasFallback: boolean) {
    this.channel = channel;
    this.query = query;
    this.depth = Math.min(depth, channel.capabilities.depth);
    this.hasFallback = hasFallback;
    this.error = lengthFault(channel, query);
    if (!this.error) this.next = firstCall(channel, query, filters, depth);
  }

  /** Whether the provider said anything about the web. A later page may still have failed. */
  get answered(): boolean {
    return this.replies.some(({ miss }) => !miss);
  }

  get degraded(): string | undefined {
    return this.replies.find(({ degraded }) => degraded)?.degraded;
  }

  /** Undefined if the budget did not reach it. */
  get record(): QueryRecord | undefined {
    if (!this.error && this.replies.length === 0) return undefined;
    const status = this.error ? 'failed' : !this.answered ? 'miss' : this.allCached ? 'cached' : 'ok';
    return { text: queryText(this.query), provider: this.channel.provider.name, status, count: this.results.size };
  }

  get warnings(): Warning[] {
    const warnings = this.replies.flatMap(({ warnings = [], degraded, miss }) => {
      if (degraded) return [...warnings, { code: 'provider_degraded', message: degraded }];
      if (!miss || warnings.length > 0) return warnings;
      const message = `${this.channel.provider.name} has no recording of ${quoted(queryText(this.query))}.`;
      return [{ code: 'replay_miss', message }];
    });
    return this.error ? [...warnings, { code: this.error.code, message: this.error.message }] : warnings;
  }

  accept(call: SearchCall, { reply, error, usedAs }: Outcome): void {
    this.error = error;
    if (usedAs) this.callsTaken++;
    this.allCached &&= usedAs === 'cached';
    this.next = reply ? this.afterReply(call, reply) : this.afterFailure(call, error);
  }

  fail(error: EntrawlError): void {
    this.error = error;
    this.next = undefined;
  }

  cutShort(by: 'calls' | 'money'): void {
    this.cutBy = by;
    this.next = undefined;
  }

  /** A short page is not the end, but a page with nothing new is: some engines repeat their last page for ever. */
  private afterReply(call: SearchCall, reply: SearchReply): SearchCall | undefined {
    const { capabilities } = this.channel;
    const known = this.results.size;
    this.replies.push(reply);
    this.failures = 0;
    for (const result of reply.results) {
      if (this.results.size === this.depth) break;
      const key = urlKey(result.url);
      if (!this.results.has(key)) this.results.set(key, result);
    }
    const [page, offset] = [call.page + 1, call.offset + reply.results.length];
    const inReach = offset < capabilities.depth && page < callsFor(capabilities, capabilities.depth);
    const wanted = offset < this.depth && this.results.size > known;
    return reply.more !== false && wanted && inReach ? { ...call, page, offset, cursor: reply.cursor } : undefined;
  }

  private afterFailure(call: SearchCall, error: EntrawlError): SearchCall | undefined {
    // In a failover chain the next provider is the retry, unless this one only asks for patience.
    const passesOn = this.hasFallback && !this.answered && error.code !== 'rate_limited';
    const delayMs = passesOn || this.channel.refusal ? undefined : retryDelayMs(error, ++this.failures);
    if (delayMs === undefined) return undefined;
    this.dueAt = performance.now() + delayMs;
    return call;
  }
}

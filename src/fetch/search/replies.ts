import { isObject } from '../../model/collections.js';
import { EntrawlError, messageOf } from '../../model/errors.js';
import type { Provider, ProviderResult, SearchReply } from '../../model/provider.js';
import type { Warning } from '../../model/report.js';
import { withoutSecrets } from '../../providers/http/service.js';
import { printable } from '../../text/escape.js';

const LONGEST_MESSAGE = 500;
/** Anything shorter is no real key, and hiding it would spoil ordinary words. */
const SHORTEST_SECRET = 6;
const SCRIPT_URL = /^\s*(javascript|vbscript|data):/i;

function keysOf({ secrets = [] }: Provider): string[] {
  return secrets.filter(({ length }) => length >= SHORTEST_SECRET);
}

/** A provider's words as one short line that starts with its name and holds no key. */
function lineFrom(provider: Provider, text: string): string {
  const line = printable(withoutSecrets(text, keysOf(provider)).slice(0, LONGEST_MESSAGE));
  return [' ', ':'].some((joint) => line.startsWith(provider.name + joint)) ? line : `${provider.name}: ${line}`;
}

/** Whatever a provider threw, as a failure of that provider. */
export function failureOf(provider: Provider, error: unknown): EntrawlError {
  const { code = 'provider_failed', place, retryAfterMs } = error instanceof EntrawlError ? error : {};
  return new EntrawlError(code, lineFrom(provider, messageOf(error)), {
    provider: provider.name,
    ...(place && { place }),
    ...(retryAfterMs !== undefined && { retryAfterMs }),
  });
}

function hasUrl(result: unknown): result is Record<string, unknown> & { url: string } {
  return isObject(result) && typeof result.url === 'string' && result.url !== '';
}

function isWarning(warning: unknown): warning is Warning {
  return isObject(warning) && typeof warning.code === 'string' && typeof warning.message === 'string';
}

function checkedResults(provider: Provider, given: unknown[]): ProviderResult[] {
  const keys = keysOf(provider);
  const clean = (value: unknown): string => (typeof value === 'string' ? withoutSecrets(value, keys) : '');
  const results = given.filter(hasUrl);
  if (results.length === 0 && given.length > 0) throw new Error('None of its results has a url.');
  // A provider with pages of its own may call them anything.
  return results
    .filter(({ url }) => 'page' in provider || !SCRIPT_URL.test(url))
    .map(({ url, title, snippet, text }) => ({
      url: clean(url),
      title: clean(title),
      snippet: clean(snippet),
      ...(typeof text === 'string' && text !== '' && { text: clean(text) }),
    }));
}

/** What a provider returned, in the shape that it should have. Throws if it is no answer at all. */
export function checkedReply(provider: Provider, reply: unknown): SearchReply {
  if (!isObject(reply) || !Array.isArray(reply.results)) throw new Error('Its reply has no list of results.');
  const { more, cursor, miss, cost, warnings } = reply;
  const results = checkedResults(provider, reply.results);
  const degraded = reply.degraded ? lineFrom(provider, String(reply.degraded)) : undefined;
  if (degraded && results.length === 0) throw new Error(degraded);
  return {
    results,
    degraded,
    more: typeof more === 'boolean' ? more : undefined,
    cursor: typeof cursor === 'string' ? cursor : undefined,
    miss: miss === true || undefined,
    cost: typeof cost === 'number' && Number.isFinite(cost) && cost >= 0 ? cost : undefined,
    warnings: Array.isArray(warnings)
      ? warnings.filter(isWarning).map(({ code, message }) => ({ code, message: lineFrom(provider, message) }))
      : undefined,
  };
}

import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { onTestFinished, vi } from 'vitest';
import { loadSettings } from '../../src/config/settings.ts';
import { createFetcher } from '../../src/fetch/fetcher.ts';
import { EntrawlError } from '../../src/index.ts';
import { queryText, wordsQuery } from '../../src/model/query.ts';
import { newFolder } from '../support/files.js';
import { sendJson, serve } from '../support/server.js';

export const KEY = 'FAKE-KEY-1234';
const CODES = { 400: 'query_rejected', 401: 'bad_key', 402: 'quota_spent', 403: 'provider_setup', 429: 'rate_limited' };

export const range = (length) => Array.from({ length }, (_, i) => i);
export const queries = (count) => range(count).map((i) => wordsQuery(`q${i}`));
export const resultAt = (url) => ({ url, title: `Title of ${url}`, snippet: `About ${url}` });
export const resultsFor = (words, count = 2, from = 0) =>
  range(count).map((i) => resultAt(`https://example.org/${encodeURIComponent(words)}/${from + i}`));
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** When each request of this test is written to its socket. A busy server reads them late and in bunches. */
export function sendTimes() {
  const times = [];
  const note = () => times.push(performance.now());
  subscribe('undici:client:sendHeaders', note);
  onTestFinished(() => unsubscribe('undici:client:sendHeaders', note));
  return times;
}

/** The times that are over the rate in the second that ends with them. */
export const overRate = (times, rate) => times.filter((time, i) => time - times[i - rate] < 1000);

/** A search API whose key is in its URL, and whose replies are `SearchReply`s as they stand. */
export const apiAt = (url, capabilities = {}, name = 'mock') => ({
  name,
  identity: url,
  secrets: [KEY],
  capabilities: { cacheSeconds: 3600, ...capabilities },
  request: ({ query, page, count }) => ({
    url: `${url}/search?${new URLSearchParams({ q: queryText(query), page, count, api_key: KEY })}`,
  }),
  parse({ status, body }) {
    if (status !== 200) throw new EntrawlError(CODES[status] ?? 'provider_failed', `HTTP ${status}: ${body}`);
    return JSON.parse(body);
  },
});

export const answer = (response, url) =>
  sendJson(response, { results: resultsFor(url.searchParams.get('q')), more: false });

/** Serves such an API. `handler(response, url, n)` is told that this is request number `n`, from 0. */
export async function serveApi(handler = answer, capabilities = {}, name = 'mock') {
  const server = await serve((_, response, url) => handler(response, url, server.requests.length - 1));
  return { ...server, provider: apiAt(server.url, capabilities, name) };
}

/** A provider that is a function of the query's words. `asked` lists its calls. */
export function direct(name, reply = (words) => ({ results: resultsFor(words), more: false }), capabilities = {}) {
  const asked = [];
  const search = (call, signal) => {
    asked.push({ words: queryText(call.query), ...call });
    return reply(queryText(call.query), call, signal);
  };
  return { name, capabilities, asked, search };
}

/** A provider whose every answer is these URLs. */
export const listing = (urls, name = 'list') => direct(name, () => ({ results: urls.map(resultAt), more: false }));

/** The fetcher as a job has it, for what no one job shows: batches of queries, and pages as they were served. */
export async function newFetcher({ providers = [], ...options } = {}, hooks = {}) {
  const settings = await loadSettings({ cache: newFolder(), ...options });
  const fetcher = createFetcher(settings.client, hooks);
  onTestFinished(fetcher.close);
  return { web: fetcher.web, session: (own) => fetcher.session(providers, settings.forJob('search', own)) };
}

/** Searches once and fetches every hit. `texts` are the pages' contents. */
export async function visit(fetcher, options) {
  const session = fetcher.session({ pages: 100, depth: 100, ...options });
  const [{ hits }] = await session.search(queries(1));
  const pages = [...(await session.fetchPages(hits)).values()];
  const texts = pages.map((page) => page.text ?? page.html ?? Buffer.from(page.bytes).toString());
  return { pages, texts, ...session.report([]) };
}

/** Moves the calendar on for the rest of the test, and leaves timers alone. */
export function skipSeconds(seconds) {
  const later = Date.now() + seconds * 1000;
  vi.useFakeTimers({ toFake: ['Date'], now: later }).setSystemTime(later);
  onTestFinished(() => vi.useRealTimers());
}

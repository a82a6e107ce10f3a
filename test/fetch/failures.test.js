import { once } from 'node:events';
import { createServer } from 'node:net';
import tls from 'node:tls';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { adviceOf } from '../../src/fetch/pace/rate-headers.ts';
import { newClient } from '../support/client.js';
import { sendJson, serve } from '../support/server.js';
import { answer, apiAt, KEY, newFetcher, queries, range, serveApi, skipSeconds } from './support.js';

const clientOf = ({ provider }, options) => newClient({ providers: [provider], ...options });
const failure = (searching) =>
  searching.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe('retries', () => {
  it.each([
    [400, 'query_rejected', 1],
    [401, 'bad_key', 1],
    [402, 'quota_spent', 1],
    [403, 'provider_setup', 1],
    [503, 'provider_failed', 3],
    [429, 'rate_limited', 4],
  ])('HTTP %i, read as %s, is sent %i times', async (status, code, times) => {
    const api = await serveApi((response) => sendJson(response, {}, status, { 'retry-after': '0' }));
    expect(await failure((await clientOf(api)).search('a'))).toMatchObject({ code, provider: 'mock' });
    expect(api.requests).toHaveLength(times);
  });

  it('wait as long as Retry-After asks, and so do other searches', async () => {
    const api = await serveApi(
      (response, url, n) => (n ? answer(response, url) : sendJson(response, {}, 429, { 'retry-after': '1' })),
      { concurrency: 1 },
    );
    const client = await clientOf(api);
    const [first] = await Promise.all([client.search('a'), client.search('b')]);
    expect(first).toMatchObject({ complete: true, warnings: [], usage: { calls: 2 } });
    expect(api.requests[1].at - api.requests[0].at).toBeGreaterThanOrEqual(1000);
  });

  it('never sit out a long wait', async () => {
    const api = await serveApi((response, url, n) =>
      n ? answer(response, url) : sendJson(response, {}, 429, { 'retry-after': '600' }),
    );
    const client = await clientOf(api);
    expect(await failure(client.search('a'))).toMatchObject({ code: 'rate_limited', retryAfterMs: 600_000 });
    expect(await failure(client.search('b'))).toMatchObject({ code: 'rate_limited' });
    expect(api.requests).toHaveLength(1);
    skipSeconds(601);
    expect((await client.search('b')).results).toHaveLength(2);
  });
});

describe('a dead provider', () => {
  it('has spent its quota if it asks for a wait of hours, whatever its status', async () => {
    const api = await serveApi((response) => sendJson(response, {}, 429, { 'retry-after': '86400' }));
    expect(await failure((await clientOf(api)).search('a'))).toMatchObject({
      code: 'quota_spent',
      message: expect.stringContaining('1440 min'),
    });
  });

  it('is asked no more by queries that were waiting, and the job is told', async () => {
    const api = await serveApi((response) => sendJson(response, {}, 401), { concurrency: 1 });
    const session = (await newFetcher({ providers: [api.provider] })).session();
    await session.search(queries(10));
    expect([api.requests.length, session.queriesLeft()]).toEqual([1, 0]);
    expect(() => session.report([])).toThrow(expect.objectContaining({ code: 'bad_key' }));
  });

  it('still answers from the cache, and fails a later job aloud', async () => {
    const api = await serveApi((response, url, n) => (n ? sendJson(response, {}, 402) : answer(response, url)));
    const client = await clientOf(api);
    await client.search('a');
    await failure(client.search('b'));
    expect((await client.search('a')).usage.cached).toBe(1);
    expect(await failure(client.reverse({ name: 'Ada' }))).toMatchObject({ code: 'quota_spent' });
    expect(api.requests).toHaveLength(2);
  });

  it('is not one that had a single bad moment with many requests in flight', async () => {
    const held = [];
    const api = await serveApi((response, url, n) => {
      if (n >= 12) answer(response, url);
      else if (held.push(response) === 12) for (const other of held) sendJson(other, {}, 503);
    });
    const client = await clientOf(api);
    const reports = await Promise.all(range(12).map((i) => client.search(`q${i}`)));
    expect(reports.map(({ usage }) => usage.calls)).toEqual(Array(12).fill(2));
  });
});

describe('rate-limit headers', () => {
  const date = 'Tue, 01 Dec 2026 10:00:00 GMT';
  const limits = (limit, remaining, reset) => ({
    date,
    'x-ratelimit-limit': limit,
    'x-ratelimit-remaining': remaining,
    'x-ratelimit-reset': reset,
  });

  it.each([
    [{ 'retry-after': '2' }, 2000],
    [{ date, 'retry-after': 'Tue, 01 Dec 2026 10:00:07 GMT' }, 7000],
    [{ date, 'retry-after': 'Mon, 30 Nov 2026 10:00:00 GMT' }, 0],
    [{ 'retry-after': '-5' }, undefined],
    [{ 'retry-after': 'soon' }, undefined],
    [limits('1, 15000', '0, 14000', '1, 90000'), 1000],
    [limits('1, 15000', '0, 0', '1, 90000'), 90_000_000],
    [limits('50, 0', '49, 0', '1, 90000'), undefined],
    [limits('450', '0', String(Date.parse(date) / 1000 + 3)), 3000],
    [limits('450', '0', String(Date.parse(date) + 250)), 250],
    [{ 'ratelimit-remaining': '0', 'ratelimit-reset': '4' }, 4000],
  ])('%j means a wait of %s ms', (headers, waitMs) => expect(adviceOf(headers).waitMs).toBe(waitMs));

  it.each([
    [{ 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '0.25' }],
    [{ 'x-ratelimit-policy': '4;w=1, 0;w=2592000' }],
  ])('slow the next request, before any refusal: %j', async (headers) => {
    const api = await serveApi((response) => sendJson(response, { results: [] }, 200, headers));
    const client = await clientOf(api);
    for (const words of ['a', 'b', 'c']) await client.search(words);
    expect(api.requests[2].at - api.requests[0].at).toBeGreaterThan(250);
  });
});

describe('a request', () => {
  it('with a header that HTTP cannot carry fails unsent, and does not quote it', async () => {
    const api = await serveApi();
    const provider = { ...api.provider, request: () => ({ url: api.url, headers: { token: 'half\nand half' } }) };
    const { code, message } = await failure((await clientOf({ provider })).search('a'));
    expect([code, message.includes('half'), api.requests]).toEqual(['provider_setup', false, []]);
  });

  it('has one deadline, which a dripping body does not renew', async () => {
    const api = await serveApi((response) => {
      const drip = setInterval(() => response.write(' '), 10);
      response.on('close', () => clearInterval(drip));
    });
    const client = await clientOf(api, { timeoutMs: 200, maxCalls: 1 });
    expect(await failure(client.search('a'))).toMatchObject({ code: 'timeout', retryable: true });
  });

  it('that never got through its handshake is dropped when the client closes', async () => {
    const server = createServer((socket) => socket.resume().on('error', () => {}));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const connect = vi.spyOn(tls, 'connect');
    onTestFinished(() => server.close() && connect.mockRestore());
    const client = await newClient({ providers: [apiAt(`https://127.0.0.1:${server.address().port}`)] });
    const searching = failure(client.search('a'));
    await once(server, 'connection');
    await client.close();
    expect([(await searching).code, connect.mock.results[0].value.destroyed]).toEqual(['aborted', true]);
  });

  it('follows no redirect to another host', async () => {
    const other = await serveApi();
    const api = await serveApi((response, { search }) =>
      response.writeHead(307, { location: `${other.url}/${search}` }).end(),
    );
    expect(await failure((await clientOf(api)).search('a'))).toMatchObject({ code: 'provider_setup' });
    expect(other.requests).toEqual([]);
  });

  it('follows one on the same server', async () => {
    const api = await serveApi((response, url, n) =>
      n ? answer(response, url) : response.writeHead(301, { location: `/v2${url.search}` }).end(),
    );
    expect((await (await clientOf(api)).search('a')).results).toHaveLength(2);
  });

  it('hides a key that the provider echoes, in an error or a result', async () => {
    const api = await serveApi((response, url, n) =>
      n
        ? sendJson(response, url.href, 400)
        : sendJson(response, { results: [{ url: 'a', title: url.href }], more: false }),
    );
    const client = await clientOf(api);
    const texts = [(await client.search('a')).results[0].title, (await failure(client.search('b'))).message];
    for (const text of texts) expect(text).toContain('api_key=[key]');
    expect(String(texts)).not.toContain(KEY);
  });

  it('takes six characters for a key, and not five', async () => {
    const api = await serveApi((response) => sendJson(response, { results: [{ url: 'a', title: 'sesame seeds' }] }));
    const client = await clientOf({ provider: { ...api.provider, secrets: ['sesame', 'seeds'] } });
    expect((await client.search('a')).results[0].title).toBe('[key] seeds');
  });

  it('is read in the charset that its reply declares', async () => {
    const body = Buffer.from(JSON.stringify({ results: [{ url: 'a', title: 'café' }], more: false }), 'latin1');
    const api = await serveApi((response) =>
      response.writeHead(200, { 'content-type': 'text/plain; charset=iso-8859-1' }).end(body),
    );
    expect((await (await clientOf(api)).search('a')).results[0].title).toBe('café');
  });

  it('goes through the proxy that the environment names, unless NO_PROXY excepts it', async () => {
    const [api, proxy] = [await serveApi(), await serve((_, response, url) => answer(response, url))];
    onTestFinished(() => vi.unstubAllEnvs());
    vi.stubEnv('HTTP_PROXY', proxy.url);
    expect((await (await clientOf(api)).search('a')).results).toHaveLength(2);
    expect([proxy.requests.map(({ url }) => url.origin), api.requests]).toEqual([[api.url], []]);
    vi.stubEnv('NO_PROXY', '127.0.0.1');
    await (await clientOf(api)).search('a');
    expect([proxy.requests.length, api.requests.length]).toEqual([1, 1]);
  });
});

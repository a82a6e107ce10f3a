// Faults that users have reported against other search clients and crawlers, each as a small case of its kind.
import { inspect } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { readPage } from '../../src/extract/page/read.ts';
import { tendCache } from '../../src/fetch/cache/upkeep.ts';
import { newClient } from '../support/client.js';
import { newFolder } from '../support/files.js';
import { sendJson, serve } from '../support/server.js';
import {
  answer,
  direct,
  KEY,
  listing,
  newFetcher,
  overRate,
  queries,
  range,
  resultsFor,
  sendTimes,
  serveApi,
  skipSeconds,
  visit,
} from './support.js';

const clientOf = ({ provider }, options) => newClient({ providers: [provider], ...options });

async function braveAt(handler) {
  const server = await serve((_, response, url) => handler(response, url.searchParams));
  vi.stubEnv('BRAVE_API_KEY', KEY);
  onTestFinished(() => vi.unstubAllEnvs());
  const client = await newClient({
    providers: ['brave'],
    providerSettings: { brave: { endpoint: server.url } },
    rate: 0,
  });
  return { ...server, client };
}

describe('a provider that allows one request a second', () => {
  function strict(capabilities) {
    let allowedAt = Number.NEGATIVE_INFINITY;
    return serveApi((response, url) => {
      if (performance.now() - allowedAt < 1000) return sendJson(response, {}, 429);
      allowedAt = performance.now();
      setTimeout(answer, 10, response, url);
    }, capabilities);
  }

  const searchAll = async (client) =>
    (await Promise.all(range(4).map((i) => client.search(`q${i}`)))).map(({ results }) => results.length);

  it('gets four searches that start at once a second apart', async () => {
    const times = sendTimes();
    expect(await searchAll(await clientOf(await strict({ rate: 1 })))).toEqual([2, 2, 2, 2]);
    expect(overRate(times, 1)).toEqual([]);
  });

  it('answers all four even when its rate has to be found out', async () => {
    expect(await searchAll(await clientOf(await strict()))).toEqual([2, 2, 2, 2]);
  });

  it('is paced when searches come one after another', async () => {
    const [times, client] = [sendTimes(), await clientOf(await strict({ rate: 1 }))];
    for (const i of range(3)) await client.search(`q${i}`);
    expect(times.length).toBeGreaterThanOrEqual(3);
    expect(overRate(times, 1)).toEqual([]);
  });
});

it('sets aside a provider that answers 429 for ever', async () => {
  const api = await serveApi((response) => sendJson(response, {}, 429, { 'retry-after': '0' }));
  const client = await clientOf(api);
  for (const i of range(20)) await expect(client.search(`q${i}`)).rejects.toMatchObject({ code: 'rate_limited' });
  expect(api.requests).toHaveLength(9);
});

describe('paging', () => {
  it('counts an offset in pages where the provider does', async () => {
    const { client, requests } = await braveAt((response, parameters) => {
      const offset = Number(parameters.get('offset'));
      if (offset > 9) return sendJson(response, { error: { code: 'VALIDATION' } }, 422);
      sendJson(response, {
        type: 'search',
        query: { more_results_available: true },
        web: { results: resultsFor('a', 20, 20 * offset) },
      });
    });
    expect((await client.search('a', { depth: 40, limit: 99 })).results).toHaveLength(40);
    expect(requests.map(({ url }) => Number(url.searchParams.get('offset')))).toEqual([0, 1]);
  });

  it.each([
    ['states', 100, 10],
    ['does not state', 1000, 11],
  ])('does not go on paying for a last page that repeats, where the provider %s its depth', async (_, depth, calls) => {
    const clamped = (words, { page }) => ({ results: resultsFor(words, 10, 10 * Math.min(page, 9)) });
    const client = await newClient({ providers: [direct('p', clamped, { pageSize: 10, depth })] });
    const { results, usage } = await client.search('a', { depth: 130, limit: 999 });
    expect([results.length, usage.calls]).toEqual([100, calls]);
  });

  it('does not take a short page for the end', async () => {
    const nine = (words, { offset }) => ({ results: resultsFor(words, 9, offset), more: true });
    const client = await newClient({ providers: [direct('p', nine, { pageSize: 100 })] });
    expect((await client.search('a', { depth: 100, limit: 999 })).results).toHaveLength(100);
  });
});

describe('the cache', () => {
  it('does not store an error as no results', async () => {
    const api = await serveApi((response, url, n) => (n ? answer(response, url) : sendJson(response, {}, 429)));
    const client = await clientOf(api, { maxCalls: 1 });
    await expect(client.search('a')).rejects.toMatchObject({ code: 'rate_limited' });
    expect((await client.search('a')).results).toHaveLength(2);
  });

  it('does not let entries that nobody reads pile up', async () => {
    const cache = newFolder();
    const client = await newClient({ providers: [direct('p', undefined, { cacheSeconds: 1 })], cache });
    for (const i of range(1400)) {
      if (i % 1000 === 0) skipSeconds(2);
      await client.search(`q${i}`);
    }
    const { holdings } = await tendCache({ cache, cacheMegabytes: 512 }, 'stats');
    expect(holdings).toContainEqual(expect.objectContaining({ kind: 'reply', entries: 400, expired: 0 }));
  });
});

describe('a page', () => {
  it('is shown and fetched as it was given', async () => {
    const site = await serve((_, response, { pathname }) =>
      pathname === '/guide' ? response.writeHead(302, { location: '/' }).end() : response.end(pathname),
    );
    const options = { providers: [listing([`${site.url}/guide/`])], allowPrivate: true };
    expect((await (await newClient(options)).search('a')).results[0].url).toBe(`${site.url}/guide/`);
    expect((await visit(await newFetcher(options))).texts).toEqual(['/guide/']);
  });

  it('keeps a charset that only its meta tag gives, through the cache too', async () => {
    const bytes = Buffer.from('<meta charset="windows-1251"><p>\xcf\xf0\xe8\xe2\xe5\xf2', 'latin1');
    const site = await serve((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(bytes));
    const fetcher = await newFetcher({ providers: [listing([site.url])], allowPrivate: true });
    for (const _ of ['fetched', 'cached'])
      expect((await readPage((await visit(fetcher)).pages[0])).body).toBe('Привет');
  });
});

describe('nothing hangs', () => {
  it('when a call is aborted just as its body comes', async () => {
    let controller;
    const api = await serveApi(
      (response, url, n) => {
        const own = controller;
        answer(response, url);
        [(abort) => abort(), setImmediate, setTimeout][n % 3](() => own?.abort());
      },
      { concurrency: 1 },
    );
    const client = await clientOf(api, { cache: false });
    const endings = new Set();
    for (const i of range(200)) {
      controller = new AbortController();
      endings.add(
        await client.search(`q${i}`, { signal: controller.signal }).then(
          () => 'aborted',
          ({ code }) => code,
        ),
      );
    }
    controller = undefined;
    expect([...endings]).toEqual(['aborted']);
    expect((await client.search('last')).results).toHaveLength(2);
  });

  it('when a search with the only slot waits on a page', async () => {
    const site = await serve((_, response) => response.end('found'));
    const reply = async () => {
      const { bytes } = await fetcher.web.get({ url: site.url });
      return { results: [{ url: site.url, title: String(bytes) }], more: false };
    };
    const fetcher = await newFetcher({ providers: [direct('p', reply, { concurrency: 1 })], allowPrivate: true });
    const answers = await fetcher.session().search(queries(2));
    expect(answers.map(({ hits }) => hits[0].title)).toEqual(['found', 'found']);
  });

  it('when the client closes on calls that wait for the only slot', async () => {
    const api = await serveApi(() => {}, { concurrency: 1 });
    const client = await clientOf(api);
    const endings = Promise.all(range(3).map((i) => client.search(`q${i}`).catch(({ code }) => code)));
    await vi.waitUntil(() => api.requests.length > 0, 60_000);
    await client.close();
    expect([await endings, api.requests.length]).toEqual([['aborted', 'aborted', 'aborted'], 1]);
  });
});

describe('a failure says why', () => {
  it('when the only engine met a CAPTCHA', async () => {
    const server = await serve((_, response) =>
      sendJson(response, { results: [], unresponsive_engines: [['web', 'CAPTCHA']] }),
    );
    await expect((await newClient({ providers: [`searxng:${server.url}`] })).search('a')).rejects.toThrow(/CAPTCHA/);
  });

  it('when SearXNG has JSON turned off, and is not retried', async () => {
    const server = await serve((_, response) => response.writeHead(403).end('<h1>Forbidden</h1>'));
    await expect((await newClient({ providers: [`searxng:${server.url}`] })).search('a')).rejects.toThrow(
      /search\.formats/,
    );
    expect(server.requests).toHaveLength(1);
  });

  it('when the query is too long, before it costs anything', async () => {
    const api = await serveApi(undefined, { maxQueryChars: 400, maxQueryWords: 50 });
    const client = await clientOf(api);
    await expect(client.search('a'.repeat(401))).rejects.toThrow(/at most 400 characters.* has 401/);
    await expect(client.search('a '.repeat(51))).rejects.toThrow(/at most 50 words.* has 51/);
    expect(api.requests).toEqual([]);
    expect((await client.search('a'.repeat(400))).results).toHaveLength(2);
  });

  it('when the connection drops, without the key in its URL', async () => {
    const api = await serveApi((response) => response.destroy());
    const error = await (await clientOf(api)).search('a').catch((thrown) => thrown);
    expect(error.code).toBe('network_failed');
    expect(inspect(error, { depth: 9, showHidden: true })).not.toContain(KEY);
  });
});

it('takes a reply that lacks its results key as no results', async () => {
  const { client } = await braveAt((response) => sendJson(response, { type: 'search', query: { original: 'a' } }));
  expect(await client.search('a')).toMatchObject({ results: [], complete: true });
});

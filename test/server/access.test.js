import { describe, expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { priced, startEngine, startServer } from './support.js';

const SEARCH = '/search?q=tides&format=json';
const TOKEN = 'correct-horse-battery';

describe('another site', () => {
  test('cannot make the server spend, by any header that a browser sends', async () => {
    const engine = await startEngine();
    const server = await startServer([...engine.flags, '--no-cache']);
    const { port } = new URL(server.url);
    const foreign = [
      { origin: 'https://other.example' },
      { origin: 'null' },
      { origin: 'http://127.0.0.1:1' },
      { 'sec-fetch-site': 'cross-site' },
      { 'sec-fetch-site': 'same-site' },
      { 'sec-fetch-site': 'none', 'sec-purpose': 'prefetch' },
      { referer: 'https://other.example/page' },
      { host: `rebound.example:${port}`, origin: `http://rebound.example:${port}`, 'sec-fetch-site': 'same-origin' },
      { host: `127.0.0.1.rebound.example:${port}` },
    ];
    for (const headers of foreign) {
      const replies = [await server.get(SEARCH, headers), await server.post('/v1/search', { query: 'a' }, headers)];
      for (const reply of replies) {
        expect(reply.body, JSON.stringify(headers)).toMatchObject({ status: 403, code: 'forbidden' });
        expect(reply.headers).not.toHaveProperty('access-control-allow-origin');
      }
    }
    expect(engine.requests).toEqual([]);

    const own = [
      {},
      { host: `localhost:${port}` },
      { origin: server.url, 'sec-fetch-site': 'same-origin' },
      { 'sec-fetch-site': 'none' },
    ];
    for (const headers of own) expect((await server.get(SEARCH, headers)).status).toBe(200);
  });

  test('may link to the page, which is then not told to run the search', async () => {
    const server = await startServer((await startEngine()).flags);
    const open = (site) => server.get('/?job=search&q=tides', site && { 'sec-fetch-site': site });
    expect((await open('none')).text).toContain('data-opened-by-user');
    for (const site of ['cross-site', 'same-site', undefined]) {
      const { status, text, headers } = await open(site);
      expect([status, text.includes('data-opened-by-user')]).toEqual([200, false]);
      expect(headers['content-security-policy']).toMatch(
        /default-src 'none'; script-src 'self';.*frame-ancestors 'none'/,
      );
    }
  });
});

describe('a token', () => {
  test('is needed to listen beyond loopback', async () => {
    const { code, stderr } = await cli(['serve', '--port', '0', '--host', '0.0.0.0']);
    expect([code, stderr]).toEqual([2, expect.stringContaining('ENTRAWL_TOKEN')]);
  });

  test.each([
    ['the environment', [], { ENTRAWL_TOKEN: TOKEN }],
    ['a flag', ['--token', TOKEN], { ENTRAWL_TOKEN: 'overruled' }],
  ])('from %s guards all but the page and /healthz, and is never shown', async (_, flags, env) => {
    const engine = await startEngine();
    const server = await startServer([...engine.flags, ...flags], { env });
    for (const path of [SEARCH, '/metrics', '/v1/status', '/openapi.json']) {
      expect(await server.get(path)).toMatchObject({
        status: 401,
        headers: { 'www-authenticate': 'Bearer realm="entrawl"' },
      });
    }
    for (const authorization of ['Bearer overruled', `Bearer ${TOKEN}x`, 'Bearer ', 'Basic Og==', TOKEN]) {
      expect((await server.get(SEARCH, { authorization })).body.code).toBe('unauthorized');
    }
    expect(engine.requests).toEqual([]);
    for (const path of ['/', '/main.js', '/style.css', '/healthz']) expect((await server.get(path)).status).toBe(200);

    const authorization = `Bearer ${TOKEN}`;
    for (const headers of [
      { authorization },
      { authorization: `Basic ${btoa(`any:${TOKEN}`)}` },
      { authorization, host: 'search.example' },
    ]) {
      expect((await server.get(SEARCH, headers)).status).toBe(200);
    }
    expect((await server.get(SEARCH, { authorization, origin: 'https://other.example' })).status).toBe(403);
    expect((await server.get('/openapi.json', { authorization })).body.security).toEqual([{ token: [] }]);
    await server.get(`/${TOKEN}?token=${TOKEN}`, { authorization });
    const { stdout, stderr } = await server.stop();
    expect(stdout + stderr).not.toContain(TOKEN);
  });
});

describe('the budget', () => {
  test("of a request may reach the server's, and not pass it", async () => {
    const engine = await startEngine();
    const server = await startServer([
      ...engine.flags,
      '--max-calls',
      '3',
      '--max-cost',
      '0.05',
      '--depth',
      '15',
      '--pages',
      '0',
    ]);
    const ceilings = { maxCalls: 3, maxCost: 0.05, depth: 15, pages: 0 };
    for (const [name, ceiling] of Object.entries(ceilings)) {
      const { body } = await server.post('/v1/search', { query: 'tides', [name]: ceiling + 1 });
      expect(body).toMatchObject({ code: 'limit_exceeded', detail: expect.stringContaining(`ceiling of ${ceiling}.`) });
    }
    expect((await server.post('/v1/search', { query: 'tides', maxCost: null })).status).toBe(400);
    expect(engine.requests).toEqual([]);
    expect((await server.post('/v1/search', { query: 'tides', ...ceilings })).status).toBe(200);
    expect((await server.get('/v1/status')).body.jobs.reverse.ceilings).toEqual(ceilings);
  });

  test('of an offline server cannot be opened by a request', async () => {
    const engine = await startEngine();
    const server = await startServer([...engine.flags, '--offline']);
    expect((await server.post('/v1/search', { query: 'a', offline: false })).body.detail).toContain('cannot undo');
    expect((await server.post('/v1/search', { query: 'a', refresh: true })).body.code).toBe('not_cached');
    expect(engine.requests).toEqual([]);
  });

  test.each([
    ['--total-calls', '3'],
    ['--total-cost', '0.3'],
  ])('%s holds over requests at once, and the cache still answers', async (...total) => {
    const engine = await startEngine();
    const server = await startServer([...engine.flags, ...priced(0.1), ...total]);
    const search = (query) => server.post('/v1/search', { query });
    const greedy = total[0] === '--total-calls' ? { maxCalls: 4 } : { maxCost: 0.31 };
    expect((await server.post('/v1/search', { query: 'a', ...greedy })).body.detail).toContain(total[0]);
    await search('first');
    const replies = await Promise.all(['a', 'b', 'c', 'd', 'e'].map(search));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 200, 402, 402, 402]);
    expect(engine.requests).toHaveLength(3);
    expect((await search('first')).body.usage).toMatchObject({ calls: 0, cached: 1 });
    expect((await server.get('/v1/status')).body.spent).toEqual({ calls: 3, cached: 1, cost: 0.3 });
  });
});

describe('a flood', () => {
  test('is refused past the request rate, and served again later', async () => {
    const server = await startServer([...(await startEngine()).flags, '--request-rate', '2']);
    const replies = await Promise.all(Array.from({ length: 40 }, () => server.get('/v1/status')));
    expect(replies.find(({ status }) => status !== 200)).toMatchObject({
      status: 429,
      headers: { 'retry-after': '1' },
      body: { code: 'rate_limited', retryable: true },
    });
    expect((await server.get('/healthz')).status).toBe(200);
    await expect
      .poll(async () => (await server.get('/v1/status')).status, { interval: 600, timeout: 30_000 })
      .toBe(200);
  });

  test('is refused past 512 requests at once, while monitoring goes on', async () => {
    const engine = await startEngine();
    const server = await startServer([...engine.flags, '--no-cache', '--timeout-ms', '100000']);
    const waiting = Array.from({ length: 512 }, () => server.get('/search?q=hold&format=json'));
    const metrics = async () => (await server.get('/metrics')).text;
    await expect.poll(metrics, { timeout: 60_000 }).toContain('entrawl_http_requests_open 513');
    expect((await server.get(SEARCH)).body).toMatchObject({ status: 429, detail: expect.stringContaining('busy') });
    await expect.poll(() => engine.held.length, { timeout: 60_000 }).toBe(1);
    engine.held[0].answer();
    expect(new Set((await Promise.all(waiting)).map(({ status }) => status))).toEqual(new Set([200]));
  });
});

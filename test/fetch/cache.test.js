import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { cli } from '../support/cli.js';
import { newClient } from '../support/client.js';
import { newFile, newFolder } from '../support/files.js';
import { sendJson, serve } from '../support/server.js';
import {
  answer,
  codesOf,
  direct,
  KEY,
  listing,
  newFetcher,
  range,
  resultsFor,
  serveApi,
  skipSeconds,
  visit,
} from './support.js';

const FILE = 'entrawl-cache.sqlite';
const clientOf = ({ provider }, options) => newClient({ providers: [provider], ...options });
const damagedCache = () => join(newFile(FILE, 'not a database'.repeat(99)), '..');
const serveSearx = () =>
  serve((_, response, url) => sendJson(response, { results: resultsFor(url.searchParams.get('q')) }));

describe('lifetimes', () => {
  it("answer a repeat without a call, in another client too, until the provider's own ends", async () => {
    const [api, cache] = [await serveApi(undefined, { cacheSeconds: 60, price: 1 }), newFolder()];
    const first = await (await clientOf(api, { cache })).search('a');
    const client = await clientOf(api, { cache });
    skipSeconds(30);
    expect(await client.search('a')).toEqual({
      ...first,
      usage: { calls: 0, cached: 1, pages: 0, cost: 0 },
      queries: [{ ...first.queries[0], status: 'cached' }],
    });
    skipSeconds(31);
    expect((await client.search('a')).usage.calls).toBe(1);
  });

  it.each(['brave', 'mojeek'])('are an hour at most for %s, unless the config raises them', async (name) => {
    const empty = { type: 'search', query: {}, response: { status: 'OK', head: { results: 0 }, results: [] } };
    const { url } = await serve((_, response) => sendJson(response, empty));
    vi.stubEnv(`${name.toUpperCase()}_API_KEY`, KEY);
    onTestFinished(() => vi.unstubAllEnvs());
    const open = (own) => newClient({ providers: [name], providerSettings: { [name]: { endpoint: url, ...own } } });
    const clients = [await open(), await open({ cacheSeconds: 86_400 })];
    const callsOf = () => Promise.all(clients.map(async (client) => (await client.search('a')).usage.calls));
    expect([await callsOf(), await callsOf()]).toEqual([
      [1, 1],
      [0, 0],
    ]);
    skipSeconds(3601);
    expect(await callsOf()).toEqual([1, 0]);
  });

  it('apply at once when they are shortened', async () => {
    const [api, cache] = [await serveApi(), newFolder()];
    await (await clientOf(api, { cache })).search('a');
    skipSeconds(10);
    const client = await clientOf(api, { cache, providerSettings: { mock: { cacheSeconds: 5 } } });
    expect((await client.search('a')).usage.calls).toBe(1);
  });
});

describe('replies', () => {
  it('are kept apart by endpoint, filters and depth', async () => {
    const [api, twin, cache] = [await serveApi(), await serveApi(), newFolder()];
    const client = await clientOf(api, { cache });
    for (const options of [{}, { language: 'de' }, { depth: 5 }, { limit: 1 }]) await client.search('a', options);
    await (await clientOf(twin, { cache })).search('a');
    expect([api.requests.length, twin.requests.length]).toEqual([3, 1]);
  });

  it('are used but not kept when degraded', async () => {
    const api = await serveApi((response) =>
      sendJson(response, { results: resultsFor('a'), more: false, degraded: 'one engine is down' }),
    );
    const client = await clientOf(api);
    await client.search('a');
    const report = await client.search('a');
    expect(report).toMatchObject({ results: [{}, {}], complete: false, usage: { calls: 1 } });
    expect(codesOf(report)).toEqual(['provider_degraded']);
  });

  it('are replaced by refresh, and are all that offline uses', async () => {
    const api = await serveApi((response, _, n) => sendJson(response, { results: resultsFor(`v${n}`), more: false }));
    const client = await clientOf(api);
    await expect(client.search('a', { offline: true })).rejects.toMatchObject({ code: 'not_cached' });
    await client.search('a');
    await client.search('a', { refresh: true });
    expect((await client.search('a', { offline: true })).results).toMatchObject(resultsFor('v1'));
    expect(api.requests).toHaveLength(2);
  });

  it.each([
    ['not yet stored', () => ({}), /Run it once without --offline/],
    ['in a damaged cache', () => ({ cache: damagedCache() }), /not a database.*entrawl cache clear/],
    ['with the cache off', () => ({ cache: false }), /turned off/],
    ['never kept', () => ({ providerSettings: { mock: { cacheSeconds: 0 } } }), /Raise its cacheSeconds/],
  ])('that are missing offline name their own fix: %s', async (_, options, fix) => {
    const client = await clientOf(await serveApi(), { offline: true, ...options() });
    await expect(client.search('a')).rejects.toMatchObject({ code: 'not_cached', message: expect.stringMatching(fix) });
  });

  it('are not needed offline by a provider on this machine', async () => {
    const providers = [direct('here', undefined, { rate: 0, cacheSeconds: 0 }), direct('there')];
    const { queries } = await (await newClient({ providers, offline: true })).search('a');
    expect(queries.map(({ status }) => status)).toEqual(['ok', 'failed']);
  });
});

describe('identical requests in flight', () => {
  it('are sent once, even with no cache', async () => {
    const api = await serveApi();
    const client = await clientOf(api, { cache: false });
    const reports = await Promise.all(range(3).map(() => client.search('a')));
    expect(reports.map(({ usage }) => [usage.calls, usage.cached]).sort()).toEqual([
      [0, 1],
      [0, 1],
      [1, 0],
    ]);
    expect(api.requests).toHaveLength(1);
  });

  it('go on when the caller who sent one gives up', async () => {
    const api = await serveApi((response, url, n) => n > 0 && answer(response, url));
    const [client, controller] = [await clientOf(api), new AbortController()];
    const first = client.search('a', { signal: controller.signal }).catch(({ code }) => code);
    await vi.waitUntil(() => api.requests.length > 0, 60_000);
    const second = client.search('a');
    setTimeout(() => controller.abort(), 50);
    expect([await first, (await second).results.length]).toEqual(['aborted', 2]);
  });
});

describe('the store', () => {
  it('stays under its cap, and gives up pages and robots.txt files before replies', async () => {
    const [cache, api] = [newFolder(), await serveApi()];
    const sites = await Promise.all(range(20).map(() => serve((_, response) => response.end('x'.repeat(50_000)))));
    const options = { cache, cacheMegabytes: 0.5, allowPrivate: true, rate: 0 };
    const client = await clientOf(api, options);
    await client.search('a');
    await visit(await newFetcher({ ...options, providers: [listing(sites.map(({ url }) => url))] }));
    expect((await client.search('a')).usage.cached).toBe(1);
    const database = new DatabaseSync(join(cache, FILE));
    database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    database.close();
    expect(statSync(join(cache, FILE)).size).toBeGreaterThan(2 ** 18);
    expect(statSync(join(cache, FILE)).size).toBeLessThanOrEqual(2 ** 19);
  });

  it('is shared by processes that start together', async () => {
    const [server, cache] = [await serveSearx(), newFolder()];
    const options = { providers: [`searxng:${server.url}`], cache, depth: 2 };
    const runs = await Promise.all(
      range(4).map((i) =>
        cli(['search', `q${i}`, '-p', options.providers[0], '--cache', cache, '--depth', '2', '-f', 'json']),
      ),
    );
    expect(runs.map(({ stdout }) => JSON.parse(stdout).warnings)).toEqual([[], [], [], []]);
    const client = await newClient({ ...options, offline: true });
    for (const i of range(4)) expect((await client.search(`q${i}`)).usage.cached).toBe(1);
  });

  it('leaves a newer version untouched', async () => {
    const cache = newFolder();
    const database = new DatabaseSync(join(cache, FILE));
    database.exec('PRAGMA user_version = 2');
    database.close();
    const before = readFileSync(join(cache, FILE));
    const { warnings } = await (await clientOf(await serveApi(), { cache })).search('a');
    expect(warnings).toEqual([{ code: 'cache_failed', message: expect.stringContaining('version 2') }]);
    expect(await cli(['cache', 'clear', '--cache', cache])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Upgrade'),
    });
    expect(readFileSync(join(cache, FILE))).toEqual(before);
  });

  it('is not to be cleared for being locked, and is left alone for 30 s', async () => {
    const cache = newFolder();
    const client = await clientOf(await serveApi(), { cache });
    await client.search('a');
    const other = new DatabaseSync(join(cache, FILE));
    other.exec('BEGIN IMMEDIATE');
    expect((await client.search('b')).warnings).toEqual([
      { code: 'cache_failed', message: expect.stringMatching(/locked. Another process holds it: try again.$/) },
    ]);
    other.close();
    skipSeconds(20);
    expect((await client.search('a')).usage.cached).toBe(0);
    skipSeconds(11);
    expect((await client.search('a')).usage.cached).toBe(1);
  });

  async function silentRedis() {
    const server = createServer((socket) => socket.resume().on('error', () => {}));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => server.close());
    return `redis://:hunter2@127.0.0.1:${server.address().port}`;
  }

  async function stoppedRedis() {
    const server = await serve(() => {});
    await server.close();
    return server.url.replace('http://', 'redis://:hunter2@');
  }

  it.each([
    ['damaged', damagedCache],
    ['a file in place of a folder', () => newFile('cache', '')],
    ['a Redis that is stopped', stoppedRedis],
    ['a Redis that never answers', silentRedis],
  ])('is a warning when it is %s', async (_, make) => {
    const client = await clientOf(await serveApi(), { cache: await make() });
    for (const words of ['a', 'b']) {
      const report = await client.search(words);
      expect(report).toMatchObject({ results: [{}, {}], complete: true, warnings: [{ code: 'cache_failed' }] });
      expect(report.warnings[0].message).not.toContain('hunter2');
    }
  });
});

describe('entrawl cache', () => {
  async function entries(chore, cache) {
    const { stdout } = await cli(['cache', chore, '--cache', cache, '--format', 'json']);
    return Object.fromEntries(JSON.parse(stdout).map((row) => [row.kind, row.entries]));
  }

  it('counts, prunes and clears what is its own, and nothing else', async () => {
    const cache = newFolder();
    const corpus = newFile('corpus.jsonl', [{ url: 'a', title: 'Ada', text: 'Ada wrote programs.' }]);
    const providers = [direct('kept', undefined, { cacheSeconds: 3600 }), `local:${corpus}`];
    const client = await newClient({ providers, cache, table: newFile('table.jsonl', [{ name: 'Ada' }]) });
    await client.federate('programs', { pages: 0 });
    await client.close();
    skipSeconds(-60);
    await (await newClient({ providers: [direct('brief', undefined, { cacheSeconds: 1 })], cache })).search('a');
    const built = readdirSync(join(cache, 'built')).length;
    const theirs = ['notes.txt', 'built/table-of-contents.html'].map((name) => newFile(name, 'mine', cache));

    expect(built).toBeGreaterThanOrEqual(2);
    expect(await entries('stats', cache)).toEqual({ reply: 2, page: 0, robots: 0, built });
    expect(await entries('prune', cache)).toMatchObject({ reply: 1, built: 0 });
    expect(await entries('clear', cache)).toMatchObject({ reply: 1, built });
    expect(readdirSync(join(cache, 'built'))).toEqual(['table-of-contents.html']);
    expect(theirs.filter(existsSync)).toEqual(theirs);
  });

  it('clears a damaged store, and creates no folder', async () => {
    const cache = damagedCache();
    expect(await cli(['cache', 'stats', '--cache', cache])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('cache clear'),
    });
    await entries('clear', cache);
    expect(await entries('stats', join(cache, 'absent'))).toMatchObject({ reply: 0 });
    expect(readdirSync(cache)).toEqual([]);
  });
});

describe('the place of the cache', () => {
  it('is let go when the client closes, so that its log is folded in', async () => {
    const cache = newFolder();
    const client = await newClient({ providers: [`searxng:${(await serveSearx()).url}`], cache, rate: 0 });
    await client.search('a');
    expect(readdirSync(cache)).toContain(`${FILE}-wal`);
    await client.close();
    expect(readdirSync(cache)).toEqual([FILE]);
  });

  it('cannot be another kind of URL, which would make a folder named after its password', async () => {
    const error = await newClient({ cache: 'valkey://:hunter22@127.0.0.1:1' }).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'invalid_option', message: expect.not.stringContaining('hunter22') });
  });

  it('is not shown as empty when it is a file', async () => {
    const run = await cli(['cache', 'stats', '--cache', newFile(FILE, 'x')]);
    expect(run).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining('is a file') });
  });
});

import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { skipSeconds } from '../fetch/support.js';
import { cli } from '../support/cli.js';
import { newClient } from '../support/client.js';
import { sendJson, serve } from '../support/server.js';
import { freePort, startRedis } from './support.js';

async function setUp() {
  const redis = await startRedis();
  onTestFinished(redis.stop);
  const engine = await serve((_, response, { searchParams }) =>
    sendJson(response, { results: [{ url: 'https://example.org/', title: `Zoë on ${searchParams.get('q')}` }] }),
  );
  const provider = `searxng:${engine.url}`;
  const connect = (options) => newClient({ providers: [provider], cache: redis.url, depth: 1, rate: 0, ...options });
  return { redis, engine, provider, connect };
}

function inspect({ url }) {
  const connection = new Redis(url);
  onTestFinished(() => connection.disconnect());
  return connection;
}

test('a reply that one process cached answers another', async () => {
  const { redis, engine, provider, connect } = await setUp();
  const first = await (await connect()).search('comets');
  const { code, stdout } = await cli([
    'search',
    'comets',
    '-p',
    provider,
    '--cache',
    redis.url,
    '--depth',
    '1',
    '-f',
    'json',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({ results: first.results, warnings: [], usage: { calls: 0, cached: 1 } });
  expect([code, engine.requests.length]).toEqual([0, 1]);
});

test("Redis keeps a reply for the provider's own lifetime", async () => {
  const { redis, connect } = await setUp();
  await (await connect({ providerSettings: { searxng: { cacheSeconds: 1000 } } })).search('comets');
  const connection = inspect(redis);
  const lifetimes = await Promise.all((await connection.keys('*')).map((key) => connection.ttl(key)));
  expect(lifetimes.filter((seconds) => seconds > 800 && seconds <= 1000)).toHaveLength(1);
});

test("clearing the cache leaves other programs' keys", async () => {
  const { redis, connect } = await setUp();
  const [client, connection] = [await connect(), inspect(redis)];
  await connection.set('theirs', 'kept');
  await client.search('comets');
  const { stdout } = await cli(['cache', 'clear', '--cache', redis.url, '--format', 'json']);
  expect(JSON.parse(stdout)).toContainEqual(expect.objectContaining({ kind: 'reply', entries: 1 }));
  expect((await client.search('comets')).usage).toMatchObject({ calls: 1, cached: 0 });
  expect(await connection.get('theirs')).toBe('kept');
});

test('a Redis that stops is a warning, and is taken up again when it is back', async () => {
  const { redis, connect } = await setUp();
  const client = await connect();
  await client.search('comets');
  await redis.stop();
  expect(await client.search('comets')).toMatchObject({
    results: [{ title: 'Zoë on comets' }],
    complete: true,
    warnings: [{ code: 'cache_failed' }],
  });
  onTestFinished((await startRedis({ port: redis.port })).stop);
  skipSeconds(31);
  await client.search('comets');
  expect(await client.search('comets')).toMatchObject({ warnings: [], usage: { cached: 1 } });
});

test('with no Redis there, the command warns and ends, without showing the password', async () => {
  const { provider } = await setUp();
  const cache = `redis://:hunter2@127.0.0.1:${await freePort()}`;
  const { code, stdout, stderr } = await cli(['search', 'comets', '-p', provider, '--cache', cache, '--depth', '1']);
  expect([code, stdout, stderr]).toEqual([
    0,
    expect.stringContaining('Zoë on comets'),
    expect.stringMatching(/warning: .*cache/i),
  ]);
  expect(stderr).not.toContain('hunter2');
});

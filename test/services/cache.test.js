import { Redis } from 'ioredis';
import { expect, it, onTestFinished } from 'vitest';
import { codesOf, serveApi, skipSeconds } from '../fetch/support.js';
import { cli } from '../support/cli.js';
import { newClient } from '../support/client.js';
import { startRedis } from './support.js';

it('shares replies through Redis, lets them expire, and clears only its own keys', async () => {
  const [redis, api] = [await startRedis(), await serveApi()];
  const other = new Redis(redis.url);
  onTestFinished(redis.stop);
  onTestFinished(() => other.disconnect());
  await other.set('theirs', 'kept');
  const search = async () => (await newClient({ providers: [api.provider], cache: redis.url })).search('a');
  const first = await search();
  expect(await search()).toMatchObject({ results: first.results, warnings: [], usage: { calls: 0, cached: 1 } });
  const [key] = await other.keys('entrawl-cache-v1:reply:*');
  expect(await other.ttl(key)).toBeGreaterThan(3000);

  const { stdout } = await cli(['cache', 'clear', '--cache', redis.url, '--format', 'json']);
  expect(JSON.parse(stdout)).toContainEqual(expect.objectContaining({ kind: 'reply', entries: 1 }));
  expect(await other.keys('*')).toEqual(['theirs']);
});

it('searches on while Redis is away, and takes it up again', async () => {
  const [redis, api] = [await startRedis(), await serveApi()];
  const client = await newClient({ providers: [api.provider], cache: redis.url });
  await client.search('a');
  await redis.stop();
  expect(codesOf(await client.search('a'))).toEqual(['cache_failed']);
  onTestFinished((await startRedis({ port: redis.port })).stop);
  skipSeconds(31);
  await client.search('a');
  expect(await client.search('a')).toMatchObject({ warnings: [], usage: { cached: 1 } });
});

import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { newFile, newFolder } from '../support/files.js';
import { sendJson, serve } from '../support/server.js';

const configOf = (providerSettings) => newFile('config.json', JSON.stringify({ providerSettings }));

test('lists every provider with its price and limits, and says whether a key is set without showing it', async () => {
  const { code, stdout, stderr } = await cli(['providers'], { env: { BRAVE_API_KEY: 'hunter2' } });
  expect(code).toBe(0);
  expect(stdout).toMatch(/^brave +BRAVE_API_KEY is set +\$5.00 +20 +20 +200 +1 hour/m);
  expect(stdout).toMatch(/^exa +EXA_API_KEY not set/m);
  expect(stdout).toMatch(/^demo +free.*\nlocal:PATH.*\nreplay:FOLDER.*\nsources:DOMAIN/ms);
  expect(stdout + stderr).not.toContain('hunter2');
});

test("the list has the user's own settings and APIs", async () => {
  const api = { url: 'https://example.org/?q={query}&k={key}', results: 'items' };
  const config = configOf({ serper: { price: 0.0003 }, shop: { api } });
  const { stdout } = await cli(['providers', 'serper', '-p', 'shop', '--config', config, '-f', 'json']);
  expect(JSON.parse(stdout)).toMatchObject([
    { name: 'serper', price: 0.0003, keySet: false },
    { name: 'shop', key: 'SHOP_API_KEY', depth: 10 },
  ]);
});

test('--check sends each named provider one query, whatever the cache holds, and says what is wrong', async () => {
  const server = await serve((_, response, { pathname }) =>
    pathname === '/good/search'
      ? sendJson(response, { results: [{ url: 'https://example.org/' }] })
      : sendJson(response, {}, 503),
  );
  const [good, bad] = ['good', 'bad'].map((path) => `searxng:${server.url}/${path}`);
  const flags = ['providers', '--check', '--cache', newFolder(), '-f', 'json'];
  expect((await cli([...flags, good])).code).toBe(0);
  const { code, stdout } = await cli([...flags, good, bad, 'brave']);
  expect(JSON.parse(stdout)).toMatchObject([
    { provider: good, status: 'ok', results: 1, cost: 0 },
    { provider: bad, status: 'provider_failed' },
    { provider: 'brave', status: 'missing_key' },
  ]);
  expect([code, server.requests.length]).toEqual([3, 3]);
  expect((await cli([...flags, bad])).code).toBe(1);
});

test('--check sends nothing without a name, or with a mistyped one', async () => {
  const server = await serve((_, response) => sendJson(response, { results: [] }));
  expect(await cli(['providers', '--check'])).toMatchObject({ code: 2, stderr: expect.stringMatching(/Name the/) });
  expect((await cli(['providers', '--check', `searxng:${server.url}`, 'brav'])).code).toBe(2);
  expect(server.requests).toEqual([]);
});

import { afterEach, expect, test, vi } from 'vitest';
import { newClient } from '../support/client.js';
import { sendJson, serve } from '../support/server.js';

afterEach(() => vi.unstubAllEnvs());

test('a described API is posted typed JSON, with its key from the environment', async () => {
  vi.stubEnv('PARTS_SHOP_API_KEY', 'k1');
  const bodies = [];
  const server = await serve(async (request, response) => {
    bodies.push(JSON.parse(Buffer.concat(await request.toArray())));
    sendJson(response, [{ sku: 'a 1', title: 'Bolt', snippet: ['M4', 'steel'] }, { title: 'No number' }]);
  });
  const api = {
    url: `${server.url}/find`,
    headers: { Authorization: 'Bearer {key}' },
    body: { search: { text: 'find {query}', in: ['name'] }, size: '{count}', lang: '{language}', fuzzy: false },
    results: '.',
    operators: ['phrase'],
  };
  const providerSettings = { 'parts-shop': { api, fields: { url: 'https://example.org/p/{sku}' }, price: 0.002 } };
  const client = await newClient({ providers: ['parts-shop'], providerSettings });
  const { results, usage } = await client.search('"hex bolt" {key}', { depth: 50 });
  expect(results).toMatchObject([{ url: 'https://example.org/p/a%201', title: 'Bolt', snippet: 'M4 … steel' }]);
  expect(bodies).toEqual([{ search: { text: 'find "hex bolt" key', in: ['name'] }, size: 10, fuzzy: false }]);
  expect(server.requests[0].headers).toMatchObject({ authorization: 'Bearer k1', 'content-type': 'application/json' });
  expect(usage).toMatchObject({ calls: 1, cost: 0.002 });
});

test.each([
  ['shop', { url: 'https://example.org/?q={qeury}' }, /unknown placeholder \{qeury\}. Did you mean "query"/],
  ['shop', { url: 'https://example.org/' }, /needs \{query\}/],
  ['shop', { url: 'https://{query}.example.org/' }, /in its host/],
  ['shop', { url: 'https://example.org/?q={query}', headers: { 'X-Api-Key': 'abc' } }, /Write \{key\} there/],
  ['shop', { url: 'https://example.org/?q={query}&k={key}' }, /Set SHOP_API_KEY/],
  ['shop', { url: 'https://example.org/?q={query}', result: 'items' }, /Did you mean "results"/],
  ['brave', { url: 'https://example.org/?q={query}' }, /cannot be called "brave"/],
])('%s as %j is refused', async (name, api, message) => {
  const providerSettings = { [name]: { api: { results: 'items', ...api } } };
  await expect(newClient({ providers: [name], providerSettings })).rejects.toThrow(message);
});

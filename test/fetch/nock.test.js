import { gzipSync } from 'node:zlib';
import nock from 'nock';
import { afterAll, expect, it } from 'vitest';
import { newClient } from '../support/client.js';
import { serve } from '../support/server.js';

nock.disableNetConnect();
afterAll(() => nock.restore());

// A real server listens at the mocked address, so a request that slipped past nock would show.
const listening = () => serve((_, response) => response.end());

it("nock intercepts the product's own requests, retries included", async () => {
  const server = await listening();
  const body = gzipSync(JSON.stringify({ results: [{ url: 'https://example.org/', title: 'Mocked', content: '' }] }));
  const scope = nock(server.url, { reqheaders: { 'user-agent': /^entrawl\// } });
  scope.get('/search').query(true).reply(503);
  scope
    .get('/search')
    .query(({ q }) => q === 'ada')
    .reply(200, body, { 'content-encoding': 'gzip' });
  const client = await newClient({ providers: [`searxng:${server.url}`], depth: 1 });
  expect(await client.search('ada')).toMatchObject({ results: [{ title: 'Mocked' }], usage: { calls: 2 } });
  expect([scope.pendingMocks(), server.requests]).toEqual([[], []]);
});

it('nock stops a request that it has no reply for', async () => {
  const server = await listening();
  const client = await newClient({ providers: [`searxng:${server.url}`], maxCalls: 1 });
  await expect(client.search('ada')).rejects.toMatchObject({ code: 'network_failed' });
  expect(server.requests).toEqual([]);
});

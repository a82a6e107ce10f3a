import { expect, test } from 'vitest';
import { EntrawlError } from '../../src/index.ts';
import { newClient } from '../support/client.js';
import { sendJson, serve } from '../support/server.js';

const wordsOf = ({ terms }) => terms.map(({ text }) => text).join(' ');

test("a user's own providers of both kinds are fused, priced and set aside like any other", async () => {
  const item = { url: 'https://example.org/bolt', title: 'Bolt', snippet: 'M4' };
  const server = await serve((_, response, { searchParams }) =>
    sendJson(response, { items: [item], next: null }, searchParams.get('q') === 'bolt' ? 200 : 401),
  );
  const notes = { name: 'notes', search: () => ({ results: [item], more: false }) };
  const shop = {
    name: 'shop',
    capabilities: { pageSize: 25, price: 0.001 },
    request: ({ query }) => ({ url: `${server.url}/?${new URLSearchParams({ q: wordsOf(query) })}` }),
    parse({ status, body }) {
      if (status === 401) throw new EntrawlError('bad_key', 'shop refused the key.');
      const { items, next } = JSON.parse(body);
      return { results: items, more: next !== null };
    },
  };
  const client = await newClient({ providers: [notes, shop] });
  expect(await client.search('bolt')).toMatchObject({
    results: [{ ...item, providers: ['notes', 'shop'] }],
    usage: { calls: 2, cost: 0.001 },
  });
  for (const words of ['nut', 'washer']) {
    expect(await client.search(words)).toMatchObject({ complete: false, warnings: [{ code: 'bad_key' }] });
  }
  expect(server.requests).toHaveLength(2);
});

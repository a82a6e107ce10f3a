import { describe, expect, it } from 'vitest';
import { capabilitiesOf } from '../../src/fetch/capabilities.ts';
import { EntrawlError } from '../../src/index.ts';
import { newClient } from '../support/client.js';
import { codesOf, direct, listing, resultAt, resultsFor } from './support.js';

const search = async (providers, options) => (await newClient({ providers, ...options })).search('words');
const urlsOf = ({ results }) => results.map(({ url }) => url);
const failing = (name, code, capabilities) =>
  direct(name, () => Promise.reject(new EntrawlError(code, 'No.')), capabilities);

describe('fusion', () => {
  const a = listing(['https://x.org/1', 'https://x.org/2/', 'http://www.x.org/2?utm_source=a'], 'a');
  const b = listing(['https://x.org/3', 'http://x.org/2#top'], 'b');

  it('gives each provider one vote for a page, however it is spelled', async () => {
    expect((await search([a, b])).results).toMatchObject([
      { url: 'https://x.org/2/', score: 2 / 62, providers: ['a', 'b'] },
      { url: 'https://x.org/1', score: 1 / 61, providers: ['a'] },
      { url: 'https://x.org/3', score: 1 / 61, providers: ['b'] },
    ]);
  });

  it('weighs the votes', async () => {
    const report = await search([a, b], { providerSettings: { b: { weight: 3 } } });
    expect(urlsOf(report)).toEqual(['https://x.org/2/', 'https://x.org/3', 'https://x.org/1']);
  });

  it('is incomplete when one provider fails', async () => {
    const report = await search([failing('dead', 'bad_key'), a]);
    expect(report).toMatchObject({
      complete: false,
      warnings: [{ code: 'bad_key', message: 'dead: No.' }],
      queries: [
        { provider: 'dead', status: 'failed' },
        { provider: 'a', status: 'ok', count: 2 },
      ],
    });
  });

  it('names every failure when none answers', async () => {
    const searching = search([failing('a', 'bad_key'), failing('b', 'quota_spent')]);
    await expect(searching).rejects.toMatchObject({ code: 'quota_spent', message: 'a: No. b: No.' });
  });
});

describe('failover', () => {
  it('asks only the cheapest, even when it finds nothing', async () => {
    const [dear, cheap] = [direct('dear', undefined, { price: 1 }), listing([], 'cheap')];
    expect(await search([dear, cheap], { strategy: 'failover' })).toMatchObject({ results: [], complete: true });
    expect(dear.asked).toEqual([]);
  });

  it('moves on at a failure, without spending on retries', async () => {
    const providers = [direct('dear', undefined, { price: 1 }), failing('cheap', 'provider_failed')];
    expect(await search(providers, { strategy: 'failover', maxCalls: 2 })).toMatchObject({
      results: [{ providers: ['dear'] }, {}],
      complete: false,
      usage: { calls: 2, cost: 1 },
    });
  });
});

describe('filters', () => {
  const urls = [
    'https://a.org/',
    'https://docs.a.org/',
    'https://nota.org/',
    'https://a.org.net/',
    'https://bücher.de/',
  ];

  it('sifts by domain and subdomain', async () => {
    const sift = async (filters) => urlsOf(await search([listing(urls)], filters));
    expect(await sift({ includeDomains: ['A.org', 'bücher.de'] })).toEqual([urls[0], urls[1], urls[4]]);
    expect(await sift({ includeDomains: ['www.a.org'], excludeDomains: ['docs.a.org'] })).toEqual([urls[0]]);
  });

  it('warns once of those that a provider lacks', async () => {
    const provider = direct('p', undefined, { filters: ['language'] });
    const client = await newClient({ providers: [provider], language: 'en', freshness: 'day' });
    const report = await client.search('words');
    expect(report.warnings).toEqual([
      { code: 'filter_ignored', message: expect.stringContaining('filter by freshness,') },
    ]);
    expect(provider.asked[0].filters).toEqual({ language: 'en', freshness: 'day' });
  });
});

describe("a user's own provider", () => {
  it.each([
    ['throws', () => JSON.parse('{')],
    ['rejects with no error', () => Promise.reject(undefined)],
    ['returns nothing', () => undefined],
    ['returns a bare list', () => resultsFor('a')],
    ['returns no URLs', () => ({ results: [{ link: 'https://a.org/' }, null] })],
    ['is degraded to nothing', () => ({ results: [], degraded: 'all engines are down' })],
  ])('has failed when it %s', async (_, reply) => {
    const searching = search([direct('mine', reply)], { maxCalls: 1 });
    await expect(searching).rejects.toMatchObject({ name: 'EntrawlError', code: 'provider_failed', provider: 'mine' });
  });

  it.each([
    ['db', 'No feedback.', 'db: No feedback.'],
    ['shop', 'shopping is closed.', 'shop: shopping is closed.'],
    ['shop', 'shop is closed.', 'shop is closed.'],
  ])('called %s is named once in "%s"', async (name, said, message) => {
    const provider = direct(name, () => Promise.reject(new Error(said)));
    await expect(search([provider], { maxCalls: 1 })).rejects.toMatchObject({ message });
  });

  it('is cut off at the deadline, and told so', async () => {
    const signals = [];
    const hanging = direct('mine', (_words, _call, signal) => new Promise(() => signals.push(signal)));
    await expect(search([hanging], { timeoutMs: 20, maxCalls: 1 })).rejects.toMatchObject({ code: 'timeout' });
    expect(signals[0].aborted).toBe(true);
  });

  it('loses only the results that cannot be used', async () => {
    const results = [{ url: 'doc-7', title: 7 }, {}, resultAt('javascript:alert(1)')];
    const report = await search([direct('mine', () => ({ results, more: false }))]);
    expect(report.results).toMatchObject([{ url: 'doc-7', title: '', snippet: '' }]);
  });

  it('keeps the first page when the second fails', async () => {
    const reply = (words, { page }) =>
      page === 0 ? { results: resultsFor(words) } : Promise.reject(new EntrawlError('query_rejected', 'No.'));
    const report = await search([direct('mine', reply)]);
    expect(report).toMatchObject({ results: [{}, {}], complete: false, queries: [{ status: 'failed', count: 2 }] });
    expect(codesOf(report)).toEqual(['query_rejected']);
  });
});

it('layers capabilities: defaults, its own, settings by prefix and by name, then rate', () => {
  const provider = { name: 'searxng:http://a', capabilities: { price: 1, rate: 1, concurrency: 1, depth: undefined } };
  const providerSettings = { searxng: { rate: 2, concurrency: 2 }, 'searxng:http://a': { rate: 3 } };
  expect(capabilitiesOf(provider, { providerSettings })).toMatchObject({
    depth: 10_000,
    price: 1,
    concurrency: 2,
    rate: 3,
  });
  expect(capabilitiesOf(provider, { providerSettings, rate: 0 }).rate).toBe(0);
});

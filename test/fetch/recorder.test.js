import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { EntrawlError } from '../../src/index.ts';
import { newClient } from '../support/client.js';
import { newFile, newFolder } from '../support/files.js';
import { serve } from '../support/server.js';
import { codesOf, direct, range } from './support.js';

const ADA = {
  name: 'Ada Byron',
  city: 'London',
  field: 'mathematics',
  machine: 'analytical engine',
  father: 'poet',
  tutor: 'Morgan',
  topic: 'Bernoulli numbers',
  home: 'Ockham',
  friend: 'Babbage',
};
const FACTS = Object.values(ADA).slice(1);

const serveSite = () =>
  serve((_, response, { pathname }) => {
    const n = Number(pathname.split('/').at(-1));
    if (Number.isNaN(n) || n % 7 === 0) response.writeHead(404).end();
    else if (n % 5 === 0 && !pathname.includes('moved')) response.writeHead(301, { location: `/moved/${n}` }).end();
    else
      response
        .setHeader('content-type', 'text/html')
        .end(`<title>Ada Byron</title><p>${FACTS.slice(n % 8)}<a href="${n + 1}">next</a>`);
  });

/** An engine with three results a page, of which some carry their text. `fault` may name a code to fail a call with. */
function engine(name, site, { fault = () => {}, ...capabilities } = {}) {
  const reply = (words, call) => {
    const code = fault(provider.asked.length, call);
    if (code) throw new EntrawlError(code, 'No.', { retryAfterMs: 0 });
    const numbers = range(3).map((i) => (words.length * name.length + call.offset + i) % 60);
    return {
      results: numbers.map((n) => ({
        url: `${site.url}/${n}`,
        title: 'Ada Byron',
        snippet: FACTS[n % 8],
        text: n % 4 ? undefined : `Ada Byron of ${FACTS}`,
      })),
    };
  };
  const provider = direct(name, reply, { pageSize: 3, cacheSeconds: 60, ...capabilities });
  return provider;
}

describe('a recorded run replays to the same results', () => {
  it.each([
    ['with paging', [{}], {}],
    ['with weighted providers', [{}, {}], { providerSettings: { second: { weight: 3 } } }],
    ['with retries', [{ fault: (n) => n % 4 === 0 && 'provider_failed' }], {}],
    ['with a later page that failed', [{ fault: (_, { page }) => page === 1 && 'query_rejected' }], {}],
    ['with a provider that died', [{ fault: (n) => n > 2 && 'quota_spent' }, {}], {}],
    ['with failover', [{ price: 1 }, { fault: (n) => n % 3 === 0 && 'provider_failed' }], { strategy: 'failover' }],
    ['when the money ran out', [{ price: 1 }], { maxCost: 6 }],
  ])('%s', async (_, engines, options) => {
    const [site, record] = [await serveSite(), newFolder()];
    const providers = engines.map((own, i) => engine(['first', 'second'][i], site, own));
    const job = { depth: 6, pages: 12, maxCalls: 15, limit: 99, explain: true };
    const live = await newClient({ providers, record, allowPrivate: true, rate: 0, ...options });
    const recorded = await live.reverse(ADA, job);
    await site.close();
    const replayed = await (await newClient({ providers: [`replay:${record}`] })).reverse(ADA, job);
    const essence = ({ results, complete, stopped, usage, plan }) => ({
      results,
      complete,
      stopped,
      plan,
      pages: usage.pages,
    });
    expect(recorded.usage.pages).toBeGreaterThan(3);
    expect(essence(replayed)).toEqual(essence(recorded));
    expect(codesOf(replayed)).not.toContain('replay_miss');
  });

  it('when its replies and pages came from the cache', async () => {
    const [site, record] = [await serveSite(), newFolder()];
    const options = { providers: [engine('first', site)], cache: newFolder(), allowPrivate: true, rate: 0 };
    await (await newClient(options)).reverse(ADA);
    const recorded = await (await newClient({ ...options, record })).reverse(ADA);
    const replayed = await (await newClient({ providers: [`replay:${record}`] })).reverse(ADA);
    expect(recorded.usage.calls).toBe(0);
    expect(replayed.results).toEqual(recorded.results);
  });
});

describe('a recording', () => {
  it('is added to, past a line that a kill cut short', async () => {
    const record = newFolder();
    const first = await (await newClient({ providers: [direct('p')], record })).search('a', { language: 'en' });
    appendFileSync(join(record, 'serps.jsonl'), '{"query":"half');
    await (await newClient({ providers: [direct('p')], record })).search('b');
    const lines = readFileSync(join(record, 'serps.jsonl'), 'utf8').trim().split('\n').map(JSON.parse);
    expect(lines).toMatchObject([
      { query: 'a', provider: 'p', status: 'ok', options: { depth: 10, language: 'en' } },
      { query: 'b' },
    ]);
    expect((await (await newClient({ providers: [`replay:${record}`] })).search('a')).results).toEqual(first.results);
  });

  it("warns once of a provider's terms", async () => {
    const client = await newClient({
      providers: [direct('p', undefined, { restriction: 'No storing.' })],
      record: newFolder(),
    });
    expect((await client.search('a')).warnings).toEqual([
      { code: 'restricted_terms', message: expect.stringContaining('No storing.') },
    ]);
    expect((await client.search('b')).warnings).toEqual([]);
  });

  it.each([
    ['of a newer version', () => join(newFile('manifest.json', '{"version": 2}'), '..'), 'newer_format'],
    ['that is compressed', () => join(newFile('serps.jsonl.gz', ''), '..'), 'invalid_file'],
    ['that cannot be written', () => join(newFile('file', ''), 'below'), 'storage_failed'],
  ])('%s is refused before anything is spent', async (_, make, code) => {
    const provider = direct('p');
    await expect((await newClient({ providers: [provider], record: make() })).search('a')).rejects.toMatchObject({
      code,
    });
    expect(provider.asked).toEqual([]);
  });
});

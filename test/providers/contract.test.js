import fc from 'fast-check';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { EntrawlError } from '../../src/index.ts';
import { CATALOGUE } from '../../src/providers/catalogue.ts';
import { kindOf } from '../../src/providers/registry.ts';
import { newClient } from '../support/client.js';
import { serve } from '../support/server.js';
import { bodyText, callOf, KEY, open, optionsFor, replyOf, SERVICES, thrownBy } from './services.js';

const ORIGIN = 'http://127.0.0.1:9';

const resultAt = (i) => ({
  url: `https://example.org/notes/${i}/?a=1&b=2`,
  title: `Zoë's notes ${i}`,
  snippet: `Engines like vector<int> & "cards", part ${i}`,
});
const RESULTS = [0, 1, 2].map(resultAt);
const SYNTAX = [
  '!!g',
  ':fr',
  '<3',
  '?x',
  'site:',
  '-',
  '+',
  ' OR ',
  ' NOT ',
  '~2',
  '*',
  '"',
  '“',
  '(',
  ')',
  '|',
  '\\',
  '..',
];
const hostile = fc
  .array(fc.oneof(fc.constantFrom(...SYNTAX, ' ', '\n', 'word'), fc.string({ unit: 'binary', maxLength: 3 })))
  .map((parts) => `${parts.join('')} ada`);

/** The text of a request, as its server reads it. */
const spelled = ({ url, body = '' }) => decodeURIComponent(url.replaceAll('+', ' ')) + body;

test('the contract covers every provider that sends requests', () => {
  const kinds = CATALOGUE.filter((entry) => entry.load).map(({ usage }) => kindOf(usage));
  expect(Object.keys(SERVICES).sort()).toEqual([...kinds, 'acme'].sort());
});

describe.each(Object.entries(SERVICES))('%s', (kind, service) => {
  let provider;
  const expected = (results, origin = ORIGIN) =>
    results.map((result) => ({ ...result, url: service.urlOf?.(result, origin) ?? result.url }));
  const failure = (body, status) => thrownBy(() => provider.parse(replyOf(body, status), callOf()));

  beforeAll(async () => {
    vi.stubEnv(`${kind.toUpperCase()}_API_KEY`, KEY);
    const { providers, providerSettings } = optionsFor(kind, ORIGIN);
    provider = await open(providers[0], providerSettings);
    return () => vi.unstubAllEnvs();
  });

  test('states its limits and terms', () => {
    const { pageSize, depth, price, rate, concurrency, cacheSeconds, restriction } = provider.capabilities;
    expect(depth).toBeGreaterThanOrEqual(pageSize);
    expect(Math.min(pageSize, rate, concurrency, cacheSeconds)).toBeGreaterThan(0);
    expect(price).toBeGreaterThanOrEqual(0);
    expect(Boolean(restriction)).toBe(['brave', 'mojeek'].includes(kind));
    if (restriction) expect(cacheSeconds).toBeLessThanOrEqual(3600);
  });

  test('gives results in order, as plain text', () => {
    expect(provider.parse(replyOf(service.reply(RESULTS)), callOf()).results).toEqual(expected(RESULTS));
  });

  test('reads an empty reply as no results', () => {
    expect(provider.parse(replyOf(service.reply([])), callOf()).results).toEqual([]);
  });

  test('asks for the next page in its own unit, or says that there is none', () => {
    if (service.start) expect(service.start(provider.request(callOf(undefined, { page: 2, offset: 20 })))).toBe(20);
    else expect(provider.parse(replyOf(service.reply(RESULTS, true)), callOf()).more).toBe(false);
  });

  test('sends the filters that it has, with spelling left alone', () => {
    const domains = { includeDomains: ['a.org'], excludeDomains: ['b.org'] };
    const filters = { language: 'ja', country: 'us', freshness: 'week', ...domains };
    const [plain, filtered] = [{}, filters].map((own) =>
      spelled(provider.request(callOf(undefined, { filters: own }))),
    );
    for (const part of service.filtered) expect(filtered).toContain(part);
    expect(plain).not.toMatch(/undefined|null|site:|=(&|$)/);
  });

  test('keeps any text from turning into an operator', () => {
    fc.assert(
      fc.property(hostile, fc.boolean(), (text, exact) => {
        const request = provider.request(callOf([{ text, exact }]));
        if (!service.query) return JSON.parse(request.body).query.bool.must[0].multi_match.query === text;
        const quotes = exact && provider.capabilities.operators.includes('phrase');
        const words = quotes ? /^"(.*)"$/.exec(service.query(request))[1] : service.query(request);
        expect(words).toMatch(/ada$/);
        expect(words).not.toMatch(/["“”!?:<>~*()|\\\n]|\.\.|(^| )([-+#@]|(OR|AND|NOT) )/);
      }),
    );
  });

  test.each(
    [
      ...service.faults,
      [429, 'Too Many Requests', 'rate_limited'],
      [502, '<html>Bad gateway</html>', 'provider_failed'],
      [302, '', 'provider_setup', /redirects/],
    ].map(([status, body, code, message = /./]) => ({ status, body, code, message })),
  )('reads $status $body as $code', ({ status, body, code, message }) => {
    const error = failure(body, status);
    expect(error).toBeInstanceOf(EntrawlError);
    expect(error).toMatchObject({ code, provider: provider.name, message: expect.stringMatching(message) });
  });

  test('never takes garbage or a cut reply for no results', () => {
    const whole = bodyText(service.reply(RESULTS));
    const cuts = Array.from({ length: whole.length }, (_, length) => whole.slice(0, length));
    const shapeless = service.reply([{ url: '', title: '', snippet: '' }]);
    for (const body of [...cuts, '<html><body>Sign in</body></html>', 'null', '[]', '{}', '"ok"', shapeless]) {
      expect(failure(body, 200).code, bodyText(body)).toBe('provider_failed');
    }
  });

  test('gives only results or its own error, whatever stands in a reply', () => {
    const whole = bodyText(service.reply(RESULTS, true));
    const values = [...whole.matchAll(/(?<=[:>])("[^"]*"|\w+|\[\])/g)];
    fc.assert(
      fc.property(fc.constantFrom(...values), fc.json(), ({ index, 0: old }, value) => {
        const body = whole.slice(0, index) + value + whole.slice(index + old.length);
        let results = [];
        try {
          results = provider.parse(replyOf(body), callOf()).results;
        } catch (error) {
          expect(error).toBeInstanceOf(EntrawlError);
        }
        for (const { url, title, snippet } of results) {
          expect([URL.canParse(url), typeof title, typeof snippet]).toEqual([true, 'string', 'string']);
        }
      }),
    );
  });

  test('shows its key only to the service', () => {
    const request = provider.request(callOf());
    const sendsKey = (spelled(request) + JSON.stringify(request.headers)).replace('1 2', '1+2').includes(KEY);
    expect(provider.secrets.includes(KEY)).toBe(sendsKey);
    if (!sendsKey) return;
    const said = `${'x'.repeat(192)}${KEY}`;
    const body = { error: said, message: said, detail: said, response: { status: said } };
    expect(provider.name + provider.identity + failure(body, 400).message).not.toContain('FAKE');
  });

  test('pages through a server by way of the client', async () => {
    const { pageSize } = provider.capabilities;
    const all = Array.from({ length: service.start ? pageSize + 5 : 15 }, (_, i) => resultAt(i));
    const server = await serve(async (request, response, url) => {
      const start = service.start?.({ url, body: Buffer.concat(await request.toArray()).toString() }) ?? 0;
      response.end(bodyText(service.reply(all.slice(start, start + pageSize), start + pageSize < all.length)));
    });
    const client = await newClient({ ...optionsFor(kind, server.url), rate: 0 });
    const { results, complete, usage } = await client.search('ada', { depth: all.length, limit: 1000 });
    expect(results).toMatchObject(expected(all, server.url));
    expect([complete, usage.calls]).toEqual([true, service.start ? 2 : 1]);
  });
});

import { afterEach, expect, test, vi } from 'vitest';
import { newClient } from '../support/client.js';
import { sendJson, serve } from '../support/server.js';
import { callOf, open } from './services.js';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['bravee', 'unknown_provider', /Did you mean "brave"/],
  ['searx:http://me:hunter2@example.org', 'unknown_provider', /Did you mean "searxng"/],
  ['https://me:hunter2@example.org', 'unknown_provider', /searxng:URL/],
  ['google', 'unknown_provider', /serper or serpapi/],
  ['Bing', 'unknown_provider', /retired.*brave/],
  ['constructor', 'unknown_provider', /entrawl providers/],
  ['searxng', 'invalid_option', /searxng:URL/],
  ['searxng:me:hunter2@example.org', 'invalid_option', /http or https URL/],
  ['replay:', 'invalid_option', /replay:FOLDER/],
  ['brave:hunter2', 'invalid_option', /takes nothing/],
  ['wikipedia:example.org/', 'invalid_option', /language code/],
  ['brave', 'missing_key', /BRAVE_API_KEY/],
])('%s is refused as %s', async (name, code, message) => {
  const error = await newClient({ providers: [name] }).catch((thrown) => thrown);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  expect(error.message).not.toContain('hunter2');
});

test('a key that cannot be sent is refused without being shown', async () => {
  vi.stubEnv('EXA_API_KEY', 'hunter2\nmore');
  await expect(open('exa')).rejects.toThrow(/^EXA_API_KEY holds a line break/);
});

test('a dry run needs no key, and knows the price', async () => {
  const client = await newClient({ providers: ['exa'], dryRun: true });
  expect((await client.search('ada', { depth: 30 })).estimate.cost).toBeCloseTo(0.027);
});

test("a URL's credentials are sent, and shown nowhere", async () => {
  const results = [{ url: 'https://example.org/', title: 'Ada' }];
  const server = await serve((_, response) => sendJson(response, { results }));
  const url = `${server.url.replace('//', '//me:hunter%402@')}/?theme=plain&tokens=hunter3`;
  const report = await (await newClient({ providers: [`searxng:${url}`] })).search('ada', { depth: 1 });
  expect(report.results[0].providers).toEqual([`searxng:${server.url}/?theme=plain&tokens=`]);
  expect(JSON.stringify(report)).not.toContain('hunter');
  expect(server.requests[0].headers.authorization).toBe(`Basic ${btoa('me:hunter@2')}`);
  expect(server.requests[0].url.searchParams.get('tokens')).toBe('hunter3');
});

test('users, endpoints and fields do not share cached replies', async () => {
  vi.stubEnv('BRAVE_API_KEY', 'key');
  const providers = await Promise.all([
    open('elasticsearch:http://ann:hunter2@127.0.0.1/notes'),
    open('elasticsearch:http://bob:hunter2@127.0.0.1/notes'),
    open('elasticsearch:http://bob:hunter2@127.0.0.1/notes', { elasticsearch: { fields: { text: 'words' } } }),
    open('brave'),
    open('brave', { brave: { endpoint: 'http://127.0.0.1/' } }),
  ]);
  expect(new Set(providers.map(({ identity }) => identity)).size).toBe(5);
  expect(providers.map(({ name, identity }) => name + identity).join()).not.toMatch(/hunter|ann|bob/);
});

test("Wikipedia's edition comes from its name, else from the language", async () => {
  const hostFor = async (name, filters) => new URL((await open(name)).request(callOf(undefined, { filters })).url).host;
  expect(await hostFor('wikipedia', {})).toBe('en.wikipedia.org');
  expect(await hostFor('wikipedia', { language: 'pt-BR' })).toBe('pt.wikipedia.org');
  expect(await hostFor('wikipedia:de', { language: 'fr' })).toBe('de.wikipedia.org');
});

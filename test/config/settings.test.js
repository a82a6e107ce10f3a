import { dirname, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createClient } from '../../src/index.ts';
import { newClient } from '../support/client.js';
import { newFile } from '../support/files.js';

const many = {
  name: 'many',
  search: ({ count, offset }) => ({
    results: Array.from({ length: count }, (_, i) => ({
      url: `https://example.org/${offset + i}`,
      title: '',
      snippet: '',
    })),
  }),
};
const configFile = (content) => newFile('entrawl.config.json', JSON.stringify(content));

async function resultCount(clientOptions, callOptions) {
  const client = await newClient({ providers: [many], ...clientOptions });
  return (await client.search('words', callOptions)).results.length;
}

afterEach(() => vi.unstubAllEnvs());

test('the call beats the client, which beats the environment, the config file and the defaults', async () => {
  const config = configFile({ limit: 5 });
  expect(await resultCount({})).toBe(10);
  expect(await resultCount({ config })).toBe(5);
  vi.stubEnv('ENTRAWL_LIMIT', '4');
  expect(await resultCount({ config })).toBe(4);
  expect(await resultCount({ config, limit: 3 })).toBe(3);
  expect(await resultCount({ config, limit: 3 }, { limit: 2 })).toBe(2);
  expect(await resultCount({ config, limit: 3 }, { limit: undefined })).toBe(3);
});

test('a search asks for as many results as its limit, unless a depth is set', async () => {
  expect(await resultCount({}, { limit: 40 })).toBe(40);
  expect(await resultCount({ depth: 15 }, { limit: 40 })).toBe(15);
});

test("a job's own section beats its layer, and no higher one", async () => {
  const config = configFile({ limit: 5, search: { limit: 6 }, reverse: { limit: 1 } });
  expect(await resultCount({ config })).toBe(6);
  expect(await resultCount({ config, limit: 2 })).toBe(2);
});

test("the user's config file is found, unless config is false", async () => {
  vi.stubEnv('XDG_CONFIG_HOME', dirname(dirname(newFile('entrawl/config.json', '{"limit": 7}'))));
  expect(await resultCount({})).toBe(7);
  expect(await resultCount({ config: false })).toBe(10);
});

test('paths in a config file start from its folder', async () => {
  const config = configFile({ providers: ['local:pages.jsonl'], table: [{ source: 'rows.jsonl' }] });
  newFile(
    'pages.jsonl',
    [{ url: 'https://example.org/', title: 'Rivers', text: 'The Danube floods.' }],
    dirname(config),
  );
  newFile('rows.jsonl', [{ name: 'Danube' }], dirname(config));
  const client = await newClient({ config });
  expect((await client.federate('floods')).results.map(({ id }) => id)).toEqual(['Danube']);
});

describe('a mistake names its place and its fix', () => {
  test.each([
    [{ maxcalls: 5 }, 'Unknown option "maxcalls". Did you mean "maxCalls"?'],
    [{ provider: ['demo'] }, 'Did you mean "providers"?'],
    [{ reverse: { ordr: 'record' } }, 'Unknown option "reverse.ordr". Did you mean "order"?'],
    [{ order: 'recrod' }, 'Did you mean "record"?'],
    [{ maxCalls: 0 }, 'maxCalls must be a whole number of at least 1, not 0.'],
    [{ providers: 'demo' }, 'providers must be a list, not "demo".'],
    [{ table: [{ name: 'a' }] }, 'table[0] needs "source".'],
    [{ providerSettings: { brave: { rate: -1 } } }, 'providerSettings.brave.rate must be a number of at least 0'],
    [{ constructor: 1 }, 'Unknown option "constructor".'],
  ])('%j', async (options, message) => {
    await expect(createClient(options)).rejects.toMatchObject({
      code: 'invalid_option',
      message: expect.stringContaining(message),
    });
    const config = configFile(options);
    const error = await createClient({ config }).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'invalid_config', place: { file: config } });
    expect(error.message).toContain(message);
  });

  test('in the environment', async () => {
    vi.stubEnv('ENTRAWL_MAX_COST', 'plenty');
    await expect(createClient()).rejects.toThrow('ENTRAWL_MAX_COST must be a number of at least 0, not "plenty".');
  });

  test('a config file that is missing', async () => {
    const config = join(dirname(configFile({})), 'other.json');
    await expect(createClient({ config })).rejects.toMatchObject({ code: 'file_not_found' });
  });
});

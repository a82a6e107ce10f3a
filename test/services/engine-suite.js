// A made-up corpus, and the searches that every real engine must get right on it.
import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { newClient } from '../support/client.js';
import { newFile, newFolder } from '../support/files.js';

const page = (title, text) => ({ title, text });

export const CORPUS = [
  page(
    'Mara Quill, astronomer',
    'Mara Quill is an astronomer at Lindmoor Observatory. She studies comets & meteors, and lives in Tartu.',
  ),
  page(
    'Comets of the year',
    'Two comets were found this year by the astronomer Mara Quill, working at Lindmoor Observatory.',
  ),
  page('Mara Quill, baker', 'Mara Quill runs a bakery in Porto. Her sourdough bread has won three prizes.'),
  page('Harbour rowing club', 'The eight was coxed by Mara Quill, who has raced on the river since her schooldays.'),
  page('Ivo Brandt', 'Ivo Brandt is a Lindmoor graduate. He keeps bees.'),
  page('Nia Okafor', 'Nia Okafor is a Lindmoor graduate. She plays the oboe.'),
  page('Tom Reyes', 'Tom Reyes is a Westhaven graduate. He sails.'),
  page('Kitewire', 'Ivo Brandt founded Kitewire in a shed. Kitewire makes small wind turbines.'),
  page('Saltbox', 'Tom Reyes founded Saltbox after a long voyage. Saltbox sells sea salt.'),
  page('Odd band names', 'The band !!g played site:zanzibar near Portland OR with <3 and -minus, said Zoë.'),
  ...Array.from({ length: 60 }, (_, i) => page(`Lighthouse ${i + 1}`, `Lighthouse number ${i + 1} stands on a rock.`)),
];

const TABLE = [
  ...['Ivo Brandt', 'Nia Okafor', 'Tom Reyes'].map((name) => ({ name, types: ['PERSON'] })),
  ...['Kitewire', 'Saltbox'].map((name) => ({ name, types: ['COMPANY'] })),
];

const ASTRONOMER = { name: 'Mara Quill', job: 'astronomer', employer: 'Lindmoor Observatory', field: 'comets' };
const FOUNDERS = 'SELECT x, y FROM PERSON x, COMPANY y WHERE x:["Lindmoor", "graduate"] AND x,y:["founded"]';

const titles = (results) => results.map(({ title }) => title);

/** Declares the tests. `provider()` gives the running engine's name. */
export function testEngine(provider) {
  const connect = (options) => newClient({ providers: [provider()], rate: 0, allowPrivate: true, ...options });

  async function command(...args) {
    const flags = [
      '--provider',
      provider(),
      '--rate',
      '0',
      '--allow-private',
      '--cache',
      newFolder(),
      '--format',
      'json',
    ];
    const { code, stdout, stderr } = await cli([...args, ...flags]);
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  }

  const doors = {
    library: {
      search: async (words) => (await connect()).search(words),
      reverse: async (record) => (await connect()).reverse(record),
      query: async (text, table) => (await connect({ table })).query(text),
    },
    command: {
      search: (words) => command('search', words),
      reverse: (record) => command('reverse', newFile('record.json', JSON.stringify(record))),
      query: (text, table) => command('query', text, '--table', table),
    },
  };

  for (const [door, { search, reverse, query }] of Object.entries(doors)) {
    test(`search gives plain titles and snippets, by the ${door}`, async () => {
      const { results } = await search('"studies comets" meteors');
      expect(titles(results)).toEqual(['Mara Quill, astronomer']);
      expect(results[0].snippet).toContain('comets & meteors');
      expect(results[0].snippet).not.toContain('<');
    });

    test(`reverse tells namesakes apart, by the ${door}`, async () => {
      const { results, complete, usage } = await reverse(ASTRONOMER);
      expect([complete, usage.pages]).toEqual([true, 4]);
      expect(titles(results.slice(0, 2)).sort()).toEqual(['Comets of the year', 'Mara Quill, astronomer']);
      expect(results.map(({ match }) => match)).toEqual([true, true, false, false]);
    });

    test(`query joins facts from two pages, by the ${door}`, async () => {
      const { results } = await query(FOUNDERS, newFile('table.jsonl', TABLE));
      expect(results.map(({ entities }) => entities.map(({ name }) => name))).toEqual([['Ivo Brandt', 'Kitewire']]);
      expect(new Set(results[0].evidence.map(({ url }) => url)).size).toBe(2);
    });
  }

  test.each([1, 55, 200])('paging to a depth of %i neither skips nor repeats', async (depth) => {
    const { results } = await (await connect()).search('lighthouse', { depth, limit: 1000 });
    expect(new Set(titles(results)).size).toBe(Math.min(depth, 60));
  });

  test.each(['!!g band', 'site:zanzibar', 'Portland OR', '<3 -minus', 'band" Zoë'])(
    '%s is searched as text',
    async (words) => {
      expect(titles((await (await connect()).search(words)).results)).toEqual(['Odd band names']);
    },
  );

  test('finding nothing is no failure, and a repeat makes no call', async () => {
    const client = await connect();
    expect(await client.search('xylophone')).toMatchObject({ results: [], complete: true, warnings: [] });
    const first = await client.search('bakery');
    expect(await client.search('bakery')).toMatchObject({ results: first.results, usage: { calls: 0 } });
  });

  test('the providers command finds it working', async () => {
    expect(await command('providers', '--check')).toMatchObject([{ status: 'ok' }]);
  });
}

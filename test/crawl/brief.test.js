import { expect, it, onTestFinished } from 'vitest';
import { openClient } from '../../src/client/client.ts';
import { briefOf, workerOptions } from '../../src/crawl/queue/brief.ts';
import { newFile } from '../support/files.js';

const QUEUE = 'redis://127.0.0.1:1';

it.each([
  ['providers', ['searxng:http://ada:FAKE-PASSWORD@127.0.0.1:1']],
  ['table', 'postgres://ada:FAKE-PASSWORD@127.0.0.1:1/shop'],
])('sends workers no password in %s, and has them bring their own', async (name, value) => {
  const client = await openClient({ providers: ['wikipedia'], limit: 3, [name]: value });
  onTestFinished(client.close);
  const sent = JSON.stringify(briefOf(client));
  expect(sent).not.toContain('FAKE-PASSWORD');
  const brief = JSON.parse(sent);
  await expect(workerOptions(brief, {}, QUEUE)).rejects.toThrow(`"${name}" holds a secret`);
  const config = newFile('config.json', JSON.stringify({ [name]: value, limit: 5 }));
  expect(await workerOptions(brief, { config }, QUEUE)).toMatchObject({ [name]: value, reverse: { limit: 3 } });
});

it('sends workers the settings of the providers in use, and of no other', async () => {
  const used = { searxng: { price: 1 }, 'searxng:http://127.0.0.1:1': { weight: 2 } };
  const shop = { api: { url: 'http://ada:FAKE-PASSWORD@127.0.0.1:1/?q={query}', results: '.' } };
  const client = await openClient({ providers: ['searxng:http://127.0.0.1:1'], providerSettings: { ...used, shop } });
  onTestFinished(client.close);
  expect(briefOf(client).options.providerSettings).toEqual(used);
});

import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { newClient } from '../support/client.js';
import { sendJson, serve } from '../support/server.js';
import { CORPUS, testEngine } from './engine-suite.js';
import { startPages, startSearx } from './support.js';

let searx;

beforeAll(async () => {
  const pages = await startPages(CORPUS);
  searx = await startSearx(pages.documents);
  return () => Promise.all([searx.stop(), pages.stop()]);
});

testEngine(() => searx.provider);

test('an engine that searx has suspended is a failure each time, and never "no results"', async () => {
  const engine = await serve((_, response) => sendJson(response, {}, 429));
  const throttled = await startSearx([], { enginePort: new URL(engine.url).port });
  onTestFinished(throttled.stop);
  const client = await newClient({ providers: [throttled.provider], rate: 0, maxCalls: 1 });
  for (const words of ['one', 'two', 'three', 'four']) {
    await expect(client.search(words)).rejects.toThrow(/too many requests/);
  }
  expect(engine.requests.length).toBeLessThan(4);
});

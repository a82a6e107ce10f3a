import { beforeAll, expect, test } from 'vitest';
import { escapeHtml } from '../../src/text/escape.ts';
import { newClient } from '../support/client.js';
import { serve } from '../support/server.js';
import { CORPUS, testEngine } from './engine-suite.js';
import { startOmega, startPages } from './support.js';

let omega;

beforeAll(async () => {
  const pages = await startPages(CORPUS);
  omega = await startOmega(pages.documents);
  return () => Promise.all([omega.stop(), pages.stop()]);
});

testEngine(() => omega.provider);

test('a description document leads to the feed', async () => {
  const template = escapeHtml(`${omega.url}/cgi-bin/omega?FMT=opensearch&P={searchTerms}&TOPDOC={startIndex}`);
  const site = await serve((_, response) =>
    response.end(
      `<OpenSearchDescription><Url type="application/rss+xml" indexOffset="0" template="${template}"/></OpenSearchDescription>`,
    ),
  );
  const client = await newClient({ providers: [`opensearch:${site.url}/osd.xml`], rate: 0 });
  expect((await client.search('lighthouse', { depth: 100, limit: 100 })).results).toHaveLength(60);
});

test('an exception that comes with HTTP 200 is a failure', async () => {
  const client = await newClient({ providers: [omega.provider.replace('FMT=opensearch', 'FMT=missing')], maxCalls: 1 });
  await expect(client.search('lighthouse')).rejects.toMatchObject({ code: 'provider_failed' });
});

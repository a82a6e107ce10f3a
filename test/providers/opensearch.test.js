import { describe, expect, test } from 'vitest';
import { parseFeed } from '../../src/providers/opensearch/feed.ts';
import { newClient } from '../support/client.js';
import { newFolder } from '../support/files.js';
import { serve } from '../support/server.js';

const ATOM = `<?xml version="1.0"?><a:feed xmlns:a="http://www.w3.org/2005/Atom">
  <a:entry><a:title>On &lt;b&gt; tags</a:title><a:link rel="related" href="/1.pdf"/><a:link href="/1"/>
    <a:summary type="html">&lt;b&gt;Bold&lt;/b&gt; &amp;amp; plain</a:summary></a:entry>
  <a:entry><a:id>https://example.org/2</a:id><a:title>Two</a:title>
    <a:content type="xhtml"><div><p>New</p><p>Y<b>ork</b></p></div></a:content></a:entry></a:feed>`;

const FEED_URL = `<Url type="text/html" template="/html?q={searchTerms}"/>
  <Url type="application/atom+xml" rel="suggestions" template="/suggest?q={searchTerms}"/>
  <Url type="application/atom+xml" indexOffset="0"
    template="/feed/{searchTerms}?from={startIndex?}&amp;box={geo:box?}&amp;in={language}"><Param name="n" value="{count}"/></Url>`;

async function site(inside = FEED_URL) {
  const server = await serve((_, response, { pathname }) =>
    response.end(pathname === '/osd.xml' ? `<OpenSearchDescription>${inside}</OpenSearchDescription>` : ATOM),
  );
  const asked = () => server.requests.map(({ url }) => url.pathname + url.search);
  return { ...server, asked, providers: [`opensearch:${server.url}/osd.xml`] };
}

describe('a description', () => {
  test('leads to its results feed, and is not asked for again', async () => {
    const { url, asked, providers } = await site();
    const cache = newFolder();
    for (const calls of [1, 0]) {
      const { results, usage } = await (await newClient({ providers, cache })).search('ada & co');
      expect(usage.calls).toBe(calls);
      expect(results).toMatchObject([
        { url: `${url}/1`, title: 'On <b> tags', snippet: 'Bold & plain' },
        { url: 'https://example.org/2', snippet: 'New York' },
      ]);
    }
    expect(asked()).toEqual(['/osd.xml', '/feed/ada%20co?from=0&in=*&n=10']);
  });

  test('is not fetched in a dry run or offline', async () => {
    const { asked, providers } = await site();
    const client = await newClient({ providers });
    await client.search('ada', { dryRun: true });
    await expect(client.search('ada', { offline: true })).rejects.toMatchObject({ code: 'not_cached' });
    expect(asked()).toEqual([]);
    expect((await client.search('ada')).results).toHaveLength(2);
  });

  test.each([
    ['<Url type="text/html" template="/?q={searchTerms}"/>', /no RSS or Atom/],
    [`<SyndicationRight>closed</SyndicationRight>${FEED_URL}`, /does not allow/],
    ['<Url type="application/rss+xml" template="https://elsewhere.invalid/?q={searchTerms}"/>', /another site/],
    ['<!--', /URL of an OpenSearch description/],
  ])('that holds %s is refused', async (inside, message) => {
    const client = await newClient({ providers: (await site(inside)).providers });
    await expect(client.search('ada')).rejects.toMatchObject({
      code: 'provider_setup',
      message: expect.stringMatching(message),
    });
  });

  test("that is too large is not taken for the user's mistake", async () => {
    const { url } = await serve((_, response) => response.writeHead(200, { 'content-length': 2 ** 30 }).write(' '));
    const client = await newClient({ providers: [`opensearch:${url}`] });
    await expect(client.search('ada')).rejects.toMatchObject({ code: 'page_unreadable' });
  });

  test('that is unusable leaves the other providers to answer', async () => {
    const [bad, good] = [await site(''), await site()];
    const report = await (await newClient({ providers: [...bad.providers, ...good.providers] })).search('ada');
    expect([report.complete, report.results.length]).toEqual([false, 2]);
  });
});

test('RSS takes its own link before a namespaced one, and a permanent guid without either', () => {
  const items = '<item><atom:link href="/self"/><link>/1</link></item><item><guid>/2</guid></item>';
  expect(parseFeed(`<rss><channel>${items}</channel></rss>`).items.map(({ url }) => url)).toEqual(['/1', '/2']);
});

test('a feed expands no entity of its own, and deep nesting is refused', () => {
  const feed = (title) =>
    parseFeed(`<!DOCTYPE feed [<!ENTITY x "boom">]><feed><entry><title>${title}</title></entry></feed>`);
  expect(feed('&x;').items[0].title).toBe('&x;');
  expect(feed('<a>'.repeat(1e6))).toBeUndefined();
});

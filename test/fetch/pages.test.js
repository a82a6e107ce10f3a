import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { newFolder } from '../support/files.js';
import { serve } from '../support/server.js';
import { codesOf, direct, listing, newFetcher, queries, range, resultAt, skipSeconds, visit } from './support.js';

/** A site whose pages are their own paths, but for `routes`. It has no robots.txt unless they give one. */
const serveSite = (routes = {}) =>
  serve((request, response, { pathname }) => {
    const route = routes[pathname] ?? (pathname === '/robots.txt' ? () => response.writeHead(404).end() : pathname);
    return typeof route === 'string' ? response.end(route) : route(response, request);
  });
const status = (code, headers) => (response) => response.writeHead(code, headers).end();
const pathsOf = ({ requests }) => requests.map(({ url }) => url.pathname);
const fetcherFor = (site, paths, options) =>
  newFetcher({ providers: [listing(paths.map((path) => site.url + path))], allowPrivate: true, rate: 0, ...options });
const read = async (routes, paths, options) => visit(await fetcherFor(await serveSite(routes), paths, options));

describe('the page budget', () => {
  it('goes to the first hits, supplied or not, and is not charged twice', async () => {
    const site = await serveSite();
    const results = [
      { ...resultAt(`${site.url}/0`), text: 'supplied' },
      ...range(4).map((i) => resultAt(`${site.url}/${i + 1}`)),
    ];
    const fetcher = await newFetcher({
      providers: [direct('p', () => ({ results, more: false }))],
      allowPrivate: true,
    });
    const session = fetcher.session({ pages: 3 });
    const [{ hits }] = await session.search(queries(1));
    await session.fetchPages(hits.slice(0, 2));
    expect(session.pagesLeft()).toBe(1);
    expect([...(await session.fetchPages(hits)).keys()]).toEqual(hits.slice(0, 3).map(({ key }) => key));
    expect([session.report([]).usage.pages, pathsOf(site)]).toEqual([3, ['/robots.txt', '/1', '/2']]);
  });

  it('never requests the URLs of a provider that has its own pages', async () => {
    const site = await serveSite();
    const pages = {
      a: (url) => ({ url, html: 'mine' }),
      b: () => undefined,
      c: () => JSON.parse('{'),
      d: () => 'text',
    };
    const provider = {
      ...listing(Object.keys(pages).map((name) => `${site.url}/${name}`)),
      page: (url) => pages[url.at(-1)](url),
    };
    const visited = await visit(await newFetcher({ providers: [provider], allowPrivate: true }));
    expect(visited).toMatchObject({ texts: ['mine'], complete: true, usage: { pages: 1 } });
    expect([codesOf(visited), site.requests]).toEqual([['page_unreadable', 'page_unreadable'], []]);
  });
});

describe('robots.txt', () => {
  const paths = ['/a', '/private/x', '/private/open', '/%7Eada', '/file.pdf'];

  it("is obeyed by its longest match, in entrawl's own group, and fetched once", async () => {
    const rules =
      'User-agent: *\nDisallow: /\n\nUser-agent: Entrawl\nDisallow: /private\nAllow: /private/open\nDisallow: /~ada\nDisallow: /*.pdf$';
    const site = await serveSite({ '/robots.txt': rules });
    const visited = await visit(await fetcherFor(site, paths));
    expect([visited.texts, codesOf(visited)]).toEqual([['/a', '/private/open'], Array(3).fill('page_refused')]);
    expect(pathsOf(site).sort()).toEqual(['/a', '/private/open', '/robots.txt']);
  });

  it.each([
    ['is missing', status(404), 1],
    ['is forbidden', status(403), 1],
    ['redirects for ever', status(302, { location: '/robots.txt' }), 1],
    ['redirects to rules', status(302, { location: '/rules' }), 0],
    ['starts with a byte order mark', '\ufeffUser-agent: *\nDisallow: /', 0],
    [
      'has its rules 500 KiB in',
      `${'#'.repeat(500 * 1024 - 99)}\nUser-agent: *\nDisallow: /\n${'#'.repeat(99_999)}`,
      0,
    ],
    ['fails', status(500), 0],
    ['is throttled', status(429, { 'retry-after': '0' }), 0],
    ['drops the connection', (response) => response.destroy(), 0],
  ])('that %s lets the right pages be read', async (_, route, count) => {
    const { usage, warnings } = await read({ '/robots.txt': route, '/rules': 'User-agent: *\nDisallow: /' }, ['/a']);
    expect([usage.pages, warnings.length]).toEqual([count, 1 - count]);
  });

  it('is asked at every redirect', async () => {
    const other = await serveSite({ '/robots.txt': 'User-agent: *\nDisallow: /' });
    expect(codesOf(await read({ '/a': status(301, { location: `${other.url}/b` }) }, ['/a']))).toEqual([
      'page_refused',
    ]);
    expect(pathsOf(other)).toEqual(['/robots.txt']);
  });

  it('is read again after a day, and then bars a page that is still cached', async () => {
    const routes = {};
    const [site, cache] = [await serveSite(routes), newFolder()];
    await visit(await fetcherFor(site, ['/first'], { cache }));
    skipSeconds(20 * 3600);
    const fetcher = await fetcherFor(site, ['/a'], { cache });
    expect((await visit(fetcher)).texts).toEqual(['/a']);
    routes['/robots.txt'] = 'User-agent: *\nDisallow: /';
    skipSeconds(5 * 3600);
    expect(codesOf(await visit(fetcher))).toEqual(['page_refused']);
  });
});

describe('a host', () => {
  it.each([
    ['five requests a second', {}, undefined, 600],
    ['its Crawl-delay', { '/robots.txt': 'User-agent: *\nCrawl-delay: 0.4' }, 0, 800],
  ])('is kept to %s', async (_, routes, rate, leastMs) => {
    const [site, startedAt] = [await serveSite(routes), performance.now()];
    await visit(await fetcherFor(site, ['/a', '/b', '/c'], { rate }));
    expect(site.requests[3].at - startedAt).toBeGreaterThanOrEqual(leastMs);
  });

  it('is left alone once it asks for a long wait', async () => {
    const paths = range(20).map((i) => `/${i}`);
    const site = await serveSite(
      Object.fromEntries(paths.map((path) => [path, status(429, { 'retry-after': '3600' })])),
    );
    expect((await visit(await fetcherFor(site, paths))).texts).toEqual([]);
    expect(site.requests.length).toBeLessThanOrEqual(1 + 4);
  });

  it('is told who is asking', async () => {
    const { texts } = await read({ '/a': (response, { headers }) => response.end(headers['user-agent']) }, ['/a'], {
      contact: 'me@example.org',
    });
    expect(texts[0]).toMatch(/^entrawl\/[\d.]+ \(.*me@example\.org\)$/);
  });
});

describe('a page', () => {
  const encoded = (encoding, bytes) => (response) =>
    response.writeHead(200, { 'content-encoding': encoding }).end(bytes);
  const hops = (count) =>
    Object.fromEntries(range(count).map((i) => [`/${i}`, status(302, { location: `/${i + 1}` })]));
  const LIMIT = 16 * 2 ** 20;

  it.each([
    ['gzip', gzipSync],
    ['br', brotliCompressSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['gzip, br', (text) => brotliCompressSync(gzipSync(text))],
    ['UTF-8', String],
  ])('is decoded from %s', async (encoding, encode) => {
    expect((await read({ '/a': encoded(encoding, encode('Hello')) }, ['/a'])).texts).toEqual(['Hello']);
  });

  it('may be just as large, and as far away, as the limits say', async () => {
    const { pages } = await read({ ...hops(5), '/5': encoded('gzip', gzipSync(Buffer.alloc(LIMIT))) }, ['/0'], {
      cache: false,
    });
    expect([new URL(pages[0].url).pathname, pages[0].bytes.length]).toEqual(['/5', LIMIT]);
  });

  it.each([
    ['is missing', () => ({ '/0': status(404) }), /HTTP 404/],
    ['redirects six times', () => hops(6), /more than 5 times/],
    ['redirects off the web', () => ({ '/0': status(302, { location: 'mailto:a@example.org' }) }), /not an http/],
    ['unpacks past the limit', () => ({ '/0': encoded('gzip', gzipSync(Buffer.alloc(LIMIT + 1))) }), /limit of 16 MB/],
    [
      'runs on past the limit',
      () => ({ '/0': (response) => response.write(Buffer.alloc(LIMIT + 1)) }),
      /limit of 16 MB/,
    ],
    ['is packed three times', () => ({ '/0': encoded('gzip, gzip, gzip', 'x') }), /more than 2 times/],
  ])('that %s is a warning', async (_, routes, reason) => {
    const visited = await read(routes(), ['/0', '/fine']);
    expect(visited).toMatchObject({
      texts: ['/fine'],
      complete: true,
      warnings: [{ message: expect.stringMatching(reason) }],
    });
  });

  it.each([
    [{}, ['now']],
    [{ 'retry-after': '5' }, ['now']],
    [{ 'retry-after': '6' }, []],
  ])('is asked for once more after a passing fault, if the wait is short: %j', async (headers, texts) => {
    let asked = 0;
    const route = (response) => response.writeHead(asked++ ? 200 : 503, headers).end('now');
    expect((await read({ '/a': route }, ['/a'])).texts).toEqual(texts);
  });

  it('is cached for a day unless its site forbids that, and is then there offline', async () => {
    const site = await serveSite({ '/b': status(200, { 'cache-control': 'no-store' }) });
    const provider = { ...listing([`${site.url}/a`, `${site.url}/b`]), capabilities: { cacheSeconds: 1e6 } };
    const options = { providers: [provider], allowPrivate: true, rate: 0, cache: newFolder() };
    for (const _ of range(2)) await visit(await newFetcher(options));
    const offline = await visit(await newFetcher(options), { offline: true });
    expect([offline.texts, codesOf(offline)]).toEqual([['/a'], ['not_cached']]);
    expect(pathsOf(site).sort()).toEqual(['/a', '/b', '/b', '/robots.txt']);
    skipSeconds(24 * 3600 + 1);
    expect((await visit(await newFetcher(options), { offline: true })).texts).toEqual([]);
  });
});

describe('a request to a site', () => {
  it('is never cached, gives any status, and may be excused robots.txt', async () => {
    const site = await serveSite({ '/robots.txt': 'User-agent: *\nDisallow: /', '/a': status(404) });
    const { web } = await newFetcher({ allowPrivate: true, rate: 0 });
    const request = { url: `${site.url}/a` };
    expect(await web.robotsAllow(request.url)).toBe(false);
    await expect(web.get(request)).rejects.toMatchObject({ code: 'page_refused' });
    for (const _ of range(2))
      expect(await web.get(request, { robots: false })).toMatchObject({ ...request, status: 404 });
    expect(pathsOf(site)).toEqual(['/robots.txt', '/a', '/a']);
  });

  it('turns a POST into a GET at a 303, and leaves its headers behind at another origin', async () => {
    const other = await serveSite();
    const site = await serveSite({ '/form': status(303, { location: `${other.url}/results` }) });
    const { web } = await newFetcher({ allowPrivate: true, rate: 0 });
    await web.get({ url: `${site.url}/form`, method: 'POST', body: 'q=a', headers: { authorization: 'Basic abc' } });
    const [posted, got] = [site, other].map(({ requests }) => requests.at(-1));
    expect([posted, got].map(({ method, headers }) => [method, headers.authorization])).toEqual([
      ['POST', 'Basic abc'],
      ['GET', undefined],
    ]);
  });
});

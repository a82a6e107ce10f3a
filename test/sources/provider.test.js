import { describe, expect, test } from 'vitest';
import { newClient } from '../support/client.js';
import { newFile, newFolder } from '../support/files.js';
import { page, site } from './support.js';

const BOX = { name: 'keywords', label: 'Search', type: 'keywords', operators: ['contains'], inputs: [{ field: 'q' }] };

function sourceAt({ url, id }, { form, ...own } = {}) {
  return {
    id,
    page: url,
    trustedOrigin: url,
    ...own,
    form: { action: `${url}/find`, method: 'GET', attributes: [BOX], defaults: [], ...form },
  };
}

function clientOf(sources, options) {
  const file = newFile('sources.json', JSON.stringify({ version: 1, domains: { shops: { sources } } }));
  return newClient({ providers: ['sources:shops'], sources: file, rate: 0, depth: 50, limit: 50, ...options });
}

async function searchPage(answer, options) {
  const shop = await site({ '/find': answer });
  return (await clientOf([sourceAt(shop)], options)).search('lamps');
}

const LAMPS = [
  { id: 1, title: 'Brass lamp', maker: 'Holt', note: 'A heavy desk light from 1931.' },
  { id: 2, title: 'Paper lantern', maker: 'Ito', note: 'A lamp that folds flat for travel.' },
  { id: 3, title: 'Next lamp', maker: 'Holt', note: 'No results were spared in making it.' },
];
const link = ({ id, title }) => `<a href="/item/${id}">${title}</a>`;
const maker = ({ maker: name }) => `<a href="/maker/${name}">${name}</a>`;
const each = (template) => (lamps) => lamps.map(template).join('');
const within = (open, close, template) => (lamps) => open + each(template)(lamps) + close;

const LAYOUTS = {
  'a list': within('<ul>', '</ul>', (lamp) => `<li>${link(lamp)} by ${maker(lamp)}. ${lamp.note}</li>`),
  'a table': within(
    '<table><tr><th><a href="/find?q=lamps&sort=name">Name</a><th>Maker<th>Note</tr>',
    '</table>',
    (lamp) => `<tr class="row${lamp.id % 2}"><td>${link(lamp)}<td>${maker(lamp)}<td>${lamp.note}</tr>`,
  ),
  'a table with the link last': within(
    '<table>',
    '</table>',
    (lamp) => `<tr><td>${lamp.title}<td>${lamp.note}<td><a href="/item/${lamp.id}">Details</a></tr>`,
  ),
  cards: each(
    (lamp) =>
      `<div class="card"><a href="/item/${lamp.id}"><img src="x.png"></a><h3>${link(lamp)}</h3><p>${lamp.note}</p><a href="/cart/add?id=${lamp.id}">Buy</a></div>`,
  ),
  'cards that are links': each(
    (lamp) => `<a class="tile" href="/item/${lamp.id}"><h3>${lamp.title}</h3><p>${lamp.note}</p></a>`,
  ),
  'a definition list': within('<dl>', '</dl>', (lamp) => `<dt>${link(lamp)}</dt><dd>${lamp.note}</dd>`),
  'headings and paragraphs': each((lamp) => `<h3>${link(lamp)}</h3><p>${lamp.note}</p>`),
  'bare lines': within('<div>', '</div>', (lamp) => `${link(lamp)}<br>${lamp.note}<br><br>`),
  articles: each(
    (lamp) => `<article><header><h2>${link(lamp)}</h2></header>${lamp.note}<footer>${maker(lamp)}</footer></article>`,
  ),
  'a grid': within('<table><tr>', '</tr></table>', (lamp) => `<td>${link(lamp)}<br>${lamp.note}</td>`),
  'inside the form': within(
    '<form action="/find"><input name="q" value="lamps">',
    '</form>',
    (lamp) => `<p><input type=checkbox name=r>${link(lamp)} ${lamp.note}</p>`,
  ),
};

const SIDEBAR = `<div class="sidebar"><ul>${[1, 2, 3, 4, 5].map((n) => `<li><a href="/blog/${n}">Story ${n}</a> A long read about our history.</li>`).join('')}</ul></div>`;
const FACETS =
  '<ul><li><a href="/find?q=lamps&c=1">Lamps in brass</a></li><li><a href="/find?q=lamps&c=2">Lamps in paper</a></li></ul>';

describe('records', () => {
  describe.each(Object.entries(LAYOUTS))('in %s', (_, layout) => {
    test.each([3, 1])('%i of them', async (count) => {
      const lamps = LAMPS.slice(0, count);
      const { results } = await searchPage(page(`<h1>Results for lamps</h1>${FACETS}${layout(lamps)}${SIDEBAR}`));
      expect(results.map(({ url, title }) => [new URL(url).pathname, title])).toEqual(
        lamps.map(({ id, title }) => [`/item/${id}`, title]),
      );
      for (const [i, { snippet }] of results.entries()) {
        expect(LAMPS.filter(({ note }) => snippet.includes(note))).toEqual([lamps[i]]);
        expect(snippet).not.toMatch(/Story|Legal/);
      }
    });
  });

  test('that never repeat the words', async () => {
    const { results } = await searchPage(
      page(`<h1>2 results</h1><ol><li><a href="/a">Anglepoise</a></li><li><a href="/b">Tiffany</a></li></ol>`),
    );
    expect(results.map(({ title }) => title)).toEqual(['Anglepoise', 'Tiffany']);
  });

  test("whose links look like the site's own actions or searches", async () => {
    const hrefs = ['/wiki/Basket', '/wiki/Oil', '/find?page=item&no=1', '/find?q=lamps&record=2'];
    const { results } = await searchPage(
      page(`<ol>${hrefs.map((href) => `<li><a href="${href}">Lamp</a> A fine thing to have.`).join('')}</ol>`),
    );
    expect(results.map(({ url }) => url.replace(/^.*?\d\//, '/'))).toEqual(hrefs);
  });

  test('without links', async () => {
    const { results } = await searchPage(
      page(`<table><tr><th>Name<th>Note${each(({ title, note }) => `<tr><td>${title}<td>${note}`)(LAMPS)}</table>`),
    );
    expect(results.map(({ title, snippet }) => [title, snippet])).toEqual(
      LAMPS.map(({ title, note }) => [title, note]),
    );
  });

  test('a redirect to the only one', async () => {
    const shop = await site({
      '/find': { status: 302, location: '/item/1' },
      '/item/1': page('<h1>Lamps of brass</h1><p>See <a href="/b">more lamps</a>.'),
    });
    const { results } = await (await clientOf([sourceAt(shop)])).search('lamps');
    expect(results).toMatchObject([{ url: `${shop.url}/item/1`, title: 'Lamps of brass' }]);
  });

  test.each([
    '<p>No results for lamps. <a href="/all">Browse everything</a></p>',
    `<p>Sorry, we didn't find any lamps.</p><h2>Our best sellers</h2>${LAYOUTS.cards([1, 2].map((id) => ({ id, title: `Sofa ${id}`, note: 'Deep, soft and very wide indeed.' })))}`,
    '<p>0 results. Did you mean <a href="/find?q=lambs">lambs</a>?</p>',
    '<p>Keine Treffer für lamps</p>',
    '<div class="results"><p>Create the page <a href="/w?title=Lamps&action=edit">Lamps</a>!</p><p>No results.</p></div>',
  ])('none: %s', async (body) => {
    expect(await searchPage(page(body + SIDEBAR))).toMatchObject({ results: [], complete: true, warnings: [] });
  });

  test('a page that does not say there are none gives a warning', async () => {
    const report = await searchPage(
      page('<form action="/find"><input name="q" value="lamps"></form><p>Tulemusi pole</p>'),
    );
    expect(report).toMatchObject({ results: [], warnings: [{ code: 'no_records' }] });
  });
});

describe('failures are never empty results', () => {
  test.each([
    [{ status: 500 }, 'provider_failed'],
    [{ status: 403 }, 'query_rejected'],
    [{ status: 404, body: page('<h1>Not found</h1>') }, 'query_rejected'],
    [page('<p>Database error: too many connections. No results.</p>'), 'provider_failed'],
    [page('<p>Please solve this CAPTCHA.</p>'), 'provider_failed'],
    ['<div id="app"></div><script src="app.js"></script>', 'page_unreadable'],
    ['', 'page_unreadable'],
  ])('%j', async (answer, code) => {
    await expect(searchPage(answer, { maxCalls: 1 })).rejects.toMatchObject({ code });
  });

  test('one source fails, and the other answers', async () => {
    const [good, bad] = [await site({ '/find': page(LAYOUTS.cards(LAMPS)) }), await site({ '/find': { status: 403 } })];
    const report = await (await clientOf([sourceAt(good), sourceAt(bad)])).search('lamps');
    expect(report).toMatchObject({ complete: false, queries: [{ status: 'ok', count: 3 }, { status: 'failed' }] });
  });
});

describe('paging', () => {
  const paged =
    (pager) =>
    ({ p = '1' }) => {
      const shown = Math.min(Number(p), 3);
      return page(LAYOUTS['a list']([1, 2].map((n) => ({ ...LAMPS[0], id: shown * 10 + n }))) + pager(Number(p) + 1));
    };
  const byLink = paged((next) =>
    next > 3 ? '' : `<a href="?q=lamps&p=${next}">Next »</a> <a href="?q=lamps&p=3">»</a>`,
  );
  const button = (attributes) => (next) =>
    `<form ${attributes}><input type=hidden name=q value=lamps><button name=p value=${next}>Next page</button></form>`;

  test.each([
    ['a link', byLink, 3],
    ['page numbers', paged(() => [1, 2, 3].map((n) => `<a href="/find?q=lamps&p=${n}">${n}</a>`).join(' ')), 3],
    ['a button, with a last page that repeats', paged(button('action="/find"')), 4],
  ])('by %s', async (_, answer, calls) => {
    const { results, usage } = await searchPage(answer);
    expect([results.length, usage.calls]).toEqual([6, calls]);
  });

  test.each(['action="/find" method="post"', 'action="/order"'])(
    'the button of <form %s> is not pressed',
    async (attributes) => {
      expect((await searchPage(paged(button(attributes)))).usage.calls).toBe(1);
    },
  );

  test('every request is a call, and paging goes on from cached pages', async () => {
    const shop = await site({ '/find': byLink });
    const cache = newFolder();
    const first = await (await clientOf([sourceAt(shop)], { cache, maxCalls: 2 })).search('lamps');
    expect([first.stopped, shop.askedAt('/find').length]).toEqual(['budget', 2]);
    const { results, usage } = await (await clientOf([sourceAt(shop)], { cache })).search('lamps');
    expect([results.length, usage.cached, shop.askedAt('/find').length]).toEqual([6, 2, 3]);
  });

  test('a retry is a call too', async () => {
    const shop = await site({ '/find': { status: 503 } });
    await expect((await clientOf([sourceAt(shop)], { maxCalls: 1 })).search('lamps')).rejects.toThrow(/503/);
    expect(shop.askedAt('/find')).toHaveLength(1);
  });
});

describe('what may be asked', () => {
  const results = page(LAYOUTS.cards(LAMPS));

  test('robots.txt is honoured until the source is enabled', async () => {
    const shop = await site({ '/robots.txt': 'User-agent: *\nDisallow: /find', '/find': results });
    await expect((await clientOf([sourceAt(shop)])).search('lamps')).rejects.toThrow(
      `entrawl sources enable ${shop.id}`,
    );
    expect(shop.askedAt('/find')).toEqual([]);
    expect((await (await clientOf([sourceAt(shop, { enabled: true })])).search('lamps')).results).toHaveLength(3);
  });

  test('a source that is held back is named in every report', async () => {
    const [open, posting] = [await site({ '/find': results }), await site({})];
    const held = sourceAt(posting, { form: { method: 'POST' } });
    const { warnings } = await (await clientOf([sourceAt(open), held])).search('lamps');
    expect(warnings).toMatchObject([{ code: 'source_not_enabled', message: expect.stringContaining(posting.id) }]);
    await expect(clientOf([held])).rejects.toThrow(/No source of shops can be asked/);
    expect(posting.asked).toEqual([]);
  });

  test('a private address needs trust, and a redirect may not leave the site', async () => {
    const other = await site({});
    const shop = await site({ '/find': { status: 302, location: other.url } });
    await expect((await clientOf([sourceAt(other, { trustedOrigin: undefined })])).search('lamps')).rejects.toThrow(
      /private address/,
    );
    await expect((await clientOf([sourceAt(shop)], { allowPrivate: true })).search('lamps')).rejects.toThrow(
      /another site/,
    );
    expect(other.asked).toEqual([]);
  });

  test("words go as words, in the page's encoding", async () => {
    const shop = await site({ '/find': results });
    await (await clientOf([sourceAt(shop, { form: { charset: 'windows-1252' } })])).search('!!g Zoë -ж');
    expect(shop.askedAt('/find')[0].raw).toBe('q=g+Zo%EB+%26%231078%3B');
  });

  test('without a keyword box, the words are tried in each box', async () => {
    const shop = await site({ '/find': ({ maker: asked }) => (asked ? results : page('<p>No results.</p>')) });
    const attributes = ['title', 'maker'].map((name) => ({ ...BOX, name, type: 'text', inputs: [{ field: name }] }));
    const report = await (await clientOf([sourceAt(shop, { form: { attributes } })])).search('lamps');
    expect(report).toMatchObject({ queries: [{ count: 0 }, { count: 3 }], warnings: [{ code: 'condition_loosened' }] });
  });

  test('the provider serves other jobs', async () => {
    const client = await clientOf([sourceAt(await site({ '/find': results }))]);
    const { results: pages } = await client.reverse({ name: 'lamp', made: 'desk light, 1931' }, { pages: 0 });
    expect(pages[0].title).toBe('Brass lamp');
  });
});

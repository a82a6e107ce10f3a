import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { newFile } from '../support/files.js';
import { page, site, workspace } from './support.js';

const BOOKS = [
  { title: 'Emma', first: 'Jane', last: 'Austen', price: 12 },
  { title: 'Persuasion', first: 'Jane', last: 'Austen', price: 30 },
  { title: 'Middlemarch', first: 'George', last: 'Eliot', price: 9 },
];
const LOGIN = '<form action="/session" method="post"><input name="user"><input type="password" name="pw"></form>';
const box = (action, more = '') => `<form action="${action}" ${more}><input name="q"><button>Search</button></form>`;

const listed = (fits) => (fields) => {
  const items = BOOKS.filter((book) => fits(book, fields)).map(
    ({ title, first, last, price }) => `<li><a href="/book/${title}">${title}</a> by ${first} ${last}, $${price}</li>`,
  );
  return page(items.length > 0 ? `<ol>${items.join('')}</ol>` : '<p>No books found.</p>');
};

const bookshop = () =>
  site({
    '/': page(`${LOGIN}<a href="/advanced">Advanced search</a>`),
    '/advanced': page(
      '<form action="/find">Title <input name=t><br>Author <input name=a><br>Price <input name=lo> to <input name=hi></form>',
      'Search our books',
    ),
    '/find': listed(({ last, price }, { a, hi }) => a.includes(last) && price <= (hi || price)),
  });

const library = () =>
  site({
    '/': page(
      '<form action="/opac" method=post>Book title <input name=ti> First name <input name=fn> Last name <input name=ln> <button>Search</button></form>',
      'Town books',
    ),
    '/opac': listed(({ last }, { ln }) => ln === last),
  });

const dealer = () =>
  site({
    '/': page('<form action="/cars">Make <input name=make> Model <input name=model><button>Find</button></form>'),
  });

test('discover, list, show, enable and query', async () => {
  const [shop, town, cars] = [await bookshop(), await library(), await dealer()];
  const { run, json } = workspace();
  const found = await run('discover', shop.url, town.url, cars.url);
  expect(found).toMatchObject({ code: 0, stderr: expect.stringContaining(`entrawl sources enable ${town.id}`) });
  const sent = [shop, town, cars].flatMap(({ asked }) => asked);
  expect(sent.filter(({ method, raw }) => method !== 'GET' || raw !== '')).toEqual([]);

  expect((await json('list')).json).toMatchObject([
    { domain: 'books', id: shop.id, status: 'ready' },
    { domain: 'books', id: town.id, status: 'needs enabling: it posts' },
    { domain: 'make-model', id: cars.id },
  ]);
  const { stdout } = await run('show', 'books');
  expect(stdout).toMatch(/title +text +contains .* Title, Book title/);
  expect(stdout).toContain('author = first_name + last_name');

  const before = await json('query', 'books', 'author=Jane Austen', 'price=..20');
  expect(before.json).toMatchObject({ results: [{ title: 'Emma' }], warnings: [{ code: 'source_not_enabled' }] });
  expect(town.askedAt('/opac')).toEqual([]);

  expect((await run('enable', town.id)).code).toBe(0);
  const after = await json('query', 'books', 'author=Jane Austen', 'price=..20');
  expect(town.askedAt('/opac')).toMatchObject([{ method: 'POST', fields: { fn: 'Jane', ln: 'Austen' } }]);
  expect(after.json.warnings).toMatchObject([
    { message: expect.stringContaining(`${town.id} cannot express price=..20`) },
  ]);
  expect(after.json.sources).toEqual([
    { id: shop.id, status: 'cached', count: 1, unexpressed: [] },
    { id: town.id, status: 'ok', count: 2, unexpressed: ['price=..20'] },
  ]);

  const byWords = await json('query', 'books', 'Eliot');
  expect(byWords.json.results.map(({ snippet }) => snippet)).toEqual(['by George Eliot, $9', 'by George Eliot, $9']);

  await town.close();
  expect((await run('query', 'books', 'author=George Eliot', '--max-calls', '2')).code).toBe(3);
  expect(await run('query', 'boks', 'Emma')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Did you mean "books"'),
  });
});

test('the crawl is shallow, polite and stays on its site', async () => {
  const other = await site({});
  const links = ['/1', '/private', '/logout', '/x?action=delete', '/big.pdf', '/moved', other.url];
  const own = await site({
    '/robots.txt': 'User-agent: *\nDisallow: /private\nDisallow: /*?q=',
    '/': links.map((href) => `<a href="${href}">link</a>`).join('') + box(`${other.url}/s`),
    '/moved': { status: 302, location: other.url },
    '/1': '<a href="/2">on</a>',
    '/2': '<iframe src="/3"></iframe>',
    '/3': `${box('/deep')}<a href="/4">search</a>`,
  });
  const { json } = await workspace().json('discover', own.url, '--allow-private');
  expect(own.asked.map(({ path }) => path).sort()).toEqual(['/', '/1', '/2', '/3', '/moved', '/robots.txt']);
  expect(other.asked).toEqual([]);
  expect(json.map(({ status }) => status)).toEqual([
    expect.stringContaining('another site'),
    expect.stringContaining('robots.txt'),
  ]);
});

test('a small budget goes to the likely link, and a failed site makes the run partial', async () => {
  const noise = Array.from({ length: 50 }, (_, i) => `<a href="/story${i}">Story</a>`).join('');
  const own = await site({ '/': `${noise}<a href="/z">Find a part</a>`, '/z': box('/parts') });
  const { code, json } = await workspace().json('discover', own.url, (await site({})).url, '--pages', '2');
  expect([code, json.length, own.asked.length]).toEqual([3, 1, 3]);
});

test('only the first fifty search forms of a site are kept', async () => {
  const own = await site({ '/': Array.from({ length: 60 }, (_, i) => box(`/s${i}`)).join('') });
  const { json, stderr } = await workspace().json('discover', own.url);
  expect(json).toHaveLength(50);
  expect(stderr).toContain('Only the first 50 search forms');
});

test('a form takes the encoding that its page is read in, even an undeclared one', async () => {
  const own = await site({ '/': { body: Buffer.from(`Café ${box('/s')}`, 'latin1'), 'content-type': 'text/html' } });
  const { run, read } = workspace();
  await run('discover', own.url);
  expect(read().domains.keywords.sources[0].form.charset).toBe('windows-1252');
});

test('an OpenSearch description is a source', async () => {
  const item = (n) => `<item><title>Hit ${n}</title><link>/hit/${n}</link></item>`;
  const own = await site({
    '/': '<link rel="search" type="application/opensearchdescription+xml" href="/osd">',
    '/osd':
      '<OpenSearchDescription><Url type="application/rss+xml" template="/feed?w={searchTerms}&amp;p={startPage?}&amp;g={geo:box?}"/></OpenSearchDescription>',
    '/feed': ({ p }) => `<rss><channel><totalResults>2</totalResults>${item(p)}</channel></rss>`,
  });
  const { run, json } = workspace();
  await run('discover', own.url);
  expect((await json('query', 'keywords', 'sea', 'salt')).json.results.map(({ url }) => url)).toEqual(
    [1, 2].map((n) => `${own.url}/hit/${n}`),
  );
  expect(own.askedAt('/feed').map(({ raw }) => raw)).toEqual(['w=sea+salt&p=1', 'w=sea+salt&p=2']);
});

test('a site from search results may not be on a private address', async () => {
  const own = await site({ '/': box('/s') });
  const corpus = newFile('corpus.jsonl', [{ url: `${own.url}/deep/page`, title: 'Parts', text: 'spare parts' }]);
  const { run, read } = workspace();
  const about = ['discover', '--about', 'spare parts', '--provider', `local:${corpus}`];
  expect(await run(...about)).toMatchObject({ code: 1, stderr: expect.stringContaining('private address') });
  expect(own.asked).toEqual([]);
  expect((await run(...about, '--allow-private')).code).toBe(0);
  expect(read().domains.keywords.sources.map(({ page: url, trustedOrigin }) => [url, trustedOrigin])).toEqual([
    [`${own.url}/`, undefined],
  ]);
});

test("discovering again follows the site, and keeps the user's edits", async () => {
  const routes = { '/': box('/a') + box('/b') };
  const own = await site(routes);
  const { run, read, file } = workspace();
  await run('discover', own.url);
  const [renamed, edited] = read().domains.keywords.sources;
  Object.assign(renamed, { id: 'mine', enabled: false });
  renamed.form.attributes[0].name = 'words';
  edited.form.defaults.push(['lang', 'et']);
  writeFileSync(file, JSON.stringify({ version: 1, domains: { parts: { sources: [renamed, edited] } } }));

  routes['/'] = ['/a', '/b', '/c']
    .map((action) => box(action).replace('<input', '<input type=hidden name=v value=2><input'))
    .join('');
  expect((await run('discover', own.url)).stderr).toContain(`${edited.id} was edited`);
  expect(Object.keys(read().domains)).toEqual(['parts']);
  expect(read().domains.parts.sources).toMatchObject([
    {
      id: 'mine',
      enabled: false,
      form: {
        attributes: [{ name: 'words' }],
        defaults: [
          ['v', '2'],
          ['q', ''],
        ],
      },
    },
    edited,
    { form: { action: `${own.url}/c` } },
  ]);
  expect(existsSync(`${file}.lock`)).toBe(false);
});

test.each([
  ['{"version": 2, "domains": 7}', 'Upgrade entrawl'],
  ['{"version": 1, "domains": {"a": {"sources": [{"id": "x", "enabeld": true}]}}}', 'Did you mean "enabled"'],
  ['{"version": 1,\n "domains": }', 'line 2'],
])('the file %j is refused and left as it is', async (text, message) => {
  const own = await site({ '/': box('/s') });
  const { run, file } = workspace();
  writeFileSync(file, text);
  expect(await run('discover', own.url)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect([readFileSync(file, 'utf8'), own.asked]).toEqual([text, []]);
});

test.each([
  [['discover'], 'Name a site'],
  [['discover', 'ftp://localhost'], 'is not a web address'],
  [['discover', '--about', 'parts'], 'needs --provider'],
  [['enable', 'x'], 'There is no source repository'],
])('sources %j is a usage error', async (args, message) => {
  expect(await workspace().run(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { decodePage } from '../../src/extract/page/charset.ts';
import { readPage } from '../../src/extract/page/read.ts';
import { pdfOf } from './page-support.js';

const url = 'https://example.test/people/ada.html';
const bodyOf = async (html) => (await readPage({ url, html })).body;

describe('HTML', () => {
  test('is read into fields', async () => {
    const html = `<title> Ada &amp;\n Co </title><meta NAME="Description" content="A life"><meta name=keywords content="maths, engines">
      <h1>Ada <em>Lovelace</em></h1><p>See <a href="notes.pdf#p2">her notes</a> and <img src="/ada.png"> this.
      <a href="mailto:a@example.test">Write</a> <a href="#top">Top</a> <svg><title>An icon</title></svg><h2>Work</h2>`;
    const [notes, image] = ['https://example.test/people/notes.pdf', 'https://example.test/ada.png'];
    expect(await readPage({ url, html })).toEqual({
      url,
      title: 'Ada & Co',
      description: 'A life',
      keywords: 'maths, engines',
      headings: ['Ada Lovelace', 'Work'],
      body: 'Ada Lovelace\n\nSee her notes and this. Write Top\n\nWork',
      links: [notes, image],
      anchors: [
        { url: notes, offset: 27 },
        { url: image, offset: 31 },
      ],
    });
  });

  test('falls back on Open Graph, and honours a base', async () => {
    const html =
      '<meta property="og:title" content="T"><meta property="og:description" content="D"><base href="//cdn.test/x/"><a href=y>y</a>';
    expect(await readPage({ url, html })).toMatchObject({
      title: 'T',
      description: 'D',
      links: ['https://cdn.test/x/y'],
    });
  });

  test.each([
    ['<div>New</div><div>York</div>', 'New\nYork'],
    ['<table><tr><td>555<td>0100</table>', '555\n0100'],
    ['<b>L</b>ove<span>lace</span> hy&shy;phen<wbr>ated', 'Lovelace hyphenated'],
    ['one<br>two<br> <br>three', 'one\ntwo\n\nthree'],
    ['<a href=a>Home</a><a href=b>About</a>', 'Home\nAbout'],
    ['<a href=a>Home</a><!-- --><a href=b>Ab<?x?>out</a>', 'Home\nAbout'],
    ['wrapped\n   line&nbsp;here<pre>a\nb</pre>', 'wrapped line here\n\na\nb'],
    ['a<script>x="<p>"</script><style>p{}</style><!-- c --><template>t</template><noscript>n</noscript>', 'a'],
    ['a<p hidden>b<p style="display: none">c</p><select><option>Peru</select>', 'a'],
    ['<body style="display:none">Shown by a script', 'Shown by a script'],
    ['a\u001b[31m\0b', 'a [31m b'],
  ])('%j reads %j', async (html, body) => {
    expect(await bodyOf(html)).toBe(body);
  });

  test('a gap may be as long as the page', async () => {
    expect(await bodyOf(`€${' '.repeat(2 ** 24 - 2)}5`)).toBe('€ 5');
  });

  test('a link may have 2,048 characters', async () => {
    const [kept, dropped] = [2048, 2049].map((length) => 'https://example.test/'.padEnd(length, 'a'));
    const page = await readPage({ url: kept, html: `<a href="${kept}">a</a> <a href="${dropped}">b</a>` });
    expect(page.links).toEqual([kept]);
  });

  test('text survives any nesting, and scripts do not', async () => {
    expect(await bodyOf(`${'<div>'.repeat(20_000)}deep<script>x</script><p>er`)).toBe('deep\n\ner');
  });

  test.each([
    ['tags', '<br>'.repeat(250_001)],
    ['larger than 16 MB', 'x'.repeat(2 ** 24 + 1)],
  ])('past its limit it is refused: %s', async (cause, html) => {
    await expect(bodyOf(html)).rejects.toMatchObject({
      code: 'page_unreadable',
      message: expect.stringContaining(cause),
    });
  });

  test('in any tag soup, gaps are tidy and an anchor ends where its word does', async () => {
    const link = '<a href="/x">target</a>';
    const piece = fc.constantFrom(
      link,
      ...'<p> </p> <b> </b> <br> <div> </div> <pre> <h1> <td> &shy; &nbsp; word \u0003'.split(' '),
      ' ',
      '\n',
    );
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { size: 'medium' }), async (pieces) => {
        const { body, anchors } = await readPage({ url, html: pieces.join('') });
        expect(body).not.toMatch(/^\s|\s$| \s|\s |\n{3}/);
        expect(anchors.map(({ offset }) => offset)).toEqual(
          [...body.matchAll(/target/g)].map(({ index }) => index + 6),
        );
      }),
      { numRuns: 300 },
    );
  });
});

describe('charsets', () => {
  const META = '<meta charset="koi8-r">';
  test.each([
    ['undeclared UTF-8', 'café', 'utf-8', undefined],
    ['anything else undeclared', '“café”', 'windows-1252', undefined],
    ['Latin-1, which means windows-1252', '“café”', 'windows-1252', 'text/html; charset=ISO-8859-1'],
    ['a declaration', `${META}Москва`, 'koi8-r', 'text/html'],
    ['a late declaration', `<!--${' '.repeat(16_000)}-->${META}Москва`, 'koi8-r', undefined],
    ['a declaration after the first 16 kB', `<!--${' '.repeat(17_000)}-->${META}café`, 'utf-8', undefined],
    ['a declaration in a comment', `<!--${META}-->café`, 'utf-8', undefined],
    ['a declaration in plain text', `${META}café`, 'utf-8', 'text/plain'],
    ['the header over a declaration', `${META}東京`, 'shift_jis', 'text/html;charset="Shift_JIS"'],
    ['an unknown label in the header', `${META}Москва`, 'koi8-r', 'text/html; charset=nonsense'],
  ])('%s', async (_, text, encoding, contentType) => {
    expect(await decodePage(iconv.encode(text, encoding), contentType)).toBe(text);
  });

  test('a byte-order mark beats the header', async () => {
    expect(await decodePage(iconv.encode('<p>é', 'utf-16be', { addBOM: true }), 'text/html; charset=koi8-r')).toBe(
      '<p>é',
    );
  });

  test('UTF-8 that is cut within a character is still UTF-8', async () => {
    expect(await decodePage(Buffer.from('café é').subarray(0, -1))).toMatch(/^café /);
  });
});

describe('other content', () => {
  const served = (content, contentType) => readPage({ url, bytes: Buffer.from(content), contentType });

  test('plain text keeps its brackets, and a wrapped sentence is one line', async () => {
    const text =
      'Notes <b>\r\n\r\nAda Lovelace wrote the first program for the Analytical\r\nEngine. See https://example.test/g.';
    expect(await served(text, 'text/plain')).toMatchObject({
      body: 'Notes <b>\n\nAda Lovelace wrote the first program for the Analytical Engine. See https://example.test/g.',
      links: ['https://example.test/g'],
    });
  });

  test('supplied text is left as it is', async () => {
    expect((await readPage({ url, title: 'T', text: ' a  b ' })).body).toBe(' a  b ');
  });

  test('HTML without a type is recognised', async () => {
    expect((await served('<title>T</title>text')).title).toBe('T');
  });

  test("a PDF is read under any type, prints nothing, and leaves the caller's bytes", async () => {
    const printers = ['log', 'warn', 'info'].map((name) => vi.spyOn(console, name));
    onTestFinished(() => vi.restoreAllMocks());
    const bytes = new Uint8Array(pdfOf(['Ada Lovelace', 'London'], 'Notes'));
    expect(await readPage({ url, bytes, contentType: 'text/html' })).toMatchObject({
      title: 'Notes',
      body: 'Ada Lovelace\nLondon',
    });
    expect(bytes.length).toBeGreaterThan(0);
    for (const printer of printers) expect(printer).not.toHaveBeenCalled();
  });

  test.each([
    ['"image/png"', 'PNG', 'image/png'],
    ['not HTML, text or PDF', '\x89PNG\0\0\0\x01', undefined],
    ['damaged', '%PDF-1.4 nothing', 'application/pdf'],
    ['more than 2000 pages', pdfOf(['Ada'], '', 2001), 'application/pdf'],
    ['may be a scan', pdfOf([]), 'application/pdf'],
  ])('is refused as %s', async (cause, content, type) => {
    await expect(served(content, type)).rejects.toMatchObject({
      code: 'page_unreadable',
      message: expect.stringContaining(cause),
    });
  });
});

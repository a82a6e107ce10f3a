import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { markdownToHtml } from '../../src/extract/documents/markdown.ts';
import { readDocuments } from '../../src/extract/documents.ts';
import { readPage } from '../../src/extract/page/read.ts';
import { fault } from '../files/support.js';
import { newFile, newFolder } from '../support/files.js';
import { pdfOf } from './page-support.js';

async function read(path) {
  const documents = [];
  const warnings = [];
  for await (const document of readDocuments(path, { onWarning: (warning) => warnings.push(warning) }))
    documents.push(document);
  return { documents, warnings };
}

describe('rows', () => {
  test('of text or HTML', async () => {
    const rows = [
      { url: 'u:1', title: 'A', text: ' Ada', mentions: [{ start: 1, end: 4, id: 7 }] },
      { url: 'https://b.test/', html: '<h1>B</h1><a href=c.pdf>C</a>' },
    ];
    expect((await read(newFile('c.jsonl', rows))).documents).toEqual([
      { ...rows[0], mentions: [{ start: 1, end: 4, id: '7' }] },
      { url: 'https://b.test/', title: 'B', text: 'B\n\nC', anchors: [{ url: 'https://b.test/c.pdf', offset: 4 }] },
    ]);
  });

  test('in any table, under other usual headings', async () => {
    const { documents } = await read(newFile('c.csv', 'Link;Headline;Body\nu:1;A;"one\ntwo"\n'));
    expect(documents).toEqual([{ url: 'u:1', title: 'A', text: 'one\ntwo' }]);
  });

  test.each([
    [{ text: 'a' }, 'this document has no "url"'],
    [{ url: 'u:2', words: 'a' }, 'this document has no "text"'],
    [{ url: 'u:2', title: 'A', words: 'a' }, 'this document has no "text"'],
    [{ url: 'u:2', text: ['a'] }, '"text" must be text'],
    [{ url: 'u:2', text: 'a', mentions: [{ start: 0, end: 2, id: 'x' }] }, 'mention 1 needs'],
  ])('%j is refused at its line', async (row, cause) => {
    await expect(read(newFile('c.jsonl', [{ url: 'u:1', text: '' }, row]))).rejects.toMatchObject(
      fault('invalid_file', `line 2: ${cause}`),
    );
  });
});

describe('files', () => {
  test('a folder is read in order, and what cannot be read is a warning', async () => {
    const folder = newFolder();
    const first = newFile('a b#.txt', Buffer.from('\ufeffCafé', 'utf16le'), folder);
    newFile('b/page.HTML.gz', gzipSync('<title>Page</title>Hello'), folder);
    newFile('c.md', '# Notes\nSome *words*', folder);
    newFile('d.pdf', pdfOf(['Printed']), folder);
    newFile('broken.pdf', '%PDF-1.4', folder);
    for (const name of ['.git/x.txt', 'node_modules/x.md', 'logo.png', 'report.docx']) newFile(name, 'x', folder);
    symlinkSync(folder, join(folder, 'loop'));

    const { documents, warnings } = await read(folder);
    expect(documents.map(({ title, text }) => [title, text])).toEqual([
      ['a b#', 'Café'],
      ['Page', 'Hello'],
      ['Notes', 'Notes\n\nSome words'],
      ['d', 'Printed'],
    ]);
    expect(documents[0].url).toBe(pathToFileURL(first).href);
    expect(warnings).toEqual([
      { code: 'page_unreadable', message: expect.stringContaining('broken.pdf') },
      { code: 'file_skipped', message: expect.stringContaining('report.docx') },
    ]);
  });

  test.each([
    ['page', '<!DOCTYPE html><p>Hello'],
    ['scan.bin', pdfOf(['Hello'])],
    ['note.txt', 'Hello'],
    ['rows.txt', '{"url": "u:1", "text": "Hello"}'],
  ])('the single file %s is known by its content', async (name, content) => {
    expect((await read(newFile(name, content))).documents).toMatchObject([{ text: 'Hello' }]);
  });

  test('a missing corpus is an error', async () => {
    await expect(read(join(newFolder(), 'none'))).rejects.toMatchObject({ code: 'file_not_found' });
  });
});

describe('Markdown', () => {
  const page = (markdown) => readPage({ url: 'https://a.test/', html: markdownToHtml(markdown) });

  test.each([
    ['one\ntwo\n\n> three', 'one two\n\nthree'],
    ['- a\n- [x] b\n1. c', 'a\nb\nc'],
    ['**bold**, _it_, snake_case, 2*3, 1 < 2 and \\*', 'bold, it, snake_case, 2*3, 1 < 2 and *'],
    ['`<b>*x*</b>` <a@b.test>', '<b>*x*</b> a@b.test'],
    ['```html\n<p># a\nb\n```\nafter', '<p># a\nb\n\nafter'],
    ['| a | b |\n|---|---|\n| c | d |', 'a\nb\n\nc\nd'],
    ['[text][ref] ![alt](i.png)\n\n[ref]: https://x.test', 'text'],
  ])('%j reads %j', async (markdown, body) => {
    expect((await page(markdown)).body).toBe(body);
  });

  test('has a title, headings and links', async () => {
    expect(
      await page('---\ntitle: "Guide"\n---\nStart\n=====\n## C# ##\n[Paris](/wiki/Paris_(city) "hint")'),
    ).toMatchObject({
      title: 'Guide',
      headings: ['Start', 'C#'],
      links: ['https://a.test/wiki/Paris_(city)'],
    });
  });

  test('no run of marks loses a word', async () => {
    const piece = fc.constantFrom('word', ...'* _ ** ` # - | > ~~ = \\'.split(' '), ' ', '\n');
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { size: 'medium' }), async (pieces) => {
        // The rest of a fence's line names a language.
        const markdown = `\n${pieces.join('')}`.replace(/```|~~~/g, '');
        fc.pre(!/```|~~~/.test(markdown));
        expect((await page(markdown)).body.match(/word/g)).toEqual(markdown.match(/word/g));
      }),
    );
  });
});

test("Markdown's front matter is known with spaces after its marks", async () => {
  const html = markdownToHtml('---  \ntitle: Menu  \n--- \nSoup');
  expect(await readPage({ url: 'file:///a.md', html })).toMatchObject({ title: 'Menu', body: 'Soup' });
});

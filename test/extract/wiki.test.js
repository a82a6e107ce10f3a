import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readDocuments } from '../../src/extract/documents.ts';
import { Site } from '../../src/extract/wiki/site.ts';
import { categoryTyper } from '../../src/extract/wiki/types.ts';
import { readWikitext } from '../../src/extract/wiki/wikitext.ts';
import { escapeHtml } from '../../src/text/escape.ts';
import { fault } from '../files/support.js';
import { newFile } from '../support/files.js';

const page = (title, text, more = '<ns>0</ns>') =>
  `<page><title>${title}</title>${more}<revision><text>old</text></revision><revision><text>${escapeHtml(text)}</text></revision></page>`;

const DUMP = `<?xml version="1.0"?>\n<mediawiki version="0.10"><siteinfo><base>https://wiki.test/wiki/Main_Page</base>
  <case>first-letter</case><namespaces><namespace key="0"/><namespace key="14">Kategorie</namespace></namespaces></siteinfo>
  ${page('Ada Quill', "'''Ada''' 😀 founded [[quillsoft|the firm]] in [[Oslo]].\n[[Kategorie:1970 births]]")}
  ${page('Quillsoft', '#REDIRECT [[Quill_Inc]]')}
  ${page('Quill Inc', '', '<ns>0</ns><redirect title="Quill (company)"/>')}
  ${page('Quill (company)', 'A firm. [[Category:Software companies of Norway|Q]]')}
  ${page('Quill', 'May mean: {{disambiguation}}')}
  ${page('Loop', '#REDIRECT [[Loop]]')}
  ${page('Talk:Ada Quill', 'Chat', '<ns>1</ns>')}</mediawiki>`;

async function read(content, options) {
  const seen = [];
  for await (const document of readDocuments(newFile('dump', content), {
    onEntity: (entity) => seen.push(entity),
    ...options,
  })) {
    seen.push(document);
  }
  return seen;
}

describe('a dump', () => {
  test('gives its entities, then its articles, with links followed through redirects', async () => {
    expect(await read(gzipSync(DUMP))).toEqual([
      { id: 'Ada Quill', name: 'Ada Quill', types: ['PERSON'], aliases: [], row: {} },
      { id: 'Quill (company)', name: 'Quill', types: ['COMPANY'], aliases: ['Quillsoft', 'Quill Inc'], row: {} },
      {
        url: 'https://wiki.test/wiki/Ada_Quill',
        title: 'Ada Quill',
        text: 'Ada 😀 founded the firm in Oslo.',
        mentions: [
          { start: 15, end: 23, id: 'Quill (company)' },
          { start: 27, end: 31, id: 'Oslo' },
        ],
      },
      { url: 'https://wiki.test/wiki/Quill_(company)', title: 'Quill (company)', text: 'A firm.', mentions: [] },
    ]);
  });

  test("takes the user's category patterns", async () => {
    const [ada, quill] = await read(DUMP, { categoryTypes: { person: '', NORDIC: 'of (norway|sweden)$' } });
    expect([ada.types, quill.types]).toEqual([[], ['COMPANY', 'NORDIC']]);
    await expect(read(DUMP, { categoryTypes: { X: '(' } })).rejects.toMatchObject(fault('invalid_option', '"X"'));
  });

  test('that is cut short is an error', async () => {
    await expect(read(DUMP.slice(0, -40))).rejects.toMatchObject(fault('invalid_file', 'ends too soon'));
  });
});

test.each([
  ['Living people', ['PERSON']],
  ['384 BC births', ['PERSON']],
  ['Cities in Ohio', ['CITY']],
  ['Countries in Africa', ['COUNTRY']],
  ['1997 films', ['FILM']],
  ['British novels', ['NOVEL']],
  ['Companies based in Oslo', ['COMPANY']],
  ['Films about companies', []],
  ['Characters in British novels', []],
  ['Writers from cities in Ohio', []],
])('the category %s gives %j', (category, types) => {
  expect(categoryTyper()([category])).toEqual(types);
});

describe('wikitext', () => {
  const site = new Site('dump');
  const linked = (wikitext) => {
    const { text, mentions } = readWikitext(wikitext, site);
    return mentions.map(({ start, end, id }) => [text.slice(start, end), id]);
  };

  test.each([
    [
      '{{Infobox|a={{b|[[C]]}}\n|d=e}}Paris ({{IPA|x}}; big) is<ref name="a">B</ref><ref name=b/> old<!-- c -->.',
      'Paris (big) is old.',
    ],
    ['It is {{convert|5|km|mi}} from {{lang|fr|[[Lyon|la ville]]}}.', 'It is 5 km from la ville.'],
    ['a\n{| class=x\n|-\n| b\n{|\n| c\n|}\nd\n|}\ne', 'a e'],
    ['a\nb\n== History ==\nc\n* d\n* e\n== References ==\n* f\n=== Books ===\ng', 'a b\n\nc\nd\ne'],
    ['[[File:A.png|thumb|By [[B]] at [http://c.test C]]]Text [[de:Text]][[Image:B|[[C]]]]', 'Text'],
    ["[https://a.test A site][https://b.test] ''it'' A&amp;B&nbsp;x<sub>2</sub>", 'A site it A&B x2'],
    ['<nowiki>[[not]] {{this}}</nowiki>', '[[not]] {{this}}'],
    ['before <ref>open {{ and [[ too', 'before open and too'],
  ])('%j reads %j', (wikitext, text) => {
    expect(readWikitext(wikitext, site).text).toBe(text);
  });

  test('a link names a title, and takes in the letters after it', () => {
    expect(
      linked(
        "[[bank]]s, [[new_York#Parks| ''NY'' ]], [[AT&amp;T]], [[Alien: Covenant]], [[#Below]], [[wikt:word|word]]",
      ),
    ).toEqual([
      ['banks', 'Bank'],
      ['NY', 'New York'],
      ['AT&T', 'AT&T'],
      ['Alien: Covenant', 'Alien: Covenant'],
    ]);
  });

  test('in any markup, a mention covers its own label and no mark is left', () => {
    const markup =
      "{{ }} ]] [[File:x| | '' <ref> </ref> <!-- --> <b> {| |} == * ( ) , &amp; &#xFDD0; \ufdd1 <br> 7".split(' ');
    const piece = fc.constantFrom('[[Target|LABEL]]', ...markup, ' ', '\n');
    fc.assert(
      fc.property(fc.array(piece, { size: 'medium' }), (pieces) => {
        expect(readWikitext(pieces.join(''), site).text).not.toMatch(/[\ufdd0-\ufdd2]/);
        for (const mention of linked(pieces.join(''))) expect(mention).toEqual(['LABEL', 'Target']);
      }),
      { numRuns: 1000 },
    );
  });
});

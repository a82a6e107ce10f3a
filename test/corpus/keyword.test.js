import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { localProvider } from '../../src/corpus/provider.ts';
import { stems } from '../../src/text/stem.ts';
import { newClient } from '../support/client.js';
import { newFile, newFolder } from '../support/files.js';

const FILLER = 'Nothing much happened on that day. '.repeat(30);
const PAGES = Object.entries({
  otter: ['Otter', 'A swimming mammal of rivers and coasts.'],
  river: ['River life', `Rivers carry silt. ${FILLER}An otter hunts eels at night. ${FILLER}Herons wait in the reeds.`],
  apart: ['Weather', 'The sea was calm, and a lion slept.'],
  together: ['Coasts', 'The sea lion was calm, and slept.'],
  cafe: ['Café Müller', "Bausch's dancers moved the chairs."],
  tokyo: ['東京', '東京は日本の首都です。'],
  kyoto: ['京都', '京都の東に山がある。'],
  band: ['The Who', 'They were loud.'],
  twin1: ['Twin', 'Identical words.'],
  twin2: ['Twin', 'Identical words.'],
}).map(([name, [title, text]]) => ({ url: `https://example.org/${name}`, title, text }));

const clientOn = (pages) => newClient({ providers: [`local:${newFile('corpus.jsonl', pages)}`] });
const namesOf = ({ results }) => results.map(({ url }) => url.split('/').at(-1));

function providerOn(pages) {
  const folder = newFolder();
  const provider = localProvider(newFile('corpus.jsonl', pages), () => folder);
  onTestFinished(provider.close);
  const search = (terms, count = 10, offset = 0) => provider.search({ query: { terms }, filters: {}, count, offset });
  return { provider, search };
}

describe('keyword search', () => {
  it.each([
    ['a title above a passing mention', 'otters', ['otter', 'river']],
    ['only pages with both words of a short query', 'otter eels', ['river']],
    ['neighbouring words first', 'sea lion', ['together', 'apart']],
    ['a phrase only as written', '"sea lion"', ['together']],
    ['a phrase even where other words may be missing', '"sea lion" calm slept purple', ['together']],
    ['all of a question before most of it', 'where do otters hunt eels in rivers?', ['river', 'otter']],
    ['nothing for a question that is mostly absent', 'purple otters juggle flaming torches', []],
    ['words without their accents and possessives', 'cafe muller bausch', ['cafe']],
    ['a word of an unspaced script, not its characters', '東京', ['tokyo']],
    ['function words when there are no others', 'the who', ['band']],
    ["ties in the corpus's order", 'twin', ['twin1', 'twin2']],
    ['operators as plain text', 'otter NOT* (eels:^', ['river']],
  ])('finds %s', async (_, words, expected) => {
    expect(namesOf(await (await clientOn(PAGES)).search(words))).toEqual(expected);
  });

  it('takes any alternative for a term', async () => {
    const found = await providerOn(PAGES).search([{ text: 'heron', alternatives: ['sea lion'] }]);
    expect(namesOf(found).sort()).toEqual(['river', 'together']);
  });

  it('pages through results', async () => {
    const { search } = providerOn(PAGES);
    expect(await search([{ text: 'twin' }], 1)).toMatchObject({ results: [{ url: PAGES[8].url }], more: true });
    expect(await search([{ text: 'twin' }], 1, 1)).toMatchObject({ results: [{ url: PAGES[9].url }], more: false });
  });

  it('supplies a page without its annotations', async () => {
    const { provider } = providerOn([{ ...PAGES[0], mentions: [{ start: 0, end: 1, id: 'a' }] }]);
    expect(await provider.page(PAGES[0].url)).toEqual(PAGES[0]);
    expect(await provider.page('https://example.org/absent')).toBeUndefined();
  });

  it('finds any text by itself, and never reads it as syntax', async () => {
    const unit = fc.oneof(
      fc.constantFrom('"', '*', ' NEAR(', ' AND ', 'title:', '\0', ' '),
      fc.string({ unit: 'grapheme' }),
    );
    const texts = fc.sample(fc.string({ unit, minLength: 1 }), 150).filter((text) => stems(text).length > 0);
    const { search } = providerOn(texts.map((text, i) => ({ url: `https://example.org/${i}`, title: '', text })));
    for (const [i, text] of texts.entries()) {
      for (const exact of [true, false]) expect(namesOf(await search([{ text, exact }], 200))).toContain(String(i));
    }
  });
});

describe('a snippet', () => {
  const snippetFor = async (pages, words) => (await (await clientOn(pages)).search(words)).results[0].snippet;

  it('shows the sentences that the query is about', async () => {
    const snippet = await snippetFor(PAGES, 'eels herons');
    expect(snippet).toContain('An otter hunts eels at night. ... Herons wait in the reeds.');
    expect(await snippetFor(PAGES, 'silt')).not.toContain('eels');
  });

  it('is the opening when only the title matches', async () => {
    expect(await snippetFor(PAGES, 'otter')).toBe('A swimming mammal of rivers and coasts.');
  });

  it('cuts a long sentence around the match, at whole words', async () => {
    const text = `${'endless '.repeat(60)}needle ${'endless '.repeat(60)}end.`;
    const snippet = await snippetFor([{ url: 'https://example.org/', title: 'Hay', text }], 'needles');
    expect(snippet).toMatch(/^(endless )+needle( endless)+$/);
    expect(snippet.length).toBeLessThanOrEqual(320);
  });
});

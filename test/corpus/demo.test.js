import { describe, expect, it } from 'vitest';
import { factbookPages } from '../../src/corpus/demo/factbook.ts';
import { wordNetPages } from '../../src/corpus/demo/wordnet.ts';
import { demoClient } from '../support/client.js';

describe('the demo corpus', () => {
  const pages = [...factbookPages(), ...wordNetPages()];
  const textOf = (title) => pages.find((page) => page.title === title).text;

  it('has a page of plain prose, under its own URL, for each profile and named entity', () => {
    expect(new Set(pages.map(({ url }) => url)).size).toBe(pages.length);
    expect(pages.length).toBeGreaterThan(7900);
    expect(
      pages.filter(({ title, text }) => text === '' || /undefined|\+\+|<\/?\w+>|&\w+;/.test(title + text)),
    ).toEqual([]);
  });

  it('states each fact in a sentence that names its subject', () => {
    for (const fact of [
      'The capital of Georgia is Tbilisi.',
      'Georgia borders Armenia.',
      'President Giorgi Margvelashvili',
    ]) {
      expect(textOf('Georgia - The World Factbook')).toContain(fact);
    }
    expect(textOf('Netherlands - The World Factbook')).toContain('The Netherlands borders Belgium.');
    expect(textOf('Georgia (American state)')).toMatch(/Parts: [^.]*Atlanta/);
    expect(textOf('Gustav Mahler (composer)')).toBe(
      'Gustav Mahler was an Austrian composer and conductor (1860-1911).',
    );
  });

  it('tells namesakes apart by their words', async () => {
    const client = await demoClient();
    const top = async (words) => (await client.search(words)).results[0].title;
    expect(await top('Georgia wine hazelnuts')).toBe('Georgia - The World Factbook');
    expect(await top('Georgia peach state')).toBe('Georgia (American state)');
  });
});

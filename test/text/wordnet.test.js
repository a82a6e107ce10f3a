import { expect, test } from 'vitest';
import { backgroundIdf, caseCounts } from '../../src/text/background.ts';
import { lemmas, polysemy, synonyms } from '../../src/text/lemmas.ts';
import { hypernyms, senses, synset } from '../../src/text/wordnet.ts';

test.each([
  ['cities', 'noun', 'city'],
  ['geese', 'noun', 'goose'],
  ['wives', 'noun', 'wife'],
  ['ran', 'verb', 'run'],
  ['starred', 'verb', 'star'],
  ['graduating', 'verb', 'graduate'],
  ['larger', 'adj', 'large'],
])('%s as a %s is %s', (word, part, lemma) => {
  expect(lemmas(word, part)[0]).toBe(lemma);
});

test("polysemy counts the lemma's senses in every part of speech", () => {
  expect(['bank', 'banks', 'xqzzy', ''].map(polysemy)).toEqual([18, 18, 0, 0]);
});

test('finds the first and last entries of an index, and what lies above a sense', () => {
  expect(senses("'hood", 'noun')).toHaveLength(1);
  expect(synset(senses('zyrian', 'noun')[0]).words).toContain('Zyrian');
  expect(hypernyms(senses('Danube', 'noun')[0]).map(({ words }) => words[0])).toContain('body of water');
  expect(synonyms('cars')).toContain('automobile');
});

test('the background tells common words from rare ones, and words from names', () => {
  expect(backgroundIdf('the')).toBeLessThan(backgroundIdf('river'));
  expect(backgroundIdf('river')).toBeLessThan(backgroundIdf('xqzzy'));
  expect(caseCounts('apple').lower).toBeGreaterThan(caseCounts('apple').capital);
  expect(caseCounts('paris').lower).toBeLessThan(caseCounts('paris').capital);
});

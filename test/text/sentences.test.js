import fc from 'fast-check';
import { expect, test } from 'vitest';
import { passage, sentences } from '../../src/text/sentences.ts';

const split = (text) => sentences(text).map(({ start, end }) => text.slice(start, end));

test.each([
  ['Dr. A. B. Smith joined the U.S. Army. He left.', ['Dr. A. B. Smith joined the U.S. Army.', 'He left.']],
  ['Yahoo! was founded in 1994. "Why?" She asked.', ['Yahoo! was founded in 1994.', '"Why?"', 'She asked.']],
  ['one part ... another part', ['one part ...', 'another part']],
  ['Home\nAbout us', ['Home', 'About us']],
  ['東京です。大阪です。', ['東京です。', '大阪です。']],
])('splits %s', (text, expected) => {
  expect(split(text)).toEqual(expected);
});

test('a blank line starts a paragraph', () => {
  expect(sentences('\n\nOne. Two.\n\n\nThree.\nFour.').map(({ paragraph }) => paragraph)).toEqual([0, 0, 1, 1]);
});

test('text without punctuation is cut between words', () => {
  const pieces = split('word '.repeat(1000));
  expect(pieces).toHaveLength(5);
  expect(pieces.every((piece) => /^word( word)*$/.test(piece))).toBe(true);
});

const prose = fc.string({ unit: fc.constantFrom('A', 'bc', '.', '!', ' ', '\n', '"', '。', 'Dr'), maxLength: 60 });

test('sentences hold all of the text but its spacing', () => {
  fc.assert(fc.property(prose, (text) => split(text).join('').replace(/\s/g, '') === text.replace(/\s/g, '')));
});

test('a passage keeps its span', () => {
  fc.assert(
    fc.property(prose, prose, (before, after) => {
      const { text, start, end } = passage(
        `${before}span${after}`,
        { start: before.length, end: before.length + 4 },
        10,
      );
      expect(text.slice(start, end)).toBe('span');
      expect(text).toMatch(/^.{4,24}$/);
    }),
  );
});

import { expect, test } from 'vitest';
import { byPolysemy, polysemyScore } from '../../src/plan/polysemy.ts';

test.each([
  ['bank', 18],
  ['banks', 18],
  ['Xyzzyq', 15],
  ['Xyzzyq bank', 33],
  ['bank of the Xyzzyq', 33],
  ['', 0],
])('%j scores %d', (keyword, score) => {
  expect(polysemyScore(keyword)).toBe(score);
});

test('keywords go highest first, and ties keep their order', () => {
  const ordered = byPolysemy(['oboe', 'Zzyx', 'bank', 'Qqyx'], (keyword) => keyword);
  expect(ordered).toEqual(['bank', 'Zzyx', 'Qqyx', 'oboe']);
});

import { expect, test } from 'vitest';
import { saturation, smoothedIdf } from '../../src/rank/bm25.ts';
import { lnSum } from '../../src/rank/pages/rank-scores.ts';
import { similarityGraph, spread } from '../../src/rank/pages/similarity.ts';

test('term frequency saturates, and counts for less in a long text', () => {
  expect(saturation(1, 100, 100)).toBeCloseTo(1 / 2.2);
  expect(saturation(3, 100, 100)).toBeCloseTo(3 / 4.2);
  expect(saturation(1, 300, 100)).toBeCloseTo(1 / 4);
});

test('a word in every result stays rare if the background lacks it', () => {
  expect(smoothedIdf(9, 9, 0, 0)).toBeCloseTo(Math.log(10 / 9.5));
  expect(smoothedIdf(9, 9, 0, 990)).toBeCloseTo(Math.log(1000 / 9.5));
});

test('the ln-sum adds ln(results - rank + 1) over the queries', () => {
  expect(
    lnSum([
      { rank: 1, of: 50 },
      { rank: 9, of: 10 },
      { rank: 10, of: 10 },
    ]),
  ).toBeCloseTo(Math.log(100));
});

test('a score spreads along shared words, and nowhere else', () => {
  const bags = ['oboe reed', 'reed concert', 'concert hall', 'tractor'].map((text) =>
    text.split(' ').map((term) => ({ term, weight: 1 })),
  );
  const [, next, further, apart] = spread(similarityGraph(bags), [1, 0, 0, 0]);
  expect(next).toBeGreaterThan(further);
  expect(further).toBeGreaterThan(0);
  expect(apart).toBe(0);
});

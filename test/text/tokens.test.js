import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Scanner, termHash, terms, tokenize } from '../../src/text/tokens.ts';

test.each([
  ['Jerry Yang co-founded Yahoo!', ['jerry', 'yang', 'co', 'founded', 'yahoo']],
  ["Yang's, Yahoo!'s and Москва’s", ['yang', 'yahoo', 'and', 'москва']],
  ["O'Shea's 'sandwich'", ['o', 'shea', 'sandwich']],
  ['Áedán STRAßE Łódź İzmir ﬁsh', ['aedan', 'strasse', 'lodz', 'izmir', 'fish']],
  ['cafe\u0301 hy\u00adphen', ['cafe', 'hyphen']],
  ['XPS M1330 3.5"', ['xps', 'm1330', '3', '5']],
  ['東京tower', ['東', '京', 'tower']],
  ['दिल्ली 서울', ['दिल्ली', '서울']],
  ['😀 — \ud800', []],
])('the terms of %s', (text, expected) => {
  expect(terms(text)).toEqual(expected);
});

const anyText = fc.string({
  unit: fc.oneof(fc.constantFrom(..."as '’-.é東"), fc.string({ unit: 'binary', maxLength: 1 })),
});

test('tokens are in order, apart, and the same when read alone', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      let previousEnd = 0;
      for (const { term, start, end } of tokenize(text)) {
        expect(start).toBeGreaterThanOrEqual(previousEnd);
        expect(terms(text.slice(start, end))).toEqual([term]);
        previousEnd = end;
      }
    }),
    { numRuns: 500 },
  );
});

test("the scanner's hash is its term's", () => {
  fc.assert(
    fc.property(anyText, (text) => {
      for (const scanner = new Scanner(text); scanner.next(); ) expect(scanner.hash).toBe(termHash(scanner.term));
    }),
  );
});

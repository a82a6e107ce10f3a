import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Scanner, terms, tokenize } from '../../src/text/tokens.ts';
import { WordKey } from '../../src/text/word-key.ts';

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

test("the scanner's key is its term's", () => {
  const key = ({ low, high }) => [low, high];
  fc.assert(
    fc.property(fc.oneof(anyText, fc.string({ unit: fc.constantFrom(...'aZ09é'), maxLength: 30 })), (text) => {
      for (const scanner = new Scanner(text); scanner.next(); )
        expect(key(scanner)).toEqual(key(new WordKey().spell(scanner.term)));
    }),
  );
});

test('an exact key spells its word out, and only a short ASCII word has one', () => {
  const letters = '0123456789abcdefghijklmnopqrstuvwxyz';
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...letters, 'ж'), maxLength: 14, size: 'max' }), (term) => {
      const { low, high, isExact } = new WordKey().spell(term);
      expect(isExact).toBe(/^\w{0,10}$/.test(term));
      let spelled = '';
      for (let bits = (BigInt(high) << 32n) | BigInt(low >>> 0); bits > 0n; bits >>= 6n)
        spelled = letters[Number(bits & 63n) - 1] + spelled;
      expect(spelled).toBe(isExact ? term : '');
    }),
    { numRuns: 500 },
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byWord } from '../../src/corpus/store/word-map.ts';
import { Scanner, terms } from '../../src/text/tokens.ts';

test('each word gets its own value, even when every hash is the same', () => {
  const known = byWord((word) => word);
  const word = fc.string({ unit: fc.constantFrom(...'aAzZ09é'), maxLength: 3 });
  const lead = fc.constantFrom('', 'z'.repeat(8), '9'.repeat(9), '9'.repeat(18));
  fc.assert(
    fc.property(lead, fc.array(word), (start, ends) => {
      const text = ends.map((end) => start + end).join(' ');
      const found = [];
      for (const scanner = new Scanner(text); scanner.next(); ) found.push(known(Object.assign(scanner, { hash: 0 })));
      expect(found).toEqual(terms(text));
    }),
    { seed: 1 },
  );
});

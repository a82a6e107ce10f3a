import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linesWithPrefix } from '../../src/text/sorted-lines.ts';

test('a search of sorted lines finds what a scan does', () => {
  const line = fc.string({ unit: fc.constantFrom(...'ab é'), maxLength: 4 });
  fc.assert(
    fc.property(fc.array(line, { maxLength: 40 }), line, (lines, prefix) => {
      const file = Buffer.from([...lines.sort(), ''].join('\n'));
      expect([...linesWithPrefix(file, prefix)]).toEqual(lines.filter((other) => other.startsWith(prefix)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

import { expect, test } from 'vitest';
import { byWord } from '../../src/corpus/store/word-map.ts';
import { Scanner, terms } from '../../src/text/tokens.ts';

test('each word gets its own value, however many share a slot', () => {
  const known = byWord((word) => word);
  const leads = ['', 'Z', 'é', 'zzzzzzz'];
  const text = Array.from({ length: 100_000 }, (_, i) => leads[i % 4] + i.toString(36)).join(' ');
  const found = [];
  for (const scanner = new Scanner(`${text} ${text}`); scanner.next(); ) found.push(known(scanner));
  expect(found.join(' ')).toBe(terms(`${text} ${text}`).join(' '));
});

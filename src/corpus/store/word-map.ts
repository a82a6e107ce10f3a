import { detached } from '../../model/collections.js';
import type { Scanner } from '../../text/tokens.js';
import { keyHash } from '../../text/word-key.js';

const SLOTS = 2 ** 18;

/**
 * Remembers a function of a scanner's current word. A build meets millions of words, so one that it has just met is
 * known by its key, and no string is made or read. Words whose slot is the same take turns in it.
 */
export function byWord<Value>(compute: (word: string) => Value): (scanner: Scanner) => Value {
  const keys = new Int32Array(2 * SLOTS);
  const values = new Array<Value>(SLOTS);
  return (scanner) => {
    const { low, high, isExact } = scanner;
    if (!isExact) return compute(detached(scanner.term));
    const slot = keyHash(low, high) & (SLOTS - 1);
    if (keys[2 * slot] !== low || keys[2 * slot + 1] !== high) {
      values[slot] = compute(scanner.term);
      keys[2 * slot] = low;
      keys[2 * slot + 1] = high;
    }
    return values[slot]!;
  };
}

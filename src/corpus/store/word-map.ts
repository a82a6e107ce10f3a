import type { Scanner } from '../../text/tokens.js';

const SLOTS = 2 ** 18;
/** This many ASCII letters and digits, as a number in base 37, fit a double exactly. */
const PACKED = 10;

function packed(text: string, start: number, end: number): number {
  let number = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    // A digit is 27 to 36, and a letter of either case 1 to 26.
    number = number * 37 + (code < 65 ? code - 21 : code & 31);
  }
  return number;
}

/** A slice would keep its whole document alive. */
const copied = (word: string): string => word.split('').join('');

/**
 * Remembers a function of a scanner's current word. A build meets millions of words, so one that it has just met is
 * known by its hash and its letters packed in two numbers, and no string is made or read. Words whose slot is the same
 * take turns in it.
 */
export function byWord<Value>(compute: (word: string) => Value): (scanner: Scanner) => Value {
  const spellings = new Float64Array(2 * SLOTS);
  const values = new Array<Value>(SLOTS);
  return (scanner) => {
    const { text, start, end, folded, hash } = scanner;
    if (folded !== undefined) return compute(folded);
    if (end - start > 2 * PACKED) return compute(copied(scanner.term));
    const slot = (hash ^ (hash >>> 18)) & (SLOTS - 1);
    const middle = Math.min(end, start + PACKED);
    const head = packed(text, start, middle);
    const tail = packed(text, middle, end);
    if (spellings[2 * slot] !== head || spellings[2 * slot + 1] !== tail) {
      values[slot] = compute(copied(scanner.term));
      spellings[2 * slot] = head;
      spellings[2 * slot + 1] = tail;
    }
    return values[slot]!;
  };
}

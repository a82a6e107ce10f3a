import type { Scanner } from '../../text/tokens.js';

const SLOTS = 2 ** 18;

function spells(scanner: Scanner, word: string): boolean {
  const { text, start, end, folded } = scanner;
  if (folded !== undefined) return folded === word;
  if (word.length !== end - start) return false;
  // Setting this bit lowers an ASCII letter, and leaves a digit as it is.
  for (let i = 0; i < word.length; i++) if ((text.charCodeAt(start + i) | 32) !== word.charCodeAt(i)) return false;
  return true;
}

/**
 * Remembers a function of a scanner's current word, by the hash that the scanner already has. A build meets millions of
 * words, and this makes no string for one that it has just met. Words whose slot is the same take turns in it.
 */
export function byWord<Value>(compute: (word: string) => Value): (scanner: Scanner) => Value {
  const slots = new Array<{ word: string; value: Value } | undefined>(SLOTS);
  return (scanner) => {
    const slot = (scanner.hash ^ (scanner.hash >>> 18)) & (SLOTS - 1);
    let known = slots[slot];
    if (!known || !spells(scanner, known.word)) {
      // A copy, since a slice would keep its whole document alive.
      const word = scanner.term.split('').join('');
      known = { word, value: compute(word) };
      slots[slot] = known;
    }
    return known.value;
  };
}

/** This many ASCII letters and digits, at six bits each, fit a key whole. */
const SPELLED = 10;
const INEXACT = 1 << 31;

/** From 1 to 36 for an ASCII letter of either case or a digit, and 0 for the rest of ASCII. */
export const LETTER_CODES: Uint8Array = Uint8Array.from(
  { length: 128 },
  (_, code) => 1 + '0123456789abcdefghijklmnopqrstuvwxyz'.indexOf(String.fromCharCode(code).toLowerCase()),
);

/** One half of a 64-bit number that is rotated left by six bits. */
export function rotated(half: number, other: number): number {
  return (half << 6) | (other >>> 26);
}

/** FNV-1a over UTF-16 units. */
export function termHash(term: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < term.length; i++) hash = Math.imul(hash ^ term.charCodeAt(i), 0x01000193);
  return hash;
}

/**
 * A word as two integers, by which it is looked up without being made a string. Nearly every word of a text is spelled
 * out in its key. Of a long word, or one that is not ASCII, the key is only a hash.
 */
export class WordKey {
  low = 0;
  high = 0;

  /** Whether no other word has this key. */
  get isExact(): boolean {
    return this.high >= 0;
  }

  /** Becomes the key of a folded term. */
  spell(term: string): this {
    let low = 0;
    let high = 0;
    for (let i = 0; i < term.length; i++) {
      const letter = LETTER_CODES[term.charCodeAt(i)];
      if (!letter) return this.set(termHash(term), 0, Infinity);
      const carried = rotated(high, low);
      low = rotated(low, high) ^ letter;
      high = carried;
    }
    return this.set(low, high, term.length);
  }

  protected set(low: number, high: number, letters: number): this {
    this.low = low;
    this.high = letters > SPELLED ? high | INEXACT : high;
    return this;
  }
}

/** Spreads a key over 32 bits, of which any may pick its place in a table. */
export function keyHash(low: number, high: number): number {
  const mixed = Math.imul(low, 0x9e3779b1) ^ Math.imul(high, 0x85ebca6b);
  const hash = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
  return hash ^ (hash >>> 15);
}

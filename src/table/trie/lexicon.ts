import { type Scanner, termHash } from '../../text/tokens.js';
import { IntList } from './int-list.js';

export const NO_WORD = -1;

interface LexiconArrays {
  /** Open-addressed pairs of a hash and its word's number plus one. */
  slots: Int32Array;
  /** Where each word's letters start, and then where the last one's end. */
  bounds: Int32Array;
  letters: Uint16Array;
}

const firstSlot = (hash: number, slots: Int32Array): number => ((hash ^ (hash >>> 15)) << 1) & (slots.length - 1);
const nextSlot = (slot: number, slots: Int32Array): number => (slot + 2) & (slots.length - 1);

/** The distinct words of a table's names, each with a number. */
export class Lexicon implements LexiconArrays {
  slots: Int32Array;
  bounds: Int32Array;
  letters: Uint16Array;

  constructor({ slots, bounds, letters }: LexiconArrays) {
    this.slots = slots;
    this.bounds = bounds;
    this.letters = letters;
  }

  /** The number of a scanner's current token, found without making a string of it. */
  wordAt({ text, start, end, hash, folded }: Scanner): number {
    // Setting bit 5 lowers an ASCII letter and leaves a digit alone.
    return folded === undefined ? this.find(hash, text, start, end, 32) : this.find(hash, folded, 0, folded.length, 0);
  }

  wordOf(term: string): number {
    return this.find(termHash(term), term, 0, term.length, 0);
  }

  private find(hash: number, text: string, start: number, end: number, caseBit: number): number {
    const { slots, bounds, letters } = this;
    for (let slot = firstSlot(hash, slots); slots[slot + 1] !== 0; slot = nextSlot(slot, slots)) {
      if (slots[slot] !== hash) continue;
      const word = slots[slot + 1]! - 1;
      let letter = bounds[word]!;
      if (bounds[word + 1]! - letter !== end - start) continue;
      let at = start;
      while (at < end && (text.charCodeAt(at) | caseBit) === letters[letter++]) at++;
      if (at === end) return word;
    }
    return NO_WORD;
  }
}

export class LexiconBuilder {
  private readonly bounds = new IntList();
  private readonly lexicon = new Lexicon({
    slots: new Int32Array(256),
    bounds: this.bounds.items,
    letters: new Uint16Array(256),
  });

  constructor() {
    this.bounds.push(0);
  }

  get size(): number {
    return this.bounds.length - 1;
  }

  /** A term's number, which it is given if it is new. */
  add(term: string): number {
    const known = this.lexicon.wordOf(term);
    if (known !== NO_WORD) return known;
    this.spell(term);
    if (4 * this.size > this.lexicon.slots.length) this.doubleSlots();
    this.place(termHash(term), this.size);
    return this.size - 1;
  }

  arrays(): LexiconArrays {
    const { slots, letters } = this.lexicon;
    return { slots, bounds: this.bounds.view(), letters: letters.subarray(0, this.bounds.items[this.size]) };
  }

  private spell(term: string): void {
    const { lexicon, bounds } = this;
    const start = bounds.items[this.size]!;
    if (start + term.length > lexicon.letters.length) {
      const larger = new Uint16Array(2 * (start + term.length));
      larger.set(lexicon.letters);
      lexicon.letters = larger;
    }
    for (let i = 0; i < term.length; i++) lexicon.letters[start + i] = term.charCodeAt(i);
    bounds.push(start + term.length);
    lexicon.bounds = bounds.items;
  }

  private doubleSlots(): void {
    const old = this.lexicon.slots;
    this.lexicon.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.place(old[slot]!, old[slot + 1]!);
  }

  private place(hash: number, value: number): void {
    const { slots } = this.lexicon;
    let slot = firstSlot(hash, slots);
    while (slots[slot + 1] !== 0) slot = nextSlot(slot, slots);
    slots[slot] = hash;
    slots[slot + 1] = value;
  }
}

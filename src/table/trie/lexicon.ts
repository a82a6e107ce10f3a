import { lazy } from '../../model/collections.js';
import type { Scanner } from '../../text/tokens.js';
import { keyHash, WordKey } from '../../text/word-key.js';
import { IntList } from './int-list.js';

export const NO_WORD = -1;

/** A slot holds the two halves of a word's key, and then its number plus one. */
const SLOT = 3;

interface LexiconArrays {
  /** Open-addressed, and at most half full. */
  slots: Int32Array;
  /** Where each word's letters start, and then where the last one's end. A word with an exact key needs none. */
  bounds: Int32Array;
  letters: Uint16Array;
}

const nextSlot = (slot: number, slots: Int32Array): number => (slot + SLOT === slots.length ? 0 : slot + SLOT);

/** The distinct words of a table's names, each with a number. */
export class Lexicon implements LexiconArrays {
  slots: Int32Array;
  bounds: Int32Array;
  letters: Uint16Array;
  /** One less than the number of slots, which is a power of two. */
  mask: number;
  /** Room for the terms and stems of the words that texts have had, by number. */
  readonly remembered = lazy(() => ({
    terms: new Array<string>(this.bounds.length),
    stems: new Array<string>(this.bounds.length),
  }));
  private readonly key = new WordKey();

  constructor({ slots, bounds, letters }: LexiconArrays) {
    this.slots = slots;
    this.bounds = bounds;
    this.letters = letters;
    this.mask = slots.length / SLOT - 1;
  }

  /** The number of a scanner's current token, found without making a string of it. */
  wordAt(scanner: Scanner): number {
    const { text, start, end, folded } = scanner;
    // Setting bit 5 lowers an ASCII letter and leaves a digit alone.
    return folded === undefined
      ? this.find(scanner, text, start, end, 32)
      : this.find(scanner, folded, 0, folded.length, 0);
  }

  wordOf(term: string): number {
    return this.find(this.key.spell(term), term, 0, term.length, 0);
  }

  firstSlot(low: number, high: number): number {
    return SLOT * (keyHash(low, high) & this.mask);
  }

  private find({ low, high, isExact }: WordKey, text: string, start: number, end: number, caseBit: number): number {
    const { slots } = this;
    for (let slot = this.firstSlot(low, high); ; slot = nextSlot(slot, slots)) {
      const word = slots[slot + 2]! - 1;
      if (word === NO_WORD) return word;
      if (slots[slot] !== low || slots[slot + 1] !== high) continue;
      if (isExact || this.isSpelled(word, text, start, end, caseBit)) return word;
    }
  }

  private isSpelled(word: number, text: string, start: number, end: number, caseBit: number): boolean {
    const { bounds, letters } = this;
    let letter = bounds[word]!;
    if (bounds[word + 1]! - letter !== end - start) return false;
    for (let at = start; at < end; at++) if ((text.charCodeAt(at) | caseBit) !== letters[letter++]) return false;
    return true;
  }
}

export class LexiconBuilder {
  private readonly key = new WordKey();
  private readonly bounds = new IntList();
  private readonly lexicon = new Lexicon({
    slots: new Int32Array(SLOT * 128),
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
    const { low, high, isExact } = this.key.spell(term);
    this.addLetters(isExact ? '' : term);
    if (2 * SLOT * this.size > this.lexicon.slots.length) this.doubleSlots();
    this.place(low, high, this.size);
    return this.size - 1;
  }

  arrays(): LexiconArrays {
    const { slots, letters } = this.lexicon;
    return { slots, bounds: this.bounds.view(), letters: letters.subarray(0, this.bounds.items[this.size]) };
  }

  private addLetters(term: string): void {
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
    const { lexicon } = this;
    const old = lexicon.slots;
    lexicon.slots = new Int32Array(2 * old.length);
    lexicon.mask = 2 * lexicon.mask + 1;
    for (let at = 0; at < old.length; at += SLOT)
      if (old[at + 2] !== 0) this.place(old[at]!, old[at + 1]!, old[at + 2]!);
  }

  private place(low: number, high: number, value: number): void {
    const { slots } = this.lexicon;
    let slot = this.lexicon.firstSlot(low, high);
    while (slots[slot + 2] !== 0) slot = nextSlot(slot, slots);
    slots[slot] = low;
    slots[slot + 1] = high;
    slots[slot + 2] = value;
  }
}

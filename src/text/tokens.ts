import { memoize } from '../model/collections.js';
import { fold } from './fold.js';
import { LETTER_CODES, rotated, WordKey } from './word-key.js';

export interface Token {
  /** Folded: lower case, without accents. */
  term: string;
  /** UTF-16 offsets into the original text. */
  start: number;
  end: number;
}

const UNKNOWN = 0;
const GAP = 1;
const LETTER = 2;
/** A character of a script written without spaces, which is a token by itself. */
const ALONE = 3;
/** A mark or joiner, which continues a token and never starts one. */
const MARK = 4;

const UNSPACED = /[\p{sc=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

function classify(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  if (/[\p{M}\u00ad\u2060\uff9e\uff9f]|\u200c|\u200d/u.test(character)) return MARK;
  if (!/[\p{L}\p{Nd}\p{Nl}]/u.test(character) || character === '\u02bc') return GAP;
  return UNSPACED.test(character) ? ALONE : LETTER;
}

const classes = new Uint8Array(0x110000);

function classOf(codePoint: number): number {
  if (classes[codePoint] === UNKNOWN) classes[codePoint] = classify(codePoint);
  return classes[codePoint]!;
}

const foldWord: (word: string) => string = memoize(fold);

/**
 * The one tokeniser. A token is a run of letters and digits; hyphens and other punctuation part tokens, and a
 * possessive 's is dropped. It is also its current token's key, made without allocating for an ASCII word, which is
 * what makes table lookup fast.
 */
export class Scanner extends WordKey {
  start = 0;
  end = 0;
  /** The current token's term when it is not plain ASCII, and otherwise undefined. */
  folded: string | undefined;
  readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }

  get term(): string {
    return this.folded ?? this.text.slice(this.start, this.end).toLowerCase();
  }

  /** Moves to the next token, or returns false at the end. */
  next(): boolean {
    const { text } = this;
    const { length } = text;
    const letters = LETTER_CODES;
    for (let at = this.end; at < length; ) {
      let code = text.charCodeAt(at);
      let letter = code < 128 ? letters[code]! : 0;
      if (letter === 0) {
        const skip = code >= 128 || code === 39 ? this.gapAt(at) : 1;
        if (skip === 0) return this.readUnicode(at);
        at += skip;
        continue;
      }
      const start = at;
      let low = 0;
      let high = 0;
      do {
        const carried = rotated(high, low);
        low = rotated(low, high) ^ letter;
        high = carried;
        code = ++at < length ? text.charCodeAt(at) : 0;
        letter = code < 128 ? letters[code]! : 0;
      } while (letter !== 0);
      if (code >= 128 && this.continuesAt(at)) return this.readUnicode(start);
      this.start = start;
      this.end = at;
      this.folded = undefined;
      this.set(low, high, at - start);
      return true;
    }
    return false;
  }

  /** How many units to pass over here; 0 where a token starts. */
  private gapAt(at: number): number {
    const codePoint = this.text.codePointAt(at)!;
    const kind = classOf(codePoint);
    if (kind === LETTER || kind === ALONE) return 0;
    const apostrophe = codePoint === 39 || codePoint === 0x2019 || codePoint === 0x2bc;
    const possessive = apostrophe && at > 0 && (this.text.charCodeAt(at + 1) | 32) === 115;
    // The punctuation of "Yahoo!'s" or "Jr.'s" may stand between the word and its ending.
    if (possessive && this.end > 0 && this.endsWord(at) && !this.continuesAt(at + 2)) return 2;
    return codePoint > 0xffff ? 2 : 1;
  }

  private endsWord(at: number): boolean {
    return at === this.end || (at === this.end + 1 && '.!'.includes(this.text[this.end]!));
  }

  private continuesAt(at: number): boolean {
    const kind = at < this.text.length ? classOf(this.text.codePointAt(at)!) : GAP;
    return kind === LETTER || kind === MARK;
  }

  private readUnicode(start: number): true {
    const { text } = this;
    const alone = classOf(text.codePointAt(start)!) === ALONE;
    let at = start;
    do at += text.codePointAt(at)! > 0xffff ? 2 : 1;
    while (this.continuesAt(at) && !(alone && classOf(text.codePointAt(at)!) === LETTER));
    this.start = start;
    this.end = at;
    this.folded = foldWord(text.slice(start, at));
    this.spell(this.folded);
    return true;
  }
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const scanner = new Scanner(text); scanner.next(); ) {
    tokens.push({ term: scanner.term, start: scanner.start, end: scanner.end });
  }
  return tokens;
}

export function terms(text: string): string[] {
  const found: string[] = [];
  for (const scanner = new Scanner(text); scanner.next(); ) found.push(scanner.term);
  return found;
}

import { detached } from '../../model/collections.js';
import { fold } from '../../text/fold.js';
import { stem } from '../../text/stem.js';
import { Scanner } from '../../text/tokens.js';
import { doubled } from '../trie/int-list.js';
import { type Lexicon, NO_WORD } from '../trie/lexicon.js';
import { DIVIDER, STOP } from '../trie/traits.js';
import { type Case, caseOf, LINE_BREAK, punctuationBetween } from '../writing.js';

const FULL_STOP = 46;
const isLowerCase = (code: number): boolean => code >= 97 && code <= 122;

/** A text as numbered tokens, each with its offsets and its word in a table's lexicon. */
export class ScannedText {
  readonly text: string;
  readonly count: number;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** One longer than the text, so that a walk along it ends by itself. */
  readonly words: Int32Array;
  /** Whether it is written without capitals, so that their absence says nothing. */
  readonly caseless: boolean;
  private readonly lexicon: Lexicon;

  constructor(text: string, lexicon: Lexicon) {
    const room = 16 + (text.length >> 2);
    let starts: Int32Array = new Int32Array(room);
    let ends: Int32Array = new Int32Array(room);
    let words: Int32Array = new Int32Array(room);
    let count = 0;
    for (const scanner = new Scanner(text); scanner.next(); ) {
      starts[count] = scanner.start;
      ends[count] = scanner.end;
      words[count] = lexicon.wordAt(scanner);
      if (++count < words.length) continue;
      starts = doubled(starts);
      ends = doubled(ends);
      words = doubled(words);
    }
    words[count] = NO_WORD;
    this.text = text;
    this.lexicon = lexicon;
    this.count = count;
    this.starts = starts;
    this.ends = ends;
    this.words = words;
    this.caseless = text === text.toLowerCase();
  }

  has(token: number): boolean {
    return token >= 0 && token < this.count;
  }

  termAt(token: number): string {
    if (!this.has(token)) return '';
    const word = this.words[token]!;
    if (word === NO_WORD) return this.foldAt(token);
    const { terms } = this.lexicon.remembered();
    terms[word] ??= detached(this.foldAt(token));
    return terms[word];
  }

  stemAt(token: number): string {
    const word = this.words[token]!;
    if (word === NO_WORD) return stem(this.termAt(token));
    const { stems } = this.lexicon.remembered();
    stems[word] ??= stem(this.termAt(token));
    return stems[word];
  }

  private foldAt(token: number): string {
    return fold(this.text.slice(this.starts[token], this.ends[token]));
  }

  termsOf(first: number, last: number): string[] {
    return Array.from({ length: last - first + 1 }, (_, i) => this.termAt(first + i));
  }

  lengthAt(token: number): number {
    return this.ends[token]! - this.starts[token]!;
  }

  caseAt(token: number): Case {
    const start = this.starts[token]!;
    if (this.caseless && isLowerCase(this.text.charCodeAt(start))) return 'lower';
    return caseOf(this.text, start, this.ends[token]!);
  }

  /** For each token, 1 if it may have a capital or be an initial. It is one quick pass, which spares most a full test. */
  capitalsAndInitials(): Uint8Array {
    const { text, starts, ends, count, caseless } = this;
    const marks = new Uint8Array(count + 1);
    for (let token = 0; token < count; token++) {
      const start = starts[token]!;
      const isInitial = ends[token] === start + 1 && text.charCodeAt(start + 1) === FULL_STOP;
      if (isInitial || !(caseless || isLowerCase(text.charCodeAt(start)))) marks[token] = 1;
    }
    return marks;
  }

  hasCapital(token: number): boolean {
    if (this.caseless || !this.has(token)) return false;
    const written = this.caseAt(token);
    return written === 'capital' || written === 'upper';
  }

  /** Whether a token is one letter and a full stop, as an initial is. */
  isDottedLetter(token: number): boolean {
    return this.lengthAt(token) === 1 && this.text[this.ends[token]!] === '.' && this.caseAt(token) !== 'none';
  }

  /** What stands between a token and the one before it. */
  gapBefore(token: number): string {
    return this.text.slice(token > 0 ? this.ends[token - 1] : 0, this.starts[token]);
  }

  punctuationBefore(token: number): number {
    if (token <= 0 || token >= this.count) return LINE_BREAK;
    return punctuationBetween(this.text, this.starts[token - 1]!, this.ends[token - 1]!, this.starts[token]!);
  }

  opensSentence(token: number): boolean {
    return (this.punctuationBefore(token) & (LINE_BREAK | STOP)) !== 0;
  }

  /** Whether any word would have a capital here. */
  expectsCapital(token: number): boolean {
    const punctuation = this.punctuationBefore(token);
    if (punctuation & (LINE_BREAK | STOP)) return true;
    return (punctuation & DIVIDER) !== 0 && /[:|•·—–-]/.test(this.gapBefore(token));
  }
}

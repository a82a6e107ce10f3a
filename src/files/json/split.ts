import { fileFault, tooLarge } from '../faults.js';
import { MAX_ROW_LENGTH } from '../row.js';
import type { Stream } from '../streams.js';

/** The text of one JSON value, and where it starts. */
export interface Piece {
  text: string;
  line: number;
  column?: number;
}

/** The lines of JSON Lines. Each stands alone, so a broken one spoils no other. */
export async function* splitLines(texts: Stream<string>, file: string): Stream<Piece[]> {
  let held = '';
  let line = 1;
  for await (const text of texts) {
    const lines = text.split('\n');
    lines[0] = held + lines[0];
    held = lines.pop()!;
    yield lines.map((whole) => ({ text: whole, line: line++ }));
    if (held.length > MAX_ROW_LENGTH) {
      throw tooLarge({ file, line }, 'this line', MAX_ROW_LENGTH, 'Put each row on a line of its own.');
    }
  }
  yield [{ text: held, line }];
}

const [NEWLINE, QUOTE, COMMA, BACKSLASH] = [0x0a, 0x22, 0x2c, 0x5c];
/** `[` and `{` differ in this bit alone, as do `]` and `}`. */
const BRACE_BIT = 0x20;
const [OPEN, CLOSE] = [0x7b, 0x7d];

/** Finds where values end by their brackets alone, and leaves the rest of the grammar to `JSON.parse`. */
class ValueSplitter {
  /** The start of the value that is not yet whole. */
  held: Piece = { text: '', line: 1 };
  #depth = 0;
  line = 1;
  /** The index in the latest text at which the line starts: negative if it started in an earlier one. */
  #lineStart = 0;
  #inList = false;
  #inString = false;
  #escaped = false;

  push(text: string): Piece[] {
    const pieces: Piece[] = [];
    let start = 0;
    const cut = (end: number, next: number): void => {
      this.held.text += text.slice(start, end);
      pieces.push(this.held);
      this.held = { text: '', line: this.line, column: next - this.#lineStart + 1 };
      start = next;
    };
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE) {
        this.line++;
        this.#lineStart = at + 1;
        this.#inString = false;
      } else if (this.#inString) {
        this.#inString = this.#escaped || code !== QUOTE;
        this.#escaped = !this.#escaped && code === BACKSLASH;
      } else if (code === QUOTE) this.#inString = true;
      else if (code === COMMA && this.#depth === Number(this.#inList)) cut(at, at + 1);
      else if ((code | BRACE_BIT) === OPEN && this.#depth++ === 0 && code !== OPEN) {
        this.#inList = true;
        cut(at, at + 1);
      } else if ((code | BRACE_BIT) === CLOSE && this.#depth > 0 && --this.#depth === 0) {
        cut(this.#inList ? at : at + 1, at + 1);
        this.#inList = false;
      }
    }
    this.held.text += text.slice(start);
    this.#lineStart -= text.length;
    return pieces;
  }

  get isListOpen(): boolean {
    return this.#inList;
  }
}

/** The items of a top-level list, or objects that follow one another, however they are laid out. */
export async function* splitValues(texts: Stream<string>, file: string): Stream<Piece[]> {
  const splitter = new ValueSplitter();
  for await (const text of texts) {
    yield splitter.push(text);
    if (splitter.held.text.length > MAX_ROW_LENGTH) {
      const fix = 'Give the rows as JSON Lines or as a top-level list.';
      throw tooLarge({ file, line: splitter.held.line }, 'one JSON value', MAX_ROW_LENGTH, fix);
    }
  }
  yield [splitter.held];
  if (splitter.isListOpen) {
    throw fileFault({ file, line: splitter.line }, 'the JSON list is never closed. Check that the file is whole.');
  }
}

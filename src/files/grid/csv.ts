import { tooLarge } from '../faults.js';
import { MAX_ROW_LENGTH } from '../row.js';
import { countLineBreaks, type Stream } from '../streams.js';

/** One row of a text file or a sheet, before headings are known. Its cells are trimmed. */
export interface GridRow {
  line: number;
  cells: string[];
  /** Why it cannot be used. */
  fault?: string;
}

interface Cell {
  value: string;
  /** The index of the delimiter or line break after it. */
  end: number;
}

/** Excel's own limit. */
export const MAX_COLUMNS = 16_384;
const TOO_WIDE = `there are over ${MAX_COLUMNS} columns. Check --delimiter.`;
const UNCLOSED = 'a quote is opened and never closed. Close it, or write a quote inside a value as "".';

function skipSpaces(text: string, from: number, delimiter: string): number {
  let at = from;
  while (text[at] === ' ' && delimiter !== ' ') at++;
  return at;
}

function plainCell(text: string, start: number, delimiter: string): Cell {
  let end = start;
  while (text[end] !== delimiter && text[end] !== '\n') end++;
  const value = text.slice(start, end).trim();
  // ="007" is how exports keep a spreadsheet from dropping the zeros.
  return { value: value[0] === '=' ? value.replace(/^="([^"]*)"$/, '$1') : value, end };
}

/** RFC 4180, except that quotes which do not enclose the whole cell are text, as in `"Weird Al" Yankovic`. */
function cellAt(text: string, from: number, delimiter: string): Cell | undefined {
  const start = skipSpaces(text, from, delimiter);
  if (text[start] !== '"') return plainCell(text, start, delimiter);
  let close = text.indexOf('"', start + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  if (close < 0) return undefined;
  const end = skipSpaces(text, close + 1, delimiter);
  if (text[end] !== delimiter && text[end] !== '\n') return plainCell(text, start, delimiter);
  return {
    value: text
      .slice(start + 1, close)
      .replaceAll('""', '"')
      .trim(),
    end,
  };
}

/** The row that starts at `start`, or undefined if a quote in it is still open where the text ends. */
function rowAt(text: string, start: number, delimiter: string): (Omit<GridRow, 'line'> & { end: number }) | undefined {
  const cells: string[] = [];
  for (let cell = cellAt(text, start, delimiter); cell; cell = cellAt(text, cell.end + 1, delimiter)) {
    if (cells.push(cell.value) > MAX_COLUMNS) return { cells, end: text.indexOf('\n', cell.end), fault: TOO_WIDE };
    if (text[cell.end] === '\n') return { cells, end: cell.end };
  }
  return undefined;
}

/**
 * Splits delimited text. It is not csv-parse, which is several times slower when asked for line numbers, and cannot
 * go on at the next line after a quote that is never closed.
 */
export class CsvParser {
  readonly #delimiter: string;
  #held = '';
  #retryAt = 0;
  line = 1;

  /** A line break as the delimiter reads each line as one cell. */
  constructor(delimiter: string) {
    this.#delimiter = delimiter;
  }

  get heldLength(): number {
    return this.#held.length;
  }

  push(more: string): GridRow[] {
    this.#held += more;
    // A long row is tried again only when it has doubled, which keeps the time linear.
    return this.#held.length < this.#retryAt ? [] : this.#split(false);
  }

  end(): GridRow[] {
    this.#held += '\n';
    return this.#split(true);
  }

  #split(isLast: boolean): GridRow[] {
    const text = this.#held.slice(0, this.#held.lastIndexOf('\n') + 1);
    const rows: GridRow[] = [];
    let start = 0;
    while (start < text.length) {
      const row = rowAt(text, start, this.#delimiter);
      if (!row && !isLast) break;
      const lineEnd = text.indexOf('\n', start);
      const end = row?.end ?? lineEnd;
      const { cells, fault } = row ?? { cells: [], fault: UNCLOSED };
      rows.push(fault ? { line: this.line, cells, fault } : { line: this.line, cells });
      this.line += end === lineEnd ? 1 : 1 + countLineBreaks(text.slice(start, end));
      start = end + 1;
    }
    this.#held = this.#held.slice(start);
    this.#retryAt = Math.min(2 * this.#held.length, MAX_ROW_LENGTH);
    return rows;
  }
}

export async function* csvGrid(texts: Stream<string>, delimiter: string, file: string): Stream<GridRow[]> {
  const parser = new CsvParser(delimiter);
  for await (const text of texts) {
    yield parser.push(text);
    if (parser.heldLength > MAX_ROW_LENGTH) {
      throw tooLarge({ file, line: parser.line }, 'this row', MAX_ROW_LENGTH, 'Look for a quote that is not closed.');
    }
  }
  yield parser.end();
}

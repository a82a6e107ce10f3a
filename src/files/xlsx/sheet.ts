import { fileFault } from '../faults.js';
import { type GridRow, MAX_COLUMNS } from '../grid/csv.js';
import type { Stream } from '../streams.js';
import { type Attributes, readXml, type XmlReader } from '../xml.js';
import { general } from './numbers.js';
import { RichText, type Sheet, type Workbook } from './workbook.js';
import { damaged } from './zip.js';

/** Empty cells cost nothing in a file but do in memory, so their share is bounded. */
const GAPS_PER_VALUE = 200;

/** `C7` is in column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

class SheetReader implements XmlReader<GridRow> {
  readonly #book: Workbook;
  readonly #inline = new RichText();
  #row: GridRow = { line: 0, cells: [] };
  #cell: Attributes = {};
  #column = -1;
  #stored = '';
  #gapsAllowed = 100 * MAX_COLUMNS;

  constructor(book: Workbook) {
    this.#book = book;
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      this.#cell = attributes;
      this.#column = attributes.r ? columnOf(attributes.r) : this.#column + 1;
      this.#stored = '';
    } else if (name === 'row') {
      this.#row = { line: Number(attributes.r) || this.#row.line + 1, cells: [] };
      this.#column = -1;
    } else this.#inline.open(name);
  }

  close(name: string, text: string): GridRow | undefined {
    if (name === 'v') this.#stored = text.trim();
    else if (name === 'c') this.#put(this.#value());
    else this.#inline.close(name, text);
    return name === 'row' ? this.#row : undefined;
  }

  #value(): string {
    const { t: type = 'n', s: style = 0 } = this.#cell;
    const stored = this.#stored;
    if (type === 'inlineStr') return this.#inline.take();
    // An error such as #N/A is no value.
    if (stored === '' || type === 'e') return '';
    if (type === 's') return this.#book.strings[Number(stored)] ?? this.#fail();
    if (type === 'b') return stored === '0' ? 'FALSE' : 'TRUE';
    if (type === 'd') return stored.replace(/T00:00:00(\.0+)?Z?$/, '').replace('T', ' ');
    return type === 'n' ? (this.#book.formats[Number(style)] ?? general)(stored) : stored;
  }

  #fail(): never {
    throw damaged(this.#book.zip.file);
  }

  #put(value: string): void {
    if (value === '') return;
    if (this.#column < 0 || this.#column >= MAX_COLUMNS) this.#fail();
    const { cells } = this.#row;
    this.#gapsAllowed += GAPS_PER_VALUE - Math.max(0, this.#column - cells.length);
    if (this.#gapsAllowed < 0) {
      const cause = 'values stand thousands of columns apart. Delete the far columns.';
      throw fileFault({ file: this.#book.zip.file, line: this.#row.line }, cause, 'limit_exceeded');
    }
    while (cells.length < this.#column) cells.push('');
    cells[this.#column] = value;
  }
}

/** Streams a sheet's cells as the text that a CSV export would hold. A formula gives its saved result. */
export function sheetGrid(book: Workbook, { path }: Sheet): Stream<GridRow[]> {
  return readXml(book.zip.text(path), book.zip.file, new SheetReader(book));
}

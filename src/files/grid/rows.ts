import { quoted } from '../../text/escape.js';
import { fileFault, located, reportBadRow } from '../faults.js';
import { uniqueHeadings } from '../headings.js';
import type { Row, RowOptions } from '../row.js';
import { rejoined, type Stream, take } from '../streams.js';
import { emptyFile } from '../text.js';
import { type GridRow, MAX_COLUMNS } from './csv.js';
import { findHeader, HEADER_SAMPLE, type Header, isFilled, isNumeric } from './header.js';

/** A row that is shorter still is not filled out, or a small file with a wide header could fill memory. */
const MAX_PADDING = 200;

async function* filledRows(grid: Stream<GridRow[]>, firstLine = 0): Stream<GridRow[]> {
  for await (const batch of grid) yield batch.filter((row) => row.line >= firstLine && isFilled(row));
}

function isTotal({ cells }: GridRow): boolean {
  if (!/^(grand )?totals?:?$/i.test(cells[0] ?? '')) return false;
  const others = cells.slice(1).filter((cell) => cell !== '');
  return others.length > 0 && others.every(isNumeric);
}

/** The header again, as in files joined end to end or a paged report, or the rule that is drawn under it. */
function belongsToHeader({ cells, line }: GridRow, header: Header): boolean {
  if (header.line === 0 || header.cells.length < 2) return false;
  if (line === header.line + 1 && /^[-+=:|]{3,}$/.test(cells.join(''))) return true;
  return cells.length === header.cells.length && cells.every((cell, column) => cell === header.cells[column]);
}

/** Makes the function that puts a row's cells under their headings. A column without one shows only where it is filled. */
function valuesUnder(header: Header): (cells: readonly string[]) => Record<string, unknown> {
  const keys = uniqueHeadings(header.cells.map((cell) => cell.replace(/\s+/g, ' ')));
  // Copying a template is fast, and makes even `__proto__` an ordinary key.
  const template = Object.fromEntries(keys.filter((_, column) => header.cells[column]).map((key) => [key, '']));
  return (cells) => {
    const values = keys.length - cells.length > MAX_PADDING ? {} : { ...template };
    for (let column = 0; column < cells.length; column++) {
      if (cells[column]) values[keys[column] ?? `column ${column + 1}`] = cells[column]!;
    }
    return values;
  };
}

/** In a text file, a value beyond the last column means that the row's cells have shifted. */
function overflow({ cells }: GridRow, { cells: { length: width } }: Header): string | undefined {
  if (cells.length <= width || !cells.slice(width).some((cell) => cell !== '')) return undefined;
  return `this row has ${cells.length} cells, and the header ${width}. Quote any value that holds the delimiter, or pass --delimiter or --header-row.`;
}

function rowFault(file: string, { line, cells }: GridRow, cause: string): Error {
  return fileFault({ file, line }, cause, cells.length > MAX_COLUMNS ? 'limit_exceeded' : 'invalid_file');
}

function emptySheet(file: string, sheet: string): Error {
  return fileFault({ file }, `the sheet ${quoted(sheet)} is empty. For another, pass --sheet.`);
}

/** Rows under their headings, from the cells of a text file or a sheet. */
export async function* gridRows(
  grid: Stream<GridRow[]>,
  { file, sheet }: { file: string; sheet?: string },
  options: RowOptions,
): Stream<Row[]> {
  const batches = filledRows(grid, options.headerRow);
  const sample = (await take(batches, HEADER_SAMPLE)).flat();
  const [first] = sample;
  if (!first && !options.headerRow) throw sheet === undefined ? emptyFile(file) : emptySheet(file, sheet);
  if (first?.fault) throw rowFault(file, first, first.fault);
  const header = findHeader(sample, file, options);
  const headerRow = sample.find(({ line }) => line === header.line);
  if (headerRow?.fault) throw rowFault(file, headerRow, headerRow.fault);

  const valuesOf = valuesUnder(header);
  /** A row that is the total of those above it, if no other follows. */
  let total: Row | undefined;
  let count = 0;
  for await (const batch of rejoined([sample], batches)) {
    const rows: Row[] = [];
    for (const row of batch) {
      if (!row.fault && (row.line <= header.line || belongsToHeader(row, header))) continue;
      if (total) rows.push(total);
      total = undefined;
      const cause = row.fault ?? (sheet === undefined && header.line > 0 ? overflow(row, header) : undefined);
      if (cause)
        reportBadRow(options, rowFault(file, row, cause), row.line, row.fault ? undefined : valuesOf(row.cells));
      else if (++count > 1 && isTotal(row)) total = { line: row.line, values: valuesOf(row.cells) };
      else rows.push({ line: row.line, values: valuesOf(row.cells) });
    }
    yield rows;
  }
  if (total) {
    const message = located({ file, line: total.line }, 'left out as a row of totals. To keep it, move it up.');
    options.onWarning?.({ code: 'row_skipped', message });
  }
}

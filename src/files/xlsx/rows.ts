import { quoted } from '../../text/escape.js';
import { allBytes, type Bytes } from '../bytes.js';
import { namedPart } from '../database/tables.js';
import { located } from '../faults.js';
import { countHeadings, HEADER_SAMPLE, isFilled } from '../grid/header.js';
import { gridRows } from '../grid/rows.js';
import type { Row, RowOptions } from '../row.js';
import { type Stream, take } from '../streams.js';
import { sheetGrid } from './sheet.js';
import { openWorkbook, type Sheet, type Workbook } from './workbook.js';
import { Zip } from './zip.js';

const MAX_WORKBOOK_BYTES = 512 * 2 ** 20;
const MAX_SHEETS_TRIED = 20;

/** 0 for an empty sheet, 1 for one column of notes or names, 2 for several columns, 3 for a usual heading. */
async function likeness(book: Workbook, sheet: Sheet, options: RowOptions): Promise<number> {
  const grid = sheetGrid(book, sheet);
  const rows = (await take(grid, HEADER_SAMPLE)).flat().filter(isFilled).slice(0, 10);
  await grid.return();
  if (rows.some((row) => countHeadings(row, options) > 0)) return 3;
  return rows.some(({ cells }) => cells.filter(Boolean).length > 1) ? 2 : Number(rows.length > 0);
}

/** The first visible sheet that looks most like a table, with a warning if another might have been meant. */
async function likeliestSheet(book: Workbook, options: RowOptions): Promise<Sheet> {
  const visible = book.sheets.filter(({ isHidden }) => !isHidden).slice(0, MAX_SHEETS_TRIED);
  if (visible.length < 2) return visible[0] ?? book.sheets[0]!;
  const scores: number[] = [];
  for (const sheet of visible) scores.push(await likeness(book, sheet, options));
  const best = scores.indexOf(Math.max(...scores));
  const rival = visible.find((_, at) => at !== best && scores[at]! >= (at < best ? 1 : 2));
  if (rival) {
    const cause = `the sheet ${quoted(visible[best]!.name)} was read. For another, such as ${quoted(rival.name)}, pass --sheet.`;
    options.onWarning?.({ code: 'sheet_guessed', message: located({ file: book.zip.file }, cause) });
  }
  return visible[best]!;
}

function namedSheet({ sheets, zip }: Workbook, wanted: string): Sheet {
  const names = sheets.map(({ name }) => name);
  const numbered = names.includes(wanted) ? undefined : sheets[Number(wanted) - 1];
  return numbered ?? sheets[names.indexOf(namedPart(wanted, names, 'sheet', zip.file))]!;
}

/**
 * The rows of one sheet. It is not read-excel-file, which holds every cell in memory, unpacks without a limit, and
 * drops the leading zeros that a number format gives to ids and postcodes.
 */
export async function* xlsxRows(bytes: Bytes, options: RowOptions): Stream<Row[]> {
  const { file } = bytes;
  const book = await openWorkbook(new Zip(await allBytes(bytes, MAX_WORKBOOK_BYTES, 'Save it as CSV.'), file));
  const sheet = options.sheet === undefined ? await likeliestSheet(book, options) : namedSheet(book, options.sheet);
  yield* gridRows(sheetGrid(book, sheet), { file, sheet: sheet.name }, options);
}

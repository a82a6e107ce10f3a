import { writeFile } from 'node:fs/promises';
import type { Cell } from 'write-excel-file/node';
import { max, sum } from '../model/collections.js';
import { EntrawlError } from '../model/errors.js';
import { figure } from '../text/figures.js';
import { cellText } from './csv-output.js';

/** Excel's own limits, but for `cells` and `text`: a workbook is built in memory. */
const MOST = { rows: 1_048_576, columns: 16_384, characters: 32_767, cells: 2_000_000, text: 200_000_000 };
const WIDTH = { least: 8, most: 50, sampledRows: 100 };

/** Text is stored as text, which a spreadsheet never runs. */
function cellOf(value: unknown): Cell {
  if (typeof value === 'boolean' || Number.isFinite(value)) return value as boolean | number;
  const text = cellText(value);
  if (text === '') return null;
  return { type: String, value: text.length > MOST.characters ? `${text.slice(0, MOST.characters - 2)}…` : text };
}

/** Writes one sheet, whose first row is the headings. */
export async function writeXlsx(file: string, grid: Iterable<readonly unknown[]>): Promise<void> {
  const rows: (readonly unknown[])[] = [];
  let text = 0;
  for (const row of grid) {
    const count = rows.push(row);
    text += sum(row.map((value) => Math.min(MOST.characters, cellText(value).length)));
    if (count > MOST.rows || row.length > MOST.columns || count * row.length > MOST.cells || text > MOST.text) {
      const limit = `${figure(MOST.cells)} cells and ${MOST.text / 1e6} million characters, in Excel's rows and columns`;
      throw new EntrawlError('limit_exceeded', `An .xlsx export holds up to ${limit}. Export to .csv.`);
    }
  }
  const [headings = [], ...body] = rows;
  const sample = rows.slice(0, WIDTH.sampledRows);
  const columns = headings.map((_, i) => {
    const lengths = sample.map((row) => cellText(row[i]).length + 2);
    return { width: Math.min(WIDTH.most, max(lengths, WIDTH.least)) };
  });
  const head = headings.map((heading): Cell => ({ ...(cellOf(String(heading)) as object), fontWeight: 'bold' }));
  const { default: workbookOf } = await import('write-excel-file/node');
  const sheet = [head, ...body.map((row) => row.map(cellOf))];
  await writeFile(file, await workbookOf(sheet, { sheet: 'Results', columns, stickyRowsCount: 1 }).toBuffer());
}

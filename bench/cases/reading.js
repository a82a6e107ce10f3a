// The reader of rows beside the usual packages for CSV and xlsx, and beside itself on a tenth of the rows.
import { execFileSync } from 'node:child_process';
import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse';
import { readSheet } from 'read-excel-file/node';
import writeExcelFile from 'write-excel-file/node';
import { internal, scratch, timed } from '../support.js';

const CSV_ROWS = 500_000;
const SHEET_ROWS = 200_000;
const HEADINGS = ['id', 'name', 'type', 'city', 'staff'];

const cells = (row) => [`C${row}`, `Firm ${row.toString(36)}, Ltd`, 'COMPANY', `Zürich ${row % 997}`, row % 5000];
const table = (count) => [HEADINGS, ...Array.from({ length: count }, (_, row) => cells(row))];

function writeCsv(file, count) {
  writeFileSync(
    file,
    table(count)
      .map(([id, name, ...rest]) => `${id},"${name}",${rest}\n`)
      .join(''),
  );
  return file;
}

async function count(items, sizeOf) {
  let total = 0;
  for await (const item of items) total += sizeOf(item);
  return total;
}

/** The megabytes that `work` adds to the peak of a fresh process, once `setup` has run. */
function memoryOf(setup, work) {
  // Sampled, since on Linux a child's own maxRSS starts at its parent's size.
  const code = `${setup};
    const sizes = [process.memoryUsage.rss()];
    setInterval(() => sizes.push(process.memoryUsage.rss()), 5).unref();
    ${work};
    console.log((Math.max(...sizes, process.memoryUsage.rss()) - sizes[0]) / 2 ** 20)`;
  return Number(
    execFileSync(process.execPath, ['--input-type=module', '-e', code], { cwd: new URL('..', import.meta.url) }),
  );
}

function memoryRow(file) {
  const path = JSON.stringify(file);
  const ours = memoryOf(
    `const { readRows } = await (await import('./support.js')).internal('files/rows.ts')`,
    `for await (const batch of readRows(${path}));`,
  );
  const peer = memoryOf(`import { readSheet } from 'read-excel-file/node'`, `await readSheet(${path})`);
  return { name: 'The same, peak memory added', ours, peer, unit: 'MB', ratio: ours / peer, atMost: 0.5 };
}

function row(name, ours, peer, target) {
  return { name, ours: ours.cpu, peer: peer.cpu, unit: 'CPU s', ratio: ours.cpu / peer.cpu, ...target };
}

export async function run() {
  const { readRows } = await internal('files/rows.ts');
  const folder = scratch();
  const measured = async (rows, work) => {
    globalThis.gc();
    const measure = await timed(work);
    if (measure.result !== rows) throw new Error(`Read ${measure.result} rows of ${rows}.`);
    return measure;
  };
  const ours = (file, rows) => measured(rows, () => count(readRows(file), (batch) => batch.length));

  const csv = writeCsv(join(folder, 'firms.csv'), CSV_ROWS);
  const whole = await ours(csv, CSV_ROWS);
  const tenth = await ours(writeCsv(join(folder, 'tenth.csv'), CSV_ROWS / 10), CSV_ROWS / 10);
  const csvPeer = await measured(CSV_ROWS, () =>
    count(createReadStream(csv).pipe(parse({ columns: true, info: true })), () => 1),
  );

  const xlsx = join(folder, 'firms.xlsx');
  await writeExcelFile(table(SHEET_ROWS)).toFile(xlsx);
  const sheet = await ours(xlsx, SHEET_ROWS);
  const sheetPeer = await measured(SHEET_ROWS, async () => (await readSheet(xlsx)).length - 1);
  return [
    row('Read 500,000 CSV rows with their lines, beside csv-parse', whole, csvPeer, { atMost: 0.5 }),
    row('The same, beside a tenth of the rows', whole, tenth, { atMost: 12 }),
    row('Stream 200,000 xlsx rows, beside read-excel-file loading them', sheet, sheetPeer),
    memoryRow(xlsx),
  ];
}

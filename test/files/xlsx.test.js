import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { readSheet } from 'read-excel-file/node';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { writeXlsx } from '../../src/files/xlsx-output.ts';
import { EntrawlError } from '../../src/model/errors.ts';
import { newFolder } from '../support/files.js';
import { fault, read, zipOf } from './support.js';

const written = (sheets) => writeExcelFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

/** A workbook of one sheet, as other programs write it. Style 1 is a date. */
const handMade = (rows, { properties = '', strings = '', wide } = {}) =>
  zipOf(
    {
      'xl/workbook.xml': `<x:workbook>${properties}<x:sheets><x:sheet name="S" rel:id="a"/></x:sheets></x:workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="a" Type="t/worksheet" Target="/xl/s.xml"/>
      <Relationship Type="t/styles" Target="y.xml"/><Relationship Type="t/sharedStrings" Target="t.xml"/></Relationships>`,
      'xl/y.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
      'xl/t.xml': `<sst>${strings}</sst>`,
      'xl/s.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
    },
    { wide },
  );
const HEADER = '<row><c t="inlineStr"><is><t>name</t></is></c><c t="str"><f>A1</f><v>value</v></c></row>';

test('a sheet gives the values of its CSV export', async () => {
  const sheet = [
    ['Suppliers'],
    [],
    [null, 'id', 'name', 'price', 'share', 'since', 'seen', 'active', 'note'],
    [
      null,
      { value: 7, format: '00000' },
      ' Müller & <Söhne> ',
      0.1 + 0.2,
      { value: 0.07, format: '0%' },
      { value: new Date('2020-02-29Z'), format: 'dd/mm/yyyy' },
      { value: new Date('2021-03-04T05:06:07Z'), format: 'd mmm yy hh:mm' },
      true,
    ],
  ];
  const csv =
    'id,name,price,share,since,seen,active,note\n00007,Müller & <Söhne>,0.3,7%,2020-02-29,2021-03-04 05:06:07,TRUE,\n';
  const workbook = await written({ Data: sheet });
  const expected = { values: (await read('t.csv', csv)).values, lines: [4], warnings: [] };
  expect(await read('t.xlsx', workbook)).toEqual(expected);
  expect(await read('t.csv.gz', gzipSync(workbook))).toEqual(expected);
});

test('any cells agree with read-excel-file', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'aé東😀 <&"\n') });
  const day = fc
    .integer({ min: -20_000, max: 40_000 })
    .map((days) => ({ value: new Date(days * 86_400_000), format: 'd/m/yyyy' }));
  const cell = fc.oneof(
    text,
    fc.integer().map((cents) => cents / 100),
    fc.boolean(),
    day,
    fc.constant(null),
  );
  const asText = (value) => {
    if (value instanceof Date) return value.toISOString().slice(0, 10);
    return typeof value === 'boolean' ? String(value).toUpperCase() : String(value ?? '');
  };
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.nat(), cell, cell)), async (rows) => {
      const workbook = await written({ Data: [['id', 'a', 'b'], ...rows] });
      const expected = (await readSheet(workbook)).slice(1).map((cells) => cells.map(asText));
      expect((await read('t.xlsx', workbook)).values.map(Object.values)).toEqual(expected);
    }),
    { numRuns: 30 },
  );
});

test('the sheet with the table is read, and --sheet picks another', async () => {
  const workbook = await written({
    Notes: [['Exported today']],
    Cities: [['name'], ['Paris']],
    Rivers: [['name'], ['Seine']],
  });
  expect(await read('t.xlsx', workbook)).toMatchObject({
    values: [{ name: 'Paris' }],
    warnings: [{ code: 'sheet_guessed' }],
  });
  for (const sheet of ['rivers', '3']) {
    expect(await read('t.xlsx', workbook, { sheet })).toMatchObject({ values: [{ name: 'Seine' }], warnings: [] });
  }
  await expect(read('t.xlsx', workbook, { sheet: 'River' })).rejects.toMatchObject(
    fault('invalid_option', 'Did you mean "Rivers"?'),
  );
});

test('rich text, errors and both date systems', async () => {
  const strings = '<si><r><t>東</t></r><r><t>京_x000D_</t></r><rPh><t>トウキョウ</t></rPh></si>';
  const rows = `${HEADER}<row><c t="s"><v>0</v></c><c s="1"><v>59</v></c></row><row><c><v>1E-3</v></c><c t="e"><v>#N/A</v></c></row>`;
  expect((await read('t.xlsx', handMade(rows, { strings }))).values).toEqual([
    { name: '東京', value: '1900-02-28' },
    { name: '0.001', value: '' },
  ]);
  const mac = handMade(rows, { strings, properties: '<x:workbookPr date1904="1"/>' });
  expect((await read('t.xlsx', mac)).values[0].value).toBe('1904-02-29');
});

test('a far cell is read, but a small file that would fill memory is refused', async () => {
  const far = await read('t.xlsx', handMade(`${HEADER}<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`));
  expect(far).toMatchObject({ lines: [1_048_576], values: [{ 'column 16384': '1' }] });
  const sparse = handMade(HEADER + '<row><c r="XFD2"><v>1</v></c></row>'.repeat(1000));
  await expect(read('t.xlsx', sparse)).rejects.toMatchObject(fault('limit_exceeded', 'far columns'));
  await expect(read('t.xlsx', handMade(' '.repeat(20_000_000)))).rejects.toMatchObject({ code: 'limit_exceeded' });
});

test('an empty sheet is named', async () => {
  await expect(read('t.xlsx', handMade(''))).rejects.toMatchObject(fault('invalid_file', 'the sheet "S" is empty'));
});

test('a Zip64 workbook is read, whatever other extra fields it has', async () => {
  const workbook = handMade(`${HEADER}<row><c><v>1</v></c><c><v>2</v></c></row>`, { wide: true });
  expect((await read('t.xlsx', workbook)).values).toEqual([{ name: '1', value: '2' }]);
});

test('another kind of archive is named as such', async () => {
  await expect(read('t.xlsx', zipOf({ 'a.csv': 'name' }))).rejects.toMatchObject(
    fault('invalid_file', 'not an .xlsx workbook'),
  );
});

test('a damaged workbook gives its true rows or an error of ours', async () => {
  const workbook = await written({
    Data: [
      ['name', 'n'],
      ['Ada', 1],
    ],
  });
  await fc.assert(
    fc.asyncProperty(
      fc.nat(workbook.length - 1),
      fc.integer({ min: 1, max: 255 }),
      fc.boolean(),
      async (at, bits, cut) => {
        const copy = Buffer.from(workbook);
        copy[at + 4] ^= bits;
        const outcome = await read('t.xlsx', cut ? copy.subarray(0, at + 4) : copy).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(EntrawlError);
        else expect(outcome.values).toEqual([{ name: 'Ada', n: '1' }]);
      },
    ),
    { numRuns: 200 },
  );
});

test('an export of more text than memory holds is refused', async () => {
  const grid = Array(7000).fill(['x'.repeat(30_000)]);
  await expect(writeXlsx(join(newFolder(), 't.xlsx'), grid)).rejects.toMatchObject(
    fault('limit_exceeded', '200 million characters'),
  );
});

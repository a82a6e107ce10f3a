import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CsvParser } from '../../src/files/grid/csv.ts';
import { findHeading, uniqueHeadings } from '../../src/files/headings.ts';
import { fault, read } from './support.js';

const CLEAN = 'id,name,city\n007,"Müller, Söhne",Köln\n008,Acme,\n';
const ROWS = [
  { id: '007', name: 'Müller, Söhne', city: 'Köln' },
  { id: '008', name: 'Acme', city: '' },
];
const separated = (by) => `id,name,city\n007,@,Köln\n008,Acme,\n`.replaceAll(',', by).replace('@', 'Müller, Söhne');

describe('a table as people save it', () => {
  test.each([
    ['clean', CLEAN],
    ['gzipped under any name', gzipSync(CLEAN)],
    ['with CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['with CR', CLEAN.replaceAll('\n', '\r')],
    ['without a last line break', CLEAN.trimEnd()],
    ['with semicolons', separated(';')],
    ['with tabs', separated('\t')],
    ['with pipes', separated('|')],
    ["with Excel's hint", `sep=~\n${separated('~')}`],
    ['with spaces after commas', 'id , name, city\n007, "Müller, Söhne" , Köln\n008, Acme, \n'],
    ['under a title', `Suppliers, 2026\n\n${separated(';')}`],
    ['under a padded title', `Suppliers,,\n,,\n${CLEAN}`],
    ['under a title that is a heading too', `Companies\n${CLEAN}`],
    ['under a title as wide as itself', `Supplier,Acme,2026\n${CLEAN}`],
    ['joined from two files', CLEAN.replace('008', '\ufeffid,name,city\n008')],
    ['with a rule under the header', CLEAN.replace('007', '---,:---,---:\n007')],
    ['ended by Ctrl-Z', `${CLEAN}\x1a`],
    ['under comments', `# Exported: today, by a script\n# Source: here\n${CLEAN}`],
    ['under a long preamble', 'A line of notes\n'.repeat(48) + CLEAN],
    ['under many comments', '# A note\n'.repeat(200) + separated(';')],
    ['under group headings', `Details,,Place\n${CLEAN}`],
    ['with empty rows', `\n${CLEAN.replace('\n008', '\n\n  \n,,\n008')},,\n\n`],
    ['with an empty last column', CLEAN.replaceAll('\n', ',\n')],
    ['with a short row', CLEAN.replace('Acme,', 'Acme')],
    ['with zeros kept by a formula', CLEAN.replace('007', '="007"')],
    ['in a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ])('%s', async (_, content) => {
    expect(await read('t.csv', content)).toMatchObject({ values: ROWS, warnings: [] });
    expect((await read('misnamed.xlsx', content)).values).toEqual(ROWS);
  });

  test('rows know the line they start on', async () => {
    const { values, lines } = await read('t.csv', 'name,note\r\n\r\nA,"one\r\ntwo"\r\nB,x\r\n');
    expect(lines).toEqual([3, 5]);
    expect(values[0].note).toBe('one\ntwo');
  });

  test('stray quotes are text, and swallow no row', async () => {
    const { values } = await read('t.csv', 'name,size\n"Weird Al" Yankovic,6\'\nTV,32"\n"Open,1\n"Closed",2\n');
    expect(values.map(Object.values)).toEqual([
      ['"Weird Al" Yankovic', "6'"],
      ['TV', '32"'],
      ['"Open', '1'],
      ['Closed', '2'],
    ]);
  });

  test('repeated, empty and awkward headings lose nothing', async () => {
    const { values } = await read('t.csv', ',name,phone,phone,__proto__\n0,A,1,2,x\n');
    expect(JSON.stringify(values)).toBe('[{"name":"A","phone":"1","phone 2":"2","__proto__":"x","column 1":"0"}]');
  });

  test('a short row under a vast header is not filled out', async () => {
    expect((await read('t.csv', `name${',x'.repeat(5000)}\nAda\n`)).values).toEqual([{ name: 'Ada' }]);
  });

  test('a last row of totals is left out, but not a company called Total', async () => {
    const { values, warnings } = await read('t.csv', 'name,staff\nTotal,5\nShell,4\nTotal,9\n');
    expect(values.map(({ staff }) => staff)).toEqual(['5', '4']);
    expect(warnings).toEqual([{ code: 'row_skipped', message: expect.stringContaining('line 4') }]);
    expect((await read('t.csv', 'name,founded\nTotal,1924\n')).values).toEqual([{ name: 'Total', founded: '1924' }]);
  });
});

describe('headers', () => {
  const names = ({ values }) => values.map(({ name }) => name);

  test('a list under a heading keeps its commas', async () => {
    expect(names(await read('t.csv', 'name\nAcme, Inc.\nSmith, John\nDoe, Jane\n'))).toEqual([
      'Acme, Inc.',
      'Smith, John',
      'Doe, Jane',
    ]);
  });

  test('a bare list keeps its first line, and says so', async () => {
    const result = await read('t.txt', 'Ada Lovelace\nModel\nAcme, Inc.\n');
    expect(names(result)).toEqual(['Ada Lovelace', 'Model', 'Acme, Inc.']);
    expect(result.warnings[0].message).toContain('--header-row 1');
  });

  test("the caller's own heading marks the header", async () => {
    expect((await read('t.csv', 'Laptop\nXPS 13\n', { headings: ['laptop'] })).values).toEqual([{ Laptop: 'XPS 13' }]);
  });

  test('a value that looks like a heading does not displace the header', async () => {
    expect((await read('t.csv', 'who,what\nAcme,company\n')).values).toEqual([{ who: 'Acme', what: 'company' }]);
  });

  test('an unsure title is a warning, which --header-row settles', async () => {
    const content = 'Report\nfoo,bar\n1,2\n';
    expect((await read('t.csv', content)).warnings).toMatchObject([{ code: 'header_guessed' }]);
    expect(await read('t.csv', content, { headerRow: 2 })).toEqual({
      values: [{ foo: '1', bar: '2' }],
      lines: [3],
      warnings: [],
    });
    expect((await read('t.csv', 'a,b\n', { headerRow: 0 })).values).toEqual([{ 'column 1': 'a', 'column 2': 'b' }]);
    await expect(read('t.csv', content, { headerRow: 9 })).rejects.toMatchObject(fault('invalid_file', '--header-row'));
  });

  test('nothing above --header-row counts, not its commas and not a fault', async () => {
    const content = `"Report\n${'Notes, and more\n'.repeat(98)}foo;bar\n1;2\n`;
    expect((await read('t.csv', content, { headerRow: 100 })).values).toEqual([{ foo: '1', bar: '2' }]);
  });

  test('--delimiter overrides the guess', async () => {
    expect(names(await read('t.csv', 'Smith, John\nDoe, Jane\n', { delimiter: 'none' }))).toEqual([
      'Smith, John',
      'Doe, Jane',
    ]);
    await expect(read('t.csv', CLEAN, { delimiter: 'ab' })).rejects.toMatchObject(
      fault('invalid_option', 'one character'),
    );
  });

  test('a column is found in any spelling, by order of preference', () => {
    expect(findHeading(['Title', 'PRODUCT_NAME '], ['name', 'product name', 'title'])).toBe('PRODUCT_NAME ');
    expect(findHeading(['x'], ['name'])).toBeUndefined();
  });

  test('headings always come out distinct', () => {
    const heading = fc.constantFrom('', 'a', 'a 2', 'a 3', 'column 1', 'column 2', 'column 1 2');
    fc.assert(fc.property(fc.array(heading), (headings) => new Set(uniqueHeadings(headings)).size === headings.length));
  });
});

describe('bad rows', () => {
  const BROKEN = 'id,name\n1,Acme, Inc.\n2,Beta\n3,"Gamma\n4,Delta\n';

  test('the first one is an error with its file and line', async () => {
    await expect(read('t.csv', BROKEN)).rejects.toMatchObject(
      fault('invalid_file', 't.csv, line 2: this row has 3 cells'),
    );
  });

  test('with onBadRow, every other row is read', async () => {
    const bad = [];
    const { lines } = await read('t.csv', BROKEN, { onBadRow: (_, line, values) => bad.push({ line, values }) });
    expect(lines).toEqual([3, 5]);
    expect(bad).toEqual([{ line: 2, values: { id: '1', name: 'Acme', 'column 3': 'Inc.' } }, { line: 4 }]);
  });
});

describe('the parser', () => {
  const cellsOf = (pieces) => {
    const parser = new CsvParser(',');
    return [...pieces.flatMap((piece) => parser.push(piece)), ...parser.end()];
  };
  const text = fc.string({ unit: fc.constantFrom(...'ab ,"\né') });

  test('agrees with csv-parse on valid CSV', () => {
    const table = fc.array(fc.array(text, { minLength: 2 }), { minLength: 1 });
    const written = (cell) => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
    fc.assert(
      fc.property(table, (rows) => {
        const csv = rows.map((cells) => cells.map(written).join(',')).join('\n');
        const expected = parse(csv, { relax_column_count: true }).map((cells) => cells.map((cell) => cell.trim()));
        expect(cellsOf([csv]).map(({ cells }) => cells)).toEqual(expected);
      }),
    );
  });

  test('reads any text the same wherever it is cut', () => {
    fc.assert(
      fc.property(fc.array(text), (pieces) => void expect(cellsOf(pieces)).toEqual(cellsOf([pieces.join('')]))),
      { numRuns: 500 },
    );
  });
});

test.each([
  ['Products\nname,price\nAcme,1\nBeta,2\n', []],
  ['Products\n\nname\nAcme\nBeta\n', ['header_guessed']],
  ['Our list\nname\nAcme\nBeta\n', ['header_guessed']],
])('"name" is the heading, and not the title above it, in %j', async (content, codes) => {
  const { values, warnings } = await read('t.csv', content);
  expect(values.map(({ name }) => name)).toEqual(['Acme', 'Beta']);
  expect(warnings.map(({ code }) => code)).toEqual(codes);
});

test.each([
  ['name,notes', 'Ada,piano', 'Haydn,"missing: id; name; type"'],
  ['name,notes', 'Ada,piano', 'Haydn,date|name|type'],
])('under %j, a later cell that reads like a header changes nothing: %j, %j', async (header, usual, odd) => {
  for (const rowsAfter of [0, 1, 5]) {
    const lines = [header, ...Array(13).fill(usual), odd, ...Array(rowsAfter).fill(usual)];
    const { values } = await read('t.csv', `${lines.join('\n')}\n`);
    expect(values.map(Object.keys)).toEqual(Array(14 + rowsAfter).fill(header.split(',')));
  }
});

test('a list of names loses none to a later one that reads like a header', async () => {
  const names = [...Array(13).fill('Ada'), 'Name, The', 'Liszt'];
  expect((await read('t.csv', `${names.join('\n')}\n`)).values).toEqual(names.map((name) => ({ name })));
});

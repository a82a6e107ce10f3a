import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readText } from '../../src/files/text.ts';
import { EntrawlError } from '../../src/model/errors.ts';
import { newFile, newFolder } from '../support/files.js';
import { fault, read, readSource } from './support.js';

const table = (names) => `id,name\r\n${names.map((name, id) => `${id},${name}\r\n`).join('')}`;
const namesIn = ({ values }) => values.map(({ name }) => name);

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le'])('%s with a byte-order mark', async (encoding) => {
  const result = await read('t.csv', iconv.encode(table(['Zoë 😀', '東京']), encoding, { addBOM: true }));
  expect(result).toMatchObject({ values: [{ id: '0', name: 'Zoë 😀' }, { name: '東京' }], warnings: [] });
});

test.each(['utf-16le', 'utf-16be'])('%s without one', async (encoding) => {
  expect(namesIn(await read('t.csv', iconv.encode(table(['Zoë', 'Москва']), encoding)))).toEqual(['Zoë', 'Москва']);
});

test.each([
  ['windows-1252', ['Müller’s Café', 'Škoda €']],
  ['windows-1250', ['Lech Wałęsa', 'Łódź']],
  ['windows-1251', ['Московский государственный университет', 'Российские железные дороги', 'Новосибирск']],
  ['windows-1251', ['Юрий Гагарин']],
  ['euc-kr', ['삼성전자', '서울']],
  ['gb18030', ['中国石油', '上海']],
  ['shift_jis', ['東京の株式会社トヨタ', 'にほんのでんしゃ']],
])('%s is guessed, with a warning', async (encoding, names) => {
  const result = await read('t.csv', iconv.encode(table(names), encoding));
  expect(namesIn(result)).toEqual(names);
  expect(result.warnings).toEqual([
    { code: 'encoding_guessed', message: expect.stringMatching(`line 2: .*${encoding}.*--encoding`) },
  ]);
});

test('a code page is noticed however late its first accent comes', async () => {
  const result = await read('t.csv', iconv.encode(table([...Array(20_000).fill('Plain'), 'Café']), 'windows-1252'));
  expect(namesIn(result).at(-1)).toBe('Café');
  expect(result.warnings[0].message).toContain('line 20002');
});

test('an accent as the very last byte is kept', async () => {
  expect(namesIn(await read('t.csv', Buffer.from('name\nCaf\xe9', 'latin1')))).toEqual(['Café']);
});

test('a stray byte in UTF-8 spoils nothing else', async () => {
  const result = await read('t.csv', Buffer.concat([Buffer.from('name\nKöln\n'), Buffer.from('Zo\xeb\n', 'latin1')]));
  expect(namesIn(result)).toEqual(['Köln', 'Zoë']);
  expect(result.warnings[0].message).toContain('line 3');
});

test('--encoding settles it, and a guess that nobody would hear of is an error', async () => {
  const file = newFile('t.csv', iconv.encode(table(['Dvořák']), 'windows-1250'));
  expect(await readSource(file, { encoding: 'cp1250' })).toMatchObject({ values: [{ name: 'Dvořák' }], warnings: [] });
  await expect(readText(file)).rejects.toMatchObject(fault('invalid_file', 'line 2: the text is not UTF-8'));
  await expect(readText(file, { encoding: 'klingon' })).rejects.toMatchObject(fault('invalid_option', 'klingon'));
});

test.each([0, 1, 2, 3, 4, 5])('a character or a CRLF may straddle two reads (%i)', async (shift) => {
  const text = `${'x'.repeat(65_531 + shift)}😀\r\nend`;
  expect(await readText(newFile('t.txt', text))).toBe(text.replace('\r', ''));
});

test.each([
  ['an empty file', ' \n', 'it is empty'],
  ['a binary file', Buffer.from(Array.from({ length: 512 }, (_, byte) => (byte * 7) % 256)), 'not a text file'],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'Save it as .xlsx'],
  ['a cut archive', gzipSync('name\nAda\n'.repeat(999)).subarray(0, 40), 'cut short'],
])('%s is refused by name', async (_, content, cause) => {
  const file = newFile('input.csv', content);
  await expect(readText(file)).rejects.toMatchObject(fault('invalid_file', cause));
  await expect(readSource(file)).rejects.toMatchObject({ ...fault('invalid_file', cause), place: { file } });
});

test('a missing file, a folder, a URL and a file past its limit are told apart', async () => {
  const file = newFile('laptops.csv', 'name\nXPS\n');
  await expect(readSource(file.replace('laptops', 'laptop'))).rejects.toMatchObject(
    fault('file_not_found', 'Did you mean "laptops.csv"?'),
  );
  await expect(readText(newFolder())).rejects.toMatchObject(fault('invalid_file', 'is a folder'));
  await expect(readSource('mysql://me:secret@127.0.0.1/db')).rejects.toMatchObject(
    fault('invalid_input', 'mysql://127.0.0.1/db: '),
  );
  await expect(readText(file, { maxBytes: 4 })).rejects.toMatchObject(fault('limit_exceeded', '4 bytes'));
});

test('any bytes give rows or an error of ours', async () => {
  const piece = fc.constantFrom(
    ...'a,;\t"\n\r{}[]:\\ \0\xe9\xff\xfe',
    'name',
    'sep=',
    '\x1f\x8b',
    'PK\x03\x04',
    'SQLite format 3\0',
  );
  const folder = newFolder();
  await fc.assert(
    fc.asyncProperty(
      fc.array(piece, { size: 'medium' }),
      fc.constantFrom('t.csv', 't.json', 't.jsonl'),
      async (pieces, name) => {
        const outcome = await readSource(newFile(name, Buffer.from(pieces.join(''), 'latin1'), folder)).catch(
          (error) => error,
        );
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(EntrawlError);
        else expect(outcome.lines).toEqual(outcome.lines.toSorted((a, b) => a - b));
      },
    ),
    { numRuns: 400 },
  );
});

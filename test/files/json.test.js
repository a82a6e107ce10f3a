import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseJson } from '../../src/files/json/parse.ts';
import { splitValues } from '../../src/files/json/split.ts';
import { readJson } from '../../src/files/json.ts';
import { readRecord } from '../../src/files/record.ts';
import { jsonLines, newFile } from '../support/files.js';
import { fault, read } from './support.js';

const ROWS = [
  { name: 'A "[{" \\', types: ['X'] },
  { name: 'B', size: { cm: 2 } },
];
const pretty = (value) => JSON.stringify(value, null, 2);

describe('rows', () => {
  test.each([
    ['JSON Lines', jsonLines(ROWS)],
    ['JSON Lines with blank lines and marks', `\n${JSON.stringify(ROWS[0])}\r\n  \r\n\ufeff${JSON.stringify(ROWS[1])}`],
    ['a list', JSON.stringify(ROWS)],
    ['an indented list', pretty(ROWS)],
    ['indented objects in a row', ROWS.map(pretty).join('\n')],
  ])('%s, under any name', async (_, content) => {
    for (const name of ['t.json', 't.jsonl', 't.csv', 't']) expect((await read(name, content)).values).toEqual(ROWS);
  });

  test('an object that wraps one list gives that list', async () => {
    expect((await read('t.json', pretty({ count: 2, companies: ROWS }))).values).toEqual(ROWS);
    expect((await read('t.json', JSON.stringify({ name: 'Mine', rows: ROWS }))).values).toEqual(ROWS);
  });

  test('an object with a name, or a line of JSON Lines, is one row', async () => {
    expect((await read('t.json', pretty({ name: 'Ada', papers: ROWS }))).values).toHaveLength(1);
    expect((await read('t.jsonl', [{ results: ROWS }])).values).toEqual([{ results: ROWS }]);
  });

  test('a list of strings is a list of names', async () => {
    expect(await read('t.json', '[\n"Ada",\n\n"Alan"]')).toMatchObject({
      values: [{ name: 'Ada' }, { name: 'Alan' }],
      lines: [2, 4],
    });
  });

  test('CSV is not mistaken for JSON', async () => {
    expect((await read('t.json', 'id,name\n1,A\n')).values).toEqual([{ id: '1', name: 'A' }]);
    expect((await read('t.csv', '[id],[name]\n1,A\n')).values).toEqual([{ '[id]': '1', '[name]': 'A' }]);
  });

  test.each(['t.jsonl', 't.txt'])('a broken line of %s spoils no other', async (name) => {
    const bad = [];
    const { lines } = await read(name, '{"id": 1\n{"id": 2}\n7\n{"id": 4}\n', {
      onBadRow: (_, line) => bad.push(line),
    });
    expect({ bad, lines }).toEqual({ bad: [1, 3], lines: [2, 4] });
  });

  test('a list that is cut short is an error, even between items', async () => {
    await expect(read('t.json', '[{"a": 1},\n{"a": 2},')).rejects.toMatchObject(fault('invalid_file', 'never closed'));
  });

  test('a fault within a list is placed in the file', async () => {
    await expect(read('t.json', '[\n {"a": 1},\n {"a": x}\n]')).rejects.toMatchObject({
      place: { line: 3, column: 8 },
    });
    await expect(read('t.json', '[{"a": 1}, {"a": x}]')).rejects.toMatchObject({ place: { line: 1, column: 18 } });
  });

  test('any list splits into its items, wherever it is cut', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.jsonValue()),
        fc.integer({ min: 1, max: 9 }),
        fc.nat(2),
        async (items, size, indent) => {
          const text = JSON.stringify(items, null, indent);
          const found = [];
          for await (const pieces of splitValues(text.match(new RegExp(`.{1,${size}}`, 'gs')), 'f'))
            found.push(...pieces);
          expect(found.filter((piece) => piece.text.trim()).map((piece) => JSON.parse(piece.text))).toEqual(
            JSON.parse(text),
          );
        },
      ),
    );
  });
});

describe('one value', () => {
  test.each([
    ['{\n  "a": 1,\n}', 'line 3, column 1: this is not valid JSON: remove the comma'],
    ['{\n  "a": tru\n}', 'line 2, column 11'],
    ["{'a': 1}", 'line 1, column 2: this is not valid JSON: its strings need straight double quotes'],
    ['// note\n{}', 'line 1, column 1: this is not valid JSON: it cannot hold comments'],
    ['{"a": [1,\n', 'line 1, column 10: this is not valid JSON: it ends too soon'],
    ['{"a": NaN}', 'line 1, column 7: this is not valid JSON: write a missing value as null'],
    ['{"a": 1} x', 'line 1, column 10'],
  ])('the fault in %j is placed and named', async (content, message) => {
    await expect(readJson(newFile('t.json', content))).rejects.toMatchObject(fault('invalid_file', message));
  });

  test('a big integer keeps its digits', async () => {
    const file = newFile(
      't.json',
      '{"id": 12345678901234567891, "safe": 9007199254740991, "s": "1234567890123456789", "f": 0.12345678901234567}',
    );
    expect(await readJson(file)).toEqual({
      id: '12345678901234567891',
      safe: 2 ** 53 - 1,
      s: '1234567890123456789',
      f: Number('0.12345678901234567'),
    });
  });

  test('nesting is limited', () => {
    const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
    expect(JSON.stringify(parseJson(nested(100), 'f'))).toBe(nested(100));
    expect(() => parseJson(nested(101), 'f')).toThrow('nested over 100 levels');
  });

  test('a character put into valid JSON is found where it is', () => {
    const numbers = fc.array(fc.array(fc.oneof(fc.integer(), fc.boolean())));
    fc.assert(
      fc.property(numbers, fc.nat(), (value, seed) => {
        const text = JSON.stringify(value);
        const at = seed % text.length;
        expect(() => parseJson(`${text.slice(0, at)}@${text.slice(at)}`, 'f')).toThrow(`column ${at + 1}:`);
      }),
    );
  });
});

describe('a record', () => {
  test('is an object, whole, or the one row of a table', async () => {
    expect(await readRecord(newFile('r.json', pretty({ who: 'Ada', rows: ROWS })))).toEqual({ who: 'Ada', rows: ROWS });
    expect(await readRecord(newFile('r.csv', 'Name;Born\nAda;1815\n'))).toEqual({ Name: 'Ada', Born: '1815' });
  });

  test('is neither several rows, nor none, nor missing', async () => {
    await expect(readRecord(newFile('r.jsonl', ROWS))).rejects.toMatchObject(fault('invalid_input', 'entrawl crawl'));
    await expect(readRecord(newFile('r.json', '[]'))).rejects.toMatchObject(fault('invalid_input', 'no record'));
    await expect(readRecord('no such file')).rejects.toMatchObject(fault('file_not_found', '{"name": "..."}'));
  });
});

import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { describe, expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { newFile, newFolder } from '../support/files.js';
import { opened, tableOf } from './support.js';

const csv = (text, options) => opened(newFile('things.csv', text), options);

describe('columns', () => {
  test('are found by their usual headings, and the rest are kept', async () => {
    const table = await csv(
      'Product_ID,productName,CATEGORY,Also Known As,Price\n007,Zorp,Toy; Game,Zorpy|Z-Orp,9.50\n',
    );
    const row = { Price: '9.50' };
    expect(table.entity(0)).toEqual({
      id: '007',
      name: 'Zorp',
      types: ['Toy', 'Game'],
      aliases: ['Zorpy', 'Z-Orp'],
      row,
    });
    expect([table.rowOf('007'), table.rowOf('7'), table.name]).toEqual([0, undefined, 'things.csv']);
  });

  test('may be named by options', async () => {
    const options = { nameColumn: 'wer', idColumn: 'Nr', typeColumn: 'Art', aliasColumn: 'Auch' };
    const table = await csv('Nr,Wer,Art,Auch,name\n1,Ada,Mensch,AL,x\n', options);
    expect(table.entity(0)).toEqual({ id: '1', name: 'Ada', types: ['Mensch'], aliases: ['AL'], row: { name: 'x' } });
  });

  test('join a first and a last name, whatever the title is', async () => {
    const table = await csv('Title,First Name,Last Name,Company ID\nCEO,Ada,Byron,4\nCTO,Alan,Turing,4\n');
    expect(table.entity(1)).toMatchObject({ id: 'Alan Turing', name: 'Alan Turing', row: { Title: 'CTO' } });
  });

  test('may first appear far down a JSON Lines file', async () => {
    const rows = Array.from({ length: 5000 }, (_, i) => `Thing ${i}`);
    const table = await tableOf([...rows, { id: 12, name: 'Last', aliases: ['Final'], more: { deep: [1] } }]);
    expect(table.entity(5000)).toEqual({
      id: '12',
      name: 'Last',
      types: [],
      aliases: ['Final'],
      row: { more: { deep: [1] } },
    });
  });

  test('come from a SQLite query too', async () => {
    const source = join(newFolder(), 'things.db');
    const database = new DatabaseSync(source);
    database.exec("CREATE TABLE t (k, title, aliases, year); INSERT INTO t VALUES (3, 'Alien', NULL, 1979)");
    database.close();
    const table = await opened(source, { sql: 'SELECT k AS id, title, aliases, year FROM t' });
    expect(table.entity(0)).toEqual({ id: '3', name: 'Alien', types: [], aliases: [], row: { year: 1979 } });
  });

  test.each([
    ['NYC, Big Apple', ['NYC', 'Big Apple']],
    ['Smith, J.; Jack', ['Smith, J.', 'Jack']],
    ['Smith, John', ['Smith, John']],
    ['Acme, Inc., Acme', ['Acme, Inc.', 'Acme']],
    ['["a, b", "c"]', ['a, b', 'c']],
    ["['a, b', 'c']", ['a, b', 'c']],
    ['{a,"b c"}', ['a', 'b c']],
    [
      [' a ', '', null, 'a', 7],
      ['a', '7'],
    ],
  ])('the aliases %j are parted', async (aliases, expected) => {
    expect((await tableOf([{ name: 'John Smith', aliases }])).entity(0).aliases).toEqual(expected);
  });
});

describe('faults name the file, the line and the cause', () => {
  test.each([
    ['id,name\n1,Ada\n2,Bo\n1,Cy\n', {}, /things\.csv, line 4: the id "1" repeats that of line 2/],
    [
      'colour,size\nred,1\n',
      {},
      /things\.csv, line \d: this row has no column headed "name", only "colour", "size".*--name-column/,
    ],
    [
      'City Name,State Name\nAustin,Texas\n',
      {},
      /line \d: this row's name could be in any of "City Name", "State Name"/,
    ],
    ['name,colour\nAda,red\n', { typeColumn: 'color' }, /no column "color" for --type-column\. Did you mean "colour"/],
    ['id,name\n1,\n', {}, /things\.csv has no rows with a name/],
  ])('%j', async (text, options, message) => {
    await expect(csv(text, options)).rejects.toThrow(message);
  });

  test('and the command exits with 2', async () => {
    const table = newFile('things.csv', 'id,name\n1,Ada\n1,Bo\n');
    const { code, stderr } = await cli(['extract', 'Ada', '--table', table]);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/^error: .*line 3: the id "1" repeats.*\n$/)]);
  });
});

describe('ids', () => {
  test('with one hash are not the same', async () => {
    const table = await tableOf(['costarring', 'liquid'].map((id) => ({ id, name: 'Zorp' })));
    expect(['liquid', 'costarring', 'other'].map(table.rowOf)).toEqual([1, 0, undefined]);
  });

  test('are not needed: rows with one name both survive, and rows with none are reported', async () => {
    const table = await csv('name,state\nParis,Texas\n,Ohio\nParis,Maine\n');
    expect(table.named('paris').map((row) => table.entity(row))).toMatchObject([
      { id: 'Paris', row: { state: 'Texas' } },
      { id: 'Paris', row: { state: 'Maine' } },
    ]);
    expect(table.warnings).toEqual([
      { code: 'row_skipped', message: expect.stringContaining('line 3') },
      { code: 'shared_id', message: expect.stringContaining('line 4') },
    ]);
  });
});

test('types are counted, and sampled evenly', async () => {
  const table = await tableOf(
    Array.from({ length: 12 }, (_, i) => ({ name: `n${i}`, types: i % 2 ? ['Odd', 'Any'] : 'Any' })),
  );
  expect([...table.types]).toEqual([
    ['Any', 12],
    ['Odd', 6],
  ]);
  expect([table.sample('Odd', 3), table.sample('Odd', 99).length, table.sample('None', 3)]).toEqual([[1, 5, 9], 6, []]);
});

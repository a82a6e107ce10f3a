import { describe, expect, test } from 'vitest';
import { Keys } from '../../src/table/trie/keys.ts';
import { FORM } from '../../src/table/trie/traits.ts';
import { finder, tableOf } from './support.js';

describe.each([
  ['typed', (name, type) => ({ name, type })],
  ['untyped', (name) => ({ name })],
])('in a table that is %s', (_, row) => {
  test.each([
    ['William Henry Gates III', 'Bill Gates'],
    ['William Henry Gates III', 'William H. Gates'],
    ['Bill Gates', 'William Gates'],
    ['John Smith', 'John A. Smith'],
    ['John Smith', 'J. Smith'],
    ['John A. Smith', 'John Smith'],
    ['John A. Smith', 'John Adam Smith'],
    ['Hillary Clinton', 'Hillary Rodham Clinton'],
    ['John Ronald Reuel Tolkien', 'J.R.R. Tolkien'],
    ['Smith, John', 'John Smith'],
    ['Smith, Robert A.', 'Bob Smith'],
    ['Kowalczyk, Zbigniew', 'Zbigniew Kowalczyk'],
    ['Dr. Jane Goodall', 'Jane Goodall'],
    ['Martin Luther King, Jr.', 'Martin Luther King'],
    ['Edwin "Buzz" Aldrin', 'Buzz Aldrin'],
    ['Ludwig van Beethoven', 'L. van Beethoven'],
  ])('the person %s is found as %s', async (name, words) => {
    expect(await (await finder([row(name, 'PERSON')]))(`We met ${words} there.`)).toEqual([`${words} = ${name}`]);
  });

  test.each([
    ['John A. Smith', 'John B. Smith'],
    ['John Smith', 'Jane Smith'],
    ['John Smith', 'John and Smith'],
    ['Alan Baker', 'a baker'],
    ['William Bush', 'George W. Bush'],
  ])('the person %s is not found as %s', async (name, words) => {
    expect(await (await finder([row(name, 'PERSON')]))(`We met ${words} there.`)).toEqual([]);
  });

  test.each([
    ['Apple Inc.', 'Apple'],
    ['Microsoft Corporation', 'Microsoft Corp'],
    ['Samsung Electronics Co., Ltd.', 'Samsung Electronics'],
    ['Nestlé S.A.', 'Nestle'],
    ['JPMorgan Chase & Co.', 'JPMorgan Chase'],
    ['The Boeing Company', 'Boeing'],
    ['Wal-Mart, Inc.', 'Walmart'],
  ])('the company %s is found as %s', async (name, words) => {
    expect(await (await finder([row(name, 'Company')]))(`Shares of ${words} rose.`)).toEqual([`${words} = ${name}`]);
  });

  const PRODUCTS = [
    ['xti', 'Canon EOS Digital Rebel XTi SLR Camera'],
    ['xsi', 'Canon EOS Digital Rebel XSi SLR Camera'],
    ['vaio', 'Sony Vaio F150 Laptop'],
    ['black', 'Sony Cyber-shot Black Camera DSC-W150B'],
    ['red', 'Sony Cyber-shot Red Camera DSC-W150R'],
    ['mouse', 'Logitech MX 5500 Mouse'],
    ['phone', 'Apple iPhone 15 Pro 128GB'],
  ].map(([id, name]) => ({ id, ...row(name, 'PRODUCT') }));

  test.each([
    ['Canon XTi', 'xti'],
    ['EOS XTi SLR', 'xti'],
    ['Vaio F150', 'vaio'],
    ['Sony F150', 'vaio'],
    ['Sony F-150', 'vaio'],
    ['DSCW150B', 'black'],
    ['dsc-w150/r', 'red'],
    ['DSC W150 R', 'red'],
    ['Red Camera DSC-W150', 'red'],
    ['MX5500', 'mouse'],
    ['iPhone 15', 'phone'],
    ['Rebel XTi', 'xti'],
  ])('the product %s is identified', async (words, id) => {
    expect(await (await finder(PRODUCTS))(`I bought the ${words} last week.`)).toEqual([`${words} = ${id}`]);
  });

  test.each([
    'The Canon XTi vs Nikon D90',
    'A Nikon D90 is heavier than the Canon XTi',
    'Buy the Canon XTi. D90 later.',
  ])("another product's code takes nothing from one that is named by its words: %s", async (text) => {
    expect(await (await finder(PRODUCTS))(text)).toEqual(['Canon XTi = xti']);
  });

  test.each(['Canon', 'Digital Camera', 'Canon EOS', 'Sony Vaio Z590', 'Sony Laptop', 'Apple iPhone 14', '5500'])(
    '%s identifies no product',
    async (words) => {
      expect(await (await finder(PRODUCTS))(`I bought the ${words} last week.`)).toEqual([]);
    },
  );
});

test("a product's code and brand may have columns of their own", async () => {
  const table = await tableOf([{ name: 'Compact Camera', Brand: 'Sony', 'Model No.': 'DSC-W150' }, 'Oslo']);
  expect(table.mentions('Try the DSCW150.')).toMatchObject([{ entity: 0, start: 8, end: 15, kind: 'synonym' }]);
  expect(table.named('Sony DSC-W150')).toEqual([0]);
});

describe('a partial mention', () => {
  const ROWS = [
    { name: 'Michael Jordan', type: 'PERSON' },
    { name: 'Vernon Jordan', type: 'PERSON' },
    { name: 'Scottie Pippen' },
    { name: 'New York' },
  ];

  test('means the one entity of the page that has the word', async () => {
    const find = await finder(ROWS);
    expect(await find("Jordan won. Michael Jordan and Scottie Pippen played. Mr. Pippen's pass was good.")).toEqual([
      'Jordan = Michael Jordan',
      'Michael Jordan',
      'Scottie Pippen',
      'Pippen = Scottie Pippen',
    ]);
  });

  test.each([
    ['no entity', 'Jordan won.', 0],
    ['two entities', 'Michael Jordan met Vernon Jordan. Jordan smiled.', 2],
    ['a longer name', 'Michael Jordan met Barbara Jordan by the Jordan River.', 1],
    ['another name', 'From New York to York.', 1],
  ])('is not made for %s', async (_, text, count) => {
    expect(await (await finder(ROWS))(text)).toHaveLength(count);
  });

  test('in a snippet may mean a row that is known from its page', async () => {
    const table = await tableOf(ROWS);
    expect(table.mentions('Then Jordan scored.', { known: [1, 2] })).toMatchObject([{ entity: 1, kind: 'partial' }]);
    expect(table.mentions('Then Jordan scored.', { known: [0, 1] })).toEqual([]);
  });

  test('outweighs a row that has the surname as its name', async () => {
    const find = await finder([...ROWS, { name: 'Jordan', type: 'COUNTRY' }]);
    expect(await find('Michael Jordan is tall. Jordan is rich.')).toEqual([
      'Michael Jordan',
      'Jordan = Michael Jordan',
    ]);
    expect(await find('Michael Jordan was in Jordan.')).toEqual(['Michael Jordan', 'Jordan']);
  });
});

test('too many synonyms lose their weakest forms whole, and no name', () => {
  const keys = new Keys(10);
  for (let row = 0; row < 8; row++) {
    for (const [word, form] of Object.entries(FORM)) keys.add([word, `row${row}`], row, form);
  }
  expect([...keys.traits.view()]).toEqual(Array(8).fill([FORM.name, FORM.alias, FORM.code]).flat());
  const lastKey = keys.words.view().slice(keys.bounds.items[keys.count - 1]);
  expect([...lastKey]).toEqual(['code', 'row7'].map((term) => keys.lexicon.add(term)));
});

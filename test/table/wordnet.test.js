import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWordNetTable } from '../../src/table/open.ts';
import { newFolder } from '../support/files.js';

let table;
beforeAll(async () => {
  table = await openWordNetTable({}, { folder: newFolder() });
});
afterAll(() => table.close());

const isA = (name, type) => table.named(name).some((row) => table.typesOf(row).includes(type));

test('holds named entities with their aliases and gloss', () => {
  const [einstein] = table.named('Einstein').map(table.entity);
  expect(einstein).toMatchObject({
    name: 'Albert Einstein',
    aliases: ['Einstein'],
    id: expect.stringMatching(/^wn:\d{8}$/),
  });
  expect(einstein.row.description).toContain('relativity');
  expect(table.size).toBe(7742);
});

test.each([
  ['Mozart', 'PERSON', true],
  ['Mozart', 'COMPOSER', true],
  ['Tbilisi', 'CITY', true],
  ['Danube', 'RIVER', true],
  ['Danube', 'PLACE', true],
  ['Everest', 'MOUNTAIN', true],
  ['Abraham Lincoln', 'PRESIDENT', true],
  ['France', 'COUNTRY', true],
  ['Texas', 'STATE', true],
  ['Texas', 'COUNTRY', false],
  ['Paris', 'COUNTRY', false],
  ['France', 'STATE', false],
])('%s is a %s: %s', (name, type, expected) => {
  expect(isA(name, type)).toBe(expected);
});

test.each([
  ['Georgia has its capital at Tbilisi.', 'COUNTRY'],
  ['Georgia has its capital at Atlanta.', 'STATE'],
  ['Paris is lovely.', 'NATIONAL_CAPITAL'],
  ['Paris, Texas is small.', 'TOWN'],
  ['Japan is rich.', 'COUNTRY'],
])('"%s" starts with a %s', (text, type) => {
  expect(table.typesOf(table.mentions(text)[0].entity)).toContain(type);
});

test('ordinary prose holds no entity', () => {
  expect(table.mentions('Nice weather. In March the French ate turkey in the sun, and told us so.')).toEqual([]);
});

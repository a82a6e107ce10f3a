import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readClues } from '../../../src/extract/record/clues.ts';
import { readProfile } from '../../../src/extract/record/profile.ts';

const nested = (depth) => (depth === 0 ? 'deep' : { a: nested(depth - 1) });
const circular = { name: 'Loop' };
circular.self = circular;

test.each([
  [{ NAME: ' Ada\nQuill ', title: 'Professor' }, undefined, 'Ada Quill', []],
  [{ Title: 'Dune' }, undefined, 'Dune', []],
  [{ title: 1984 }, undefined, '1984', []],
  [{ name: 'Ada', firm: 'Veltra' }, 'Firm', 'Veltra', []],
  [{ firm: { label: 'Veltra' } }, 'firm.label', 'Veltra', []],
  [{ name: 'Ada' }, 'firm', 'Ada', ['name_guessed']],
  [{ 'Contact Name': 'Ada', companyName: 'Veltra' }, undefined, 'Veltra', ['name_guessed']],
  [{ last_name: 'Quill', first_name: 'Ada' }, undefined, 'Ada Quill', ['name_guessed']],
  [{ name: { first: 'Ada', last: 'Quill' } }, undefined, 'Ada Quill', ['name_guessed']],
])('the name of %j under the field %j is %j', (record, field, name, warnings) => {
  const profile = readProfile(record, field);
  expect([profile.name, profile.warnings.map(({ code }) => code)]).toEqual([name, warnings]);
});

test.each([
  [null, undefined, /must be an object/],
  [['Ada'], undefined, /must be an object/],
  [{ city: 'Oslo' }, undefined, /--name-field.*"city"/],
  [{ name: ' ', title: 'Professor' }, undefined, /its "name" is blank.*It has "title"/],
  [{ company: 'Veltra' }, 'compnay', /Did you mean "company"/],
  [{ name: 'Ada', company: '' }, 'company', /its "company" is blank/],
])('%j under the field %j is refused', (record, field, message) => {
  expect(() => readProfile(record, field)).toThrow(
    expect.objectContaining({ code: 'invalid_input', message: expect.stringMatching(message) }),
  );
});

test.each([
  ['depth', (n) => ({ name: 'A', a: nested(n - 1) }), 32],
  ['values', (n) => ({ name: 'A', list: Array(n - 1).fill('x') }), 10_000],
  ['values in objects', (n) => ({ name: 'A', list: Array(n - 1).fill({ job: { at: 'x' } }) }), 10_000],
  ['empty lists', (n) => ({ name: 'A', list: Array(n - 1).fill([]) }), 10_000],
  [
    'items of a cell',
    (n) => ({
      name: 'A',
      list: Array(n - 1)
        .fill('x')
        .join(';'),
    }),
    10_000,
  ],
  ['characters', (n) => ({ name: 'A', text: 'x'.repeat(n - 1) }), 1_000_000],
  ['name', (n) => ({ name: 'x'.repeat(n) }), 300],
  ['aliases', (n) => ({ name: 'A', aliases: Array.from({ length: n }, (_, i) => `Alias ${i}`) }), 50],
])('the limit on %s is exact', (_, make, limit) => {
  expect(readProfile(make(limit)).name).toBeTruthy();
  expect(() => readProfile(make(limit + 1))).toThrow(expect.objectContaining({ code: 'limit_exceeded' }));
});

test('only a long alias is left out, and not a long cell of short ones', () => {
  const aliases = Array.from({ length: 40 }, (_, i) => `Veltra Works ${i}`);
  const cell = [...aliases, 'x'.repeat(300), 'y'.repeat(301)].join('; ');
  expect(readProfile({ name: 'Veltra', aliases: cell }).aliases).toEqual([...aliases, 'x'.repeat(300)]);
});

test('a record that contains itself is refused', () => {
  expect(() => readProfile(circular)).toThrow(/contains itself/);
});

test.each([
  ['contact', '(937) 555-0142', 'phone'],
  ['Phone', 9375550142, 'phone'],
  ['population', 9375550142, 'number'],
  ['born', '1971-03-04T00:00:00Z', 'date'],
  ['born', new Date('1971-03-04'), 'date'],
  ['born', 1971, 'year'],
  ['site', 'veltra.example/about', 'url'],
  ['language', 'Node.js', 'words'],
  ['mail', 'ada@veltra.example', 'email'],
  ['model', 'NH-900X', 'code'],
  ['orcid_id', '0000-0002-1825-0097', 'id'],
  ['id', 17, undefined],
  ['price', '99,00', undefined],
  ['price', '1.299,5 €', undefined],
  ['price', '$ 19.99', undefined],
  ['share', '12 %', undefined],
  ['staff', '61,820', 'number'],
  ['updated_at', '2020-01-01', undefined],
])('%s: %j is of the kind %s', (key, value, kind) => {
  expect(readProfile({ name: 'Ada', [key]: value }).attributes[0]?.kind).toBe(kind);
});

test('paths have no list indexes', () => {
  const { attributes } = readProfile({ name: 'Ada', jobs: [{ at: 'Veltra' }, { at: ['Nordvik'] }] });
  expect(attributes.map(({ path, text }) => `${path}=${text}`)).toEqual(['jobs.at=Veltra', 'jobs.at=Nordvik']);
});

test('any JSON beside a name can be read', () => {
  const name = fc.string({ unit: 'grapheme' }).map((text) => `${text} x`);
  const reads = (text, rest) => readClues(readProfile({ name: text, rest })).names[0].joined !== '';
  fc.assert(fc.property(name, fc.jsonValue({ maxDepth: 4, stringUnit: 'grapheme' }), reads), { seed: 1, numRuns: 200 });
});

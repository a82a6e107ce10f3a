import { expect, test } from 'vitest';
import { recognisers } from '../../src/extract/values/recognisers.ts';

const find = (type, text, country, patterns = {}) => recognisers(patterns).get(type)(text, country);
const valuesIn = (...given) => find(...given).map(({ value }) => value);

test.each([
  ['phone', '(800) 201-7575, 1.800.201.7575 or +1 800 201 7575.', Array(3).fill('+18002017575')],
  ['phone', 'London: +44 (0)20 7946 0958', ['+442079460958']],
  ['phone', 'Desk: 206-346-2992x12', ['+12063462992']],
  ['url', '(see https://a.example/Georgia_(country))', ['https://a.example/Georgia_(country)']],
  ['phone', 'Tel 206-346-2992 206-266-2992', ['+12063462992', '+12062662992']],
  ['phone', 'From 1990-1995 (2001 - 2004) on 2020-03-05, pi is 3.1415926535 and 12,345,678 voted.', []],
  [
    'email',
    'Write to Ada@Example.org. Or ada [at] example [dot] org; not logo@2x.png',
    Array(2).fill('ada@example.org'),
  ],
  [
    'url',
    'See (https://Example.org/a?b=1#c), or www.example.org.',
    ['https://example.org/a?b=1', 'https://www.example.org/'],
  ],
  ['date', '5 March 2020; Mar. 5th, 2020; 2020-03-05; 3/5/2020; 5.3.2020', Array(5).fill('2020-03-05')],
  ['date', '30 February 2020, 13/13/2020, March 2020', []],
  ['year', 'In 1999 (1885-1962), not $2000, 12,1999, 1999.5 or 555-2010.', ['1999', '1885', '1962']],
  ['price', '$1,299.50, USD 1299.5 or 1.299,50 €', ['1299.50 USD', '1299.50 USD', '1299.50 EUR']],
  ['price', '£5 and $1.625 billion, but 59.99 alone', ['5.00 GBP', '1625000000.00 USD']],
  ['zip_code', 'Stanford, CA 94305-2004; not 123456, $12345 or 12345.6', ['94305']],
  ['image', 'https://a.example/c.JPG?w=2 and cover.png', ['https://a.example/c.JPG?w=2', 'cover.png']],
  [
    'pdf_file',
    'https://a.example/p.pdf, talk.ppt, papers/sigmod6.pdf.',
    ['https://a.example/p.pdf', 'papers/sigmod6.pdf'],
  ],
  ['ppt_file', 'https://a.example/p.pdf, talk.pptx', ['talk.pptx']],
])('%s in %j', (type, text, expected) => expect(valuesIn(type, text)).toEqual(expected));

test('the country decides how local spellings are read', () => {
  expect(valuesIn('phone', '020 7946 0958', 'gb')).toEqual(['+442079460958']);
  expect(valuesIn('date', '3/5/2020', 'GB')).toEqual(['2020-05-03']);
});

test.each([
  ['phone', '(800) 201-7575', '8002017575'],
  ['date', '25/3/2020', '4/3/2020'],
  ['year', 'in 1500', 'about 1500 people'],
  ['zip_code', 'CA 94305', 'some 94305 people'],
])('a %s is surer as %j than as %j', (type, sure, doubtful) => {
  expect(find(type, sure)[0].confidence).toBeGreaterThan(find(type, doubtful)[0].confidence);
});

test("a user's pattern may name the group that is its normal form, and may match nothing", () => {
  const patterns = { 'Part Number': 'PN\\-? ?(?<value>\\d+)', empty: 'x*' };
  expect(valuesIn('part_number', 'PN-12 and PN 12', undefined, patterns)).toEqual(['12', '12']);
  expect(valuesIn('empty', 'abc', undefined, patterns)).toEqual([]);
});

test('long runs of the characters that recognisers look for hold no value', () => {
  const text = ['1', '1 ', 'a.', 'a@', 'a-', '$', '(', '1,'].map((unit) => unit.repeat(5000)).join('\n');
  for (const [type, recognise] of recognisers({})) expect(recognise(text), type).toEqual([]);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isStructuredQuery, parseQuery, quotePhrase } from '../../src/language/parse.ts';
import { resolveTypes } from '../../src/language/types.ts';
import { EntrawlError } from '../../src/model/errors.ts';
import { terms } from '../../src/text/tokens.ts';
import { QUERY_1 } from '../support/tuples.js';

function failure(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  return undefined;
}

const shape = (text) => {
  const { variables, predicates, selected, limit } = parseQuery(text);
  return {
    types: variables.map(({ type, value }) => type.toLowerCase() + (value ? `=${value}` : '')),
    predicates: predicates.map(({ text: _, ...predicate }) => predicate),
    selected,
    limit,
  };
};

describe('SSQ', () => {
  test("reads the paper's Query 1, comments included", () => {
    expect(shape(QUERY_1)).toEqual({
      types: ['person', 'company'],
      predicates: [
        { variables: [0], phrases: ['Stanford', 'graduate'] },
        { variables: [1], phrases: ['Silicon Valley'] },
        { variables: [0, 1], phrases: ['found'] },
      ],
      selected: [0, 1],
    });
    expect(parseQuery(QUERY_1).predicates[2].text).toBe('x, y:["found"]');
  });

  test.each([
    'select X, Y from person x, company y where x:["Stanford" "graduate"] and y:["Silicon Valley"] and x,y:["found"];',
    'SELECT * FROM PERSON x, COMPANY y WHERE x:[“Stanford”, “graduate”] AND y:[‘Silicon Valley’] AND x,y:[”found”]',
    '/* founders */ SELECT DISTINCT x,y -- both\r\nFROM #PERSON x, "COMPANY" y WHERE x : [ \'Stanford\', "graduate", ] AND y:["Silicon Valley"] AND x,y:["found"]',
  ])('reads another spelling alike: %s', (text) => expect(shape(text)).toEqual(shape(QUERY_1)));

  test('projects, reorders and limits', () => {
    const { selected, limit } = shape('SELECT z, x FROM A x, B y, C z WHERE x,y,z:["http://a -- b"] LIMIT 3');
    expect({ selected, limit }).toEqual({ selected: [2, 0], limit: 3 });
  });
});

describe("EntityRank's form", () => {
  const document = { context: 'document' };

  test.each([
    [
      'ow(amazon customer service #phone)',
      ['phone'],
      { phrases: ['amazon', 'customer', 'service'], window: 50, variablesBefore: [0, 0, 0] },
    ],
    [
      '(#professor #university #research=“database”)',
      ['professor', 'university', 'research=database'],
      { phrases: [] },
    ],
    [
      'ow(sigmod 2006 #pdf_file #ppt_file)',
      ['pdf_file', 'ppt_file'],
      { phrases: ['sigmod', '2006'], window: 50, variablesBefore: [0, 0] },
    ],
    ['(#title=“hamlet” #image #price)', ['title=hamlet', 'image', 'price'], { phrases: [] }],
    ['UW20("Barnes & Noble" #phone fax)', ['phone'], { phrases: ['Barnes & Noble', 'fax'], window: 20 }],
    ['ow5(#person & C# #year)', ['person', 'year'], { phrases: ['C#'], window: 5, variablesBefore: [1] }],
    ["doc(O'Reilly #email)", ['email'], { phrases: ["O'Reilly"] }],
  ])('reads %s', (text, types, predicate) => {
    const selected = types.map((_, i) => i);
    expect(shape(text)).toEqual({ types, selected, predicates: [{ variables: selected, ...document, ...predicate }] });
  });
});

describe('mistakes', () => {
  test.each([
    ['', 1, 1, 'expected SELECT'],
    ['SELECT FROM PERSON x', 1, 8, 'expected a variable'],
    ['SELECT x FROM PERSON WHERE x:["a"]', 1, 22, 'a variable after the type'],
    ['SELECT x FROM PERSON x', 1, 23, 'WHERE, but the query ends'],
    ['SELECT x FROM PERSON x WHERE x:[Stanford]', 1, 33, 'a phrase in quotes'],
    ['SELECT x FROM PERSON x WHERE x:["Stanford]', 1, 33, 'no closing quote'],
    ['SELECT x FROM PERSON x WHERE x:["?"]', 1, 33, 'no letters or digits'],
    ['SELECT x FROM PERSON x WHERE x:["a"] OR x:["b"]', 1, 38, 'found "OR"'],
    ['SELECT x FROM PERSON x WHERE x:["a"] LIMIT 0', 1, 44, 'a number above 0'],
    ['SELECT x FROM PERSON x, CITY x WHERE x:["a"]', 1, 30, 'listed twice'],
    ['SELECT x FROM PERSON x WHERE x,x:["a"]', 1, 32, 'listed twice'],
    ['SELECT x FROM PERSON x, CITY y WHERE x:["a"]', 1, 25, 'no predicate uses "y"'],
    ['SELECT founder\nFROM PERSON founder\nWHERE fonder:["a"]', 3, 7, 'Did you mean "founder"?'],
    ['ow(amazon #phone', 1, 17, 'the query ends'],
    ['ow(amazon phone)', 1, 16, 'name a type'],
    ['od(amazon #phone)', 1, 1, 'Use ow, uw or doc'],
    ['doc5(amazon #phone)', 1, 1, 'Use ow, uw or doc'],
    ['ow0(amazon #phone)', 1, 1, 'at least one word'],
    ['ow(😀a #)', 1, 8, 'a type after "#"'],
  ])('%j', (text, line, column, words) => {
    const error = failure(() => parseQuery(text));
    expect(error).toMatchObject({ code: 'invalid_query', place: { line, column } });
    expect(error.message).toContain(`column ${column}`);
    expect(error.message).toContain(words);
  });

  test('an unknown type gets its column and a suggestion', () => {
    const known = new Set(['person', 'national_capital', 'zip_code']);
    const resolve = (text) => resolveTypes(parseQuery(text), known).variables.map(({ type }) => type);
    expect(resolve('(#Person #"National Capital" #national-capital #zip)')).toEqual([
      'person',
      'national_capital',
      'national_capital',
      'zip_code',
    ]);
    expect(failure(() => resolve('SELECT x FROM PRESON x WHERE x:["a"]'))).toMatchObject({
      place: { column: 15 },
      message: expect.stringContaining('Did you mean "person"?'),
    });
    expect(failure(() => resolve('(#spaceship)')).message).toContain('national_capital, person, zip_code');
  });

  test.each([`(${'a '.repeat(6000)}#b)`, `(${'#a '.repeat(17)})`, `(${'a '.repeat(257)}#b)`])(
    'refuses a query past a limit (%#)',
    (text) => expect(failure(() => parseQuery(text)).code).toBe('limit_exceeded'),
  );

  test('the parser throws nothing but its own error', () => {
    const pieces = [
      ...'()[]:,;#="“”\'\\*\n',
      'SELECT',
      'FROM',
      'WHERE',
      'AND',
      'LIMIT',
      'x',
      'y',
      'ow',
      '7',
      '//',
      '/*',
      ' ',
    ];
    const piece = fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 2 }));
    const edited = fc
      .tuple(fc.constantFrom(QUERY_1, 'ow9(a "b c" #d="e") LIMIT 2', ''), fc.nat(200), fc.nat(9), fc.array(piece))
      .map(([text, at, cut, added]) => text.slice(0, at) + added.join('') + text.slice(at + cut));
    const property = fc.property(edited, (text) => {
      const error = failure(() => parseQuery(text));
      if (!error) return isStructuredQuery(text);
      return error instanceof EntrawlError && error.code === 'invalid_query' && !error.message.includes('\n');
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

test('any text with a word in it survives as one phrase', () => {
  const text = fc.array(fc.oneof(fc.constantFrom(...'"“”„«»\\\'])#\n'), fc.string())).map((parts) => parts.join(''));
  const property = fc.property(text, (phrase) => {
    fc.pre(terms(phrase).length > 0);
    for (const query of [`SELECT x FROM T x WHERE x:[${quotePhrase(phrase)}]`, `ow(${quotePhrase(phrase)} #t)`]) {
      expect(parseQuery(query).predicates[0].phrases).toEqual([phrase]);
    }
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [QUERY_1, true],
  ['select x from person x where x:[stanford', true],
  ['SELECT x FROM PERSON x', true],
  ['SELCT x FROM PERSON x WHERE x:["a"]', true],
  ['// phones\now(amazon #phone', true],
  ['ow(amazon phone)', true],
  ['(#title="hamlet" #price)', true],
  ['Select the best laptop from Dell where battery life matters', false],
  ['select committee members from Ohio', false],
  ['Who had a #1 hit in 1999?', false],
  ['Who started the #MeToo movement (in 2006)?', false],
  ["(I Can't Get No) Satisfaction, #1 single", false],
  ['doc holliday (dentist)', false],
])('whether %j is a structured query', (text, expected) => expect(isStructuredQuery(text)).toBe(expected));

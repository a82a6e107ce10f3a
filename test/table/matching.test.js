import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { tokenize } from '../../src/text/tokens.ts';
import { WordKey } from '../../src/text/word-key.ts';
import { newClient } from '../support/client.js';
import { newFile } from '../support/files.js';
import { CROWD, finder, tableOf } from './support.js';

describe('lookup', () => {
  test('takes the longest name, as whole words', async () => {
    const find = await finder(['New York', 'New York City', 'York', 'Ork']);
    expect(await find('From New York City to York, not Yorkshire.')).toEqual(['New York City', 'York']);
  });

  test.each([
    ['Zürich', 'They flew to ZURICH today.', 'ZURICH'],
    ['Sao Paulo', '😀 Rain in São Paulo.', 'São Paulo'],
    ['Besançon', 'It is in Besanc\u0327on now.', 'Besanc\u0327on'],
    ['SHELL', 'A deal with Shell today.', 'Shell'],
    ['Shell', 'A deal with SHELL today.', 'SHELL'],
    ['IBM', 'A deal with ibm today.', 'ibm'],
    ['Gauß', 'It was Gauss’s idea.', 'Gauss'],
    ['Jean-Paul Sartre', 'A play by Jean Paul Sartre.', 'Jean Paul Sartre'],
    ['Coca Cola', 'A Coca-Cola-owned brand.', 'Coca-Cola'],
    ['北京大学', '他在北京大学读书。', '北京大学'],
    ['กรุงเทพ', 'ฉันอยู่กรุงเทพมานาน', 'กรุงเทพ'],
    ['Москва', 'Это МОСКВА.', 'МОСКВА'],
    ['St. Louis', 'Meet me in St Louis.', 'St Louis'],
    ['St Louis', 'Meet me in St. Louis.', 'St. Louis'],
    ['Yahoo', "It is Yahoo!'s site.", 'Yahoo'],
    ["McDonald's", 'We ate at McDonald’s today.', 'McDonald’s'],
    ["McDonald's", 'We ate at McDonalds today.', 'McDonalds'],
    ['U.S.A.', 'Born in the USA in May.', 'USA'],
    ['Procter & Gamble', 'Made by Procter and Gamble.', 'Procter and Gamble'],
    ['The Beatles', 'Four Beatles songs.', 'Beatles'],
    ['Georgia (country)', 'Wine from Georgia.', 'Georgia'],
    ['Hague, The', 'A court in The Hague.', 'The Hague'],
  ])('finds %s in "%s"', async (name, text, words) => {
    expect(await (await finder([name]))(text)).toEqual([words === name ? name : `${words} = ${name}`]);
  });

  test('keeps the signs that make a name', async () => {
    const find = await finder(['C++', 'C#', '.NET', 'Yahoo!']);
    expect(await find('At Yahoo! we use C# on .NET and C++, but no C on the net.')).toEqual([
      'Yahoo!',
      'C#',
      '.NET',
      'C++',
    ]);
  });

  test.each(['. ', '\n', ', ', '; ', ' | ', ' - ', ' (', '? ', '\t', ' / '])('does not run across %j', async (gap) => {
    expect(await (await finder(['Sierra Leone']))(`We saw Sierra${gap}Leone there`)).toEqual([]);
  });

  test('runs across punctuation that the name has', async () => {
    const names = ['Crosby, Stills & Nash', 'Panic! at the Disco', 'Alien: Resurrection'];
    expect(await (await finder(names))(`We liked ${names.join(' and ')}.`)).toEqual(names);
  });

  test('does not cut an abbreviation', async () => {
    expect(await (await finder(['The U', 'U.S.']))('He left the U.S. and the U.K. for good.')).toEqual(['U.S.']);
  });

  test.each([
    ['costarringж', 'liquidж'],
    [`a${'x'.repeat(31)}b`, `b${'x'.repeat(31)}a`],
  ])('tells %s from %s, which has the same key', async (name, other) => {
    expect(new WordKey().spell(other)).toEqual(new WordKey().spell(name));
    expect(await (await finder([name]))(`${other} ${name}`)).toEqual([name]);
    expect(await (await finder([name, other]))(`${other} ${name}`)).toEqual([other, name]);
  });

  test('takes odd names and texts in its stride', async () => {
    const find = await finder(['???', '__proto__', 'x '.repeat(200), 'Long '.repeat(5000), 'a'.repeat(100_000)]);
    expect(await find('')).toEqual([]);
    expect(await find(`\ud800 constructor __proto__ ??? ${'Long '.repeat(5000)}`)).toEqual(['__proto__']);
    expect(await find('x '.repeat(1000))).toHaveLength(5);
  });
});

describe('against a brute-force matcher', () => {
  const word = fc.constantFrom(
    'zorp',
    'zorps',
    'quax',
    'blït',
    'blit',
    'vrumm',
    'vrummzorpquax',
    'vrümmzorpquax',
    'жук',
    '北',
    '京',
  );
  const name = fc.array(word, { minLength: 1, maxLength: 4 }).map((words) => words.join(' '));
  const piece = fc.tuple(
    fc.oneof(word, word, word, fc.constant('other')),
    fc.constantFrom(' ', ' ', ' ', '-', "'s ", ', ', '\n', '. '),
  );

  /** Tries every name at every token, and takes the longest that no punctuation parts. */
  function bruteForce(names, text) {
    const tokens = tokenize(text);
    const keys = names.map((one) => tokenize(one).map(({ term }) => term));
    const found = [];
    for (let at = 0; at < tokens.length; at++) {
      const fits = (key) =>
        key.every((term, i) => tokens[at + i]?.term === term) &&
        !/[,\n]|(?<![北京])\./.test(text.slice(tokens[at].start, tokens[at + key.length - 1].end));
      const longest = Math.max(0, ...keys.filter(fits).map((key) => key.length));
      if (longest === 0) continue;
      for (const [row, key] of keys.entries()) {
        if (key.length === longest && fits(key)) found.push([tokens[at].start, tokens[at + longest - 1].end, row]);
      }
      at += longest - 1;
    }
    return found;
  }

  test('finds the same rows at the same offsets', async () => {
    const texts = fc.array(fc.array(piece, { maxLength: 40, size: 'max' }), { minLength: 10, maxLength: 10 });
    const agrees = fc.asyncProperty(
      fc.array(name, { minLength: 1, maxLength: 25, size: 'max' }),
      texts,
      async (names, pieces) => {
        const table = await tableOf(names);
        for (const text of pieces.map((words) => words.flat().join(''))) {
          const found = table.mentions(text, { all: true }).map(({ start, end, entity }) => [start, end, entity]);
          expect(found.sort((a, b) => a[0] - b[0] || a[2] - b[2])).toEqual(bruteForce(names, text));
        }
      },
    );
    await fc.assert(agrees, { numRuns: 60 });
  });

  test('gives ordered spans and probabilities for any names and text', async () => {
    const odd = fc.oneof(
      fc.string({ unit: 'grapheme', maxLength: 6 }),
      fc.constantFrom('John', 'A.', 'Smith', 'Smith,', 'Inc.', 'X-100', 'Sony', '(the)', 'C++'),
    );
    const phrase = fc.array(odd, { minLength: 1, maxLength: 4 }).map((words) => words.join(' '));
    const isSound = fc.asyncProperty(fc.array(phrase), fc.array(phrase), async (names, others) => {
      const text = [...others, ...names, ...others].join(' ');
      let reached = 0;
      for (const { start, end, confidence } of (await tableOf(['John Smith', ...names])).mentions(text)) {
        expect([start >= reached, end > start, end <= text.length, confidence > 0 && confidence <= 1]).not.toContain(
          false,
        );
        reached = end;
      }
    });
    await fc.assert(isSound, { numRuns: 60 });
  });
});

describe('true and false mentions', () => {
  const NAMES = ['Apple', 'Pi', 'The Others', 'Pretty Woman', 'It', 'US', 'Paris', 'Target'];

  test.each([
    ['She ate an apple while the others left.', []],
    ['He saw a pretty woman. It told us that pi is small.', []],
    ['We watched The Others, Pi and Pretty Woman.', ['The Others', 'Pi', 'Pretty Woman']],
    ['Shares of Apple rose in the US.', ['Apple', 'US']],
    ['Apple pie is sweet. Apple trees are not.', []],
    ['A photo of Paris Hilton.', []],
    ['Yesterday Paris voted.', ['Paris']],
    ['Storm Closes Paris Airports', ['Paris']],
    ['a weekend in paris', ['paris = Paris']],
  ])('in a table of any size: %s', async (text, found) => {
    expect(await (await finder(NAMES))(text)).toEqual(found);
    const large = await tableOf([...NAMES, ...CROWD]);
    expect(large.mentions(text)).toHaveLength(found.length);
  });

  test('a short list gets the benefit of the doubt', async () => {
    const find = await finder(NAMES);
    expect(await find('Target cut its prices.')).toEqual(['Target']);
    expect(await find('apple and target cut prices')).toEqual(['apple = Apple', 'target = Target']);
    expect(await (await finder(['Oslo', 'Lima']))('Visit: Oslo Lima')).toEqual(['Oslo', 'Lima']);
    expect(await find('she ate an apple')).toEqual([]);
    expect((await tableOf([...NAMES, ...CROWD])).mentions('Target practice is at noon.')).toEqual([]);
  });

  test('common nouns are found in lower case', async () => {
    const find = await finder(['olive oil', 'salt', { name: 'Banana', type: 'Fruit' }, 'Running Shoes']);
    const found = await find('Fry a banana in olive oil. Salt ruins running shoes.');
    expect(found).toEqual(['banana = Banana', 'olive oil', 'Salt = salt', 'running shoes = Running Shoes']);
  });

  test('`all` keeps a doubtful mention, with less confidence', async () => {
    const [fruit, firm] = (await tableOf(NAMES)).mentions('An apple fell on Apple.', { all: true });
    expect(fruit.confidence).toBeLessThan(0.1);
    expect(firm.confidence).toBeGreaterThan(0.8);
  });

  test('a doubtful long name gives way to a true one inside it', async () => {
    const table = await tableOf(['Paris Is Burning', 'Paris', ...CROWD]);
    expect(table.mentions('They say that Paris is burning.').map(({ entity }) => entity)).toEqual([1]);
  });
});

describe('rows that share a name', () => {
  const GEORGIAS = [
    { id: 'country', name: 'Georgia', capital: 'Tbilisi', region: 'Caucasus' },
    { id: 'state', name: 'Georgia', capital: 'Atlanta', region: 'United States' },
  ];

  test('are told apart by their other columns, mention by mention', async () => {
    const found = await (await finder(GEORGIAS))(
      'Tbilisi lies in Georgia. Far away, peaches grow in Georgia near Atlanta.',
    );
    expect(found).toEqual(['Georgia = country', 'Georgia = state']);
  });

  test('share the confidence when nothing tells', async () => {
    const table = await tableOf(GEORGIAS);
    const [first, second] = table.mentions('We like Georgia.', { all: true });
    expect(first.confidence).toBeCloseTo(second.confidence);
    expect(first.confidence + second.confidence).toBeGreaterThan(0.9);
    expect(table.mentions('We like Georgia.')).toEqual([first]);
  });

  test('go by qualifier, and else by population', async () => {
    const find = await finder([
      { name: 'Paris (Texas)', population: '25000' },
      { name: 'Paris (France)', population: '2100000' },
    ]);
    expect(await find('She lives in Paris.')).toEqual(['Paris = Paris (France)']);
    expect(await find('She lives in Paris in Texas.')).toEqual(['Paris = Paris (Texas)']);
  });

  test('in several tables are each reported', async () => {
    const table = ['a', 'b'].map((name) => newFile(`${name}.jsonl`, [{ name: 'Oslo' }]));
    const found = await (await newClient({ table })).extract('In Oslo.');
    expect(found.map((mention) => mention.table)).toEqual(['a.jsonl', 'b.jsonl']);
  });
});

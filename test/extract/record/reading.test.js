import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readClues } from '../../../src/extract/record/clues.ts';
import { readProfile } from '../../../src/extract/record/profile.ts';
import { readText } from '../../../src/extract/record/reading.ts';

const read = (record, text) => readText(text, readClues(readProfile(record)));
const wholeValues = (record, text) =>
  read({ name: 'Ada', ...record }, text)
    .findings.filter(({ clue }) => ['value', 'identifier'].includes(clue.kind))
    .map(({ start, end }) => text.slice(start, end));

test.each([
  ['John Smith', 'Smith, John'],
  ['John Smith', 'John A. Smith'],
  ['John Smith', 'John "Jack" Smith'],
  ['Smith, John', 'John Smith'],
  ['John A. Smith', 'John Smith'],
  ['John A. Smith', 'John Albert Smith'],
  ['Dr. John Smith, Jr.', 'JOHN SMITH'],
  ['Smith & Sons, Inc.', 'Smith and Sons'],
  ['Veltra S.A.', 'Veltra'],
  ['Wal-Mart', 'Walmart'],
  ['ChengXiang Zhai', 'Cheng Xiang Zhai'],
  ['Joes Pizza', "Joe's Pizza"],
  ["Joe's Pizza", 'Joes Pizza'],
  ['Mercury (planet)', 'Mercury'],
  ['José Núñez', 'Jose Nunez'],
  ['The Who', 'The Who'],
])('%s is named by %s', (name, written) => {
  const text = `We saw ${written} today.`;
  const [mention] = read({ name }, text).names;
  expect(text.slice(mention.start, mention.end)).toBe(written);
  expect(mention.quality).toBeGreaterThanOrEqual(0.8);
});

test.each([
  ['John Smith', 'John met Smith'],
  ['John Smith', 'John Brown, Mary Smith'],
  ['John Smith', 'Johnson Smith'],
  ['John Smith', 'Ask John. Smith is away'],
  ['John A. Smith', 'John B. Smith'],
  ['Ada', 'Canada and Adam'],
  ['The Who', 'who came'],
])('%s is not named by %s', (name, text) => {
  expect(read({ name }, text).names.filter(({ quality }) => quality >= 0.5)).toEqual([]);
});

test.each([
  [
    { phone: '(217) 555-0142' },
    ['217.555.0142', '+1 217 555 0142', '2175550142', '(217) 555-0142', '1-217-555-0142'],
    ['(312) 555-0142', '217-555-0143'],
  ],
  [{ phone: '+44 20 7946 0958' }, ['020 7946 0958', '+44 (0)20 7946 0958'], ['020 7946 0959']],
  [{ phone: '01 23 45 67 89' }, ['+33 1 23 45 67 89'], ['01 23 45 67 80']],
  [{ phone: '+45 32 12 34 56' }, ['32 12 34 56'], ['33 12 34 56']],
  [{ phone: '32 12 34 56' }, ['+45 32123456', '+4532123456'], ['33 12 34 56']],
  [{ born: '1971-03-04' }, ['March 4, 1971', '4th of March 1971', '04/03/1971', '3/4/1971'], ['5 March 1971']],
  [
    { site: 'https://www.veltra.example/' },
    ['veltra.example', 'www.Veltra.example/jobs', 'shop.veltra.example'],
    ['notveltra.example', 'veltra.example.org'],
  ],
  [{ site: 'https://host.example/~ada' }, ['host.example/~ada/cv.html'], ['host.example', 'host.example/~adam']],
  [{ mail: 'Ada@veltra.example' }, ['ada@veltra.example', 'ada [at] veltra [dot] example'], ['bob@veltra.example']],
  [{ model: 'NH-900X' }, ['NH900X', 'nh 900 x'], ['NH-900XL']],
  [{ staff: 61820 }, ['61,820'], ['618201']],
  [{ employer: 'National Institute of Standards and Technology' }, ['NIST'], ['nist']],
])('%j is found in every usual spelling', (record, spellings, others) => {
  for (const spelling of spellings) expect(wholeValues(record, `See ${spelling}, please.`)).toEqual([spelling]);
  for (const spelling of others) expect(wholeValues(record, `See ${spelling}, please.`)).toEqual([]);
});

test('whatever surrounds them, a name and a value are found where they stand', () => {
  const clues = readClues(
    readProfile({ name: 'Ada Quill', phone: '217 555 0142', site: 'a.example', born: '1971-03-04' }),
  );
  const noise = fc.string({ unit: 'binary', maxLength: 60 });
  fc.assert(
    fc.property(noise, noise, (before, after) => {
      const text = `${before}\nAda Quill: 217-555-0142\n${after}`;
      const { names, findings } = readText(text, clues);
      const spans = [...names, ...findings].map(({ start, end }) => text.slice(start, end));
      expect(spans).toEqual(expect.arrayContaining(['Ada Quill', '217-555-0142']));
    }),
    { seed: 1, numRuns: 200 },
  );
});

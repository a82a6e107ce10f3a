import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseForms } from '../../src/sources/forms/parse.ts';
import { scanPage } from '../../src/sources/forms/tokens.ts';
import { clusterSchemas, matchSchemas } from '../../src/sources/index.ts';
import { chanceOfSoFew, hMeasure, mine } from '../../src/sources/schemas/correlation.ts';
import { mineByVote } from '../../src/sources/schemas/ensemble.ts';
import { settled } from '../../src/sources/schemas/feedback.ts';

const schemasOf = (...forms) =>
  forms.map((form, i) => ({
    id: `s${i}`,
    attributes: (Array.isArray(form) ? form : form.split(', ')).map((label) =>
      typeof label === 'string' ? { label } : label,
    ),
  }));
const times = (count, form) => Array(count).fill(form);

/** Each group as its distinct labels. */
function matched(...forms) {
  const schemas = schemasOf(...forms);
  const labelOf = ({ schema, attribute }) => schemas.find(({ id }) => id === schema).attributes[attribute].label;
  return matchSchemas(schemas).map((group) => [...new Set(group.map(labelOf))].join(' | '));
}

const BOOKS = ['Title, Author, ISBN', 'Book title, Author, Publisher, Price', 'Author, Title, Subject'];
const CARS = ['Make, Model, Year, Price', 'Make, Model, Mileage'];

describe('clustering', () => {
  test('finds the subjects, with no count given', () => {
    expect(clusterSchemas(schemasOf(...CARS, ...BOOKS, 'Check in, Check out, Guests', []))).toEqual([
      ['s2', 's3', 's4'],
      ['s0', 's1'],
      ['s5'],
      ['s6'],
    ]);
  });

  test.each([[BOOKS], [BOOKS.slice(0, 2)], [[...BOOKS, ...BOOKS, 'Title, Last name, First name, ISBN']]])(
    'keeps one subject whole: %j',
    (forms) => {
      expect(clusterSchemas(schemasOf(...forms))).toHaveLength(1);
    },
  );

  test('choices speak for a form without labels', () => {
    const makes = [{ label: '', values: ['Audi', 'Fiat', 'Volvo'] }];
    expect(clusterSchemas(schemasOf(makes, BOOKS[0], [{ ...makes[0], label: 'Make' }]))).toEqual([
      ['s0', 's2'],
      ['s1'],
    ]);
  });
});

describe('matching', () => {
  test('a few forms are matched by labels, field names and values', () => {
    const colours = ['Red', 'Green', 'Blue'];
    expect(
      matched(
        [
          'Surname',
          'Your e-mail',
          { label: 'Shade', values: colours },
          { label: '', field: 'txtZipCode' },
          'Shoe size',
        ],
        ['Postcode', { label: 'Finish', values: colours }, 'Email address', 'Last name', 'First name'],
      ),
    ).toEqual(['Surname | Last name', 'Your e-mail | Email address', 'Shade | Finish', ' | Postcode']);
  });

  test('opposite ends stay apart', () => {
    expect(matched('Minimum price, Colour', 'Colour, Maximum price')).toEqual(['Colour']);
  });

  test('correlation finds synonyms that share no word, m:n included', () => {
    expect(matched(...times(9, 'Origin, Passengers'), ...times(6, 'Origin, Adults, Children'))).toEqual([
      'Origin',
      'Passengers | Adults | Children',
    ]);
    expect(matched(...times(7, 'Hotel, Town, County'), ...times(7, 'Hotel, Latitude, Longitude'))).toContain(
      'Town | County | Latitude | Longitude',
    );
  });

  test('labels alone find a split name among two forms', () => {
    expect(matched('Title, Author', 'Title, First name, Last name')).toEqual([
      'Title',
      'Author | First name | Last name',
    ]);
  });

  test('rare attributes that never meet are not synonyms', () => {
    expect(matched(...times(2, 'Title, Binding'), ...times(2, 'Title, Shelf'), ...times(8, 'Title'))).toEqual([
      'Title',
      'Binding',
      'Shelf',
    ]);
  });

  test('the measures', () => {
    expect([0, 2, 4].map((both) => hMeasure({ a: 4, b: 8, both }))).toEqual([1, 0.375, 0]);
    expect(chanceOfSoFew({ a: 2, b: 3, both: 0 }, 5)).toBeCloseTo(0.1);
    expect(chanceOfSoFew({ a: 2, b: 3, both: 2 }, 5)).toBeCloseTo(1);
  });

  test('the vote drops an accident that one run accepts, and keeps what is sound', () => {
    // 0 and 1 are synonyms in thirty forms. 2 misses 3 only just more than chance allows.
    const forms = Array.from({ length: 30 }, (_, i) => new Set([i % 2, ...(i < 3 ? [2] : i < 22 ? [3] : [])]));
    const any = () => true;
    expect(mine(forms, any)).toEqual([
      [[0], [1]],
      [[2], [3]],
    ]);
    expect(mineByVote(forms, any)).toEqual([[[0], [1]]]);
  });
});

describe('domain feedback', () => {
  const labelsGiven = (body, peers) => {
    const [form] = parseForms(scanPage(`<form>${body}</form>`, new URL('https://example.org')));
    return settled(form, peers).map(({ label }) => label);
  };
  const text = (...labels) => labels.map((label) => ({ label, type: 'text' }));

  test('type settles which control a label is for', () => {
    const body = `<select name=a><option>1<option>2</select> Adults<br>
      <input type=radio name=trip value=r>Round trip <input type=radio name=trip value=o>One way`;
    expect(labelsGiven(body, [])).toEqual(['a', 'Adults']);
    expect(labelsGiven(body, times(3, [{ label: 'Adults', type: 'number' }]))).toEqual(['Adults', 'trip']);
  });

  test('frequency settles whether labels are above or below', () => {
    const body = '<p>Welcome</p><input name=a><p>Title</p>';
    expect(labelsGiven(body, [])).toEqual(['Welcome']);
    expect(labelsGiven(body, times(3, text('Title')))).toEqual(['Title']);
  });

  test("correlation rules out the rival of a form's other attribute", () => {
    const body = '<label>First name <input name=a></label><p>Last name</p><p>Author</p><input name=b>';
    expect(labelsGiven(body, [])).toEqual(['First name', 'Author']);
    expect(labelsGiven(body, [...times(4, text('Author')), ...times(3, text('First name', 'Last name'))])).toEqual([
      'First name',
      'Last name',
    ]);
  });
});

describe.each([clusterSchemas, matchSchemas])('input to %o', (call) => {
  test.each([
    [undefined, /must be a list/],
    [[{ id: 'a' }], /schemas\[0\] needs/],
    [[...schemasOf('A'), ...schemasOf('B')], /repeats the id "s0"/],
    [schemasOf([{ field: 'x' }]), /attributes\[0\] needs a label/],
    [schemasOf([{ label: 'x', values: [1] }]), /values must be/],
    [schemasOf(...times(2001, 'A')), /at most 2000/],
  ])('bad input %# is named', (schemas, message) => {
    expect(() => call(schemas)).toThrow(message);
  });

  test('none gives none', () => {
    expect(call([])).toEqual([]);
  });
});

test('every schema is in one cluster, and no attribute in two groups', () => {
  const label = fc.oneof(
    fc.constantFrom('Title', 'Author', 'First name', 'Last name', 'Make', '', '__proto__'),
    fc.string(),
  );
  const attribute = fc.record(
    { label, field: label, values: fc.array(label, { maxLength: 3 }) },
    { requiredKeys: ['label'] },
  );
  const check = (forms) => {
    const schemas = schemasOf(...forms);
    expect(clusterSchemas(schemas).flat().sort()).toEqual(schemas.map(({ id }) => id).sort());
    const members = matchSchemas(schemas).flatMap((group) => group.map((member) => JSON.stringify(member)));
    expect(new Set(members).size).toBe(members.length);
  };
  fc.assert(fc.property(fc.array(fc.array(attribute, { maxLength: 6 })), check), { seed: 1, numRuns: 50 });
});

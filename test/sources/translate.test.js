import { expect, test } from 'vitest';
import { extractForms } from '../../src/sources/index.ts';
import { parseConditions } from '../../src/sources/query/conditions.ts';
import { requestFor } from '../../src/sources/query/request.ts';
import { boxesForWords, translate } from '../../src/sources/query/translate.ts';
import { attributeName } from '../../src/sources/repository/naming.ts';

const SYNONYMS = ['author = first_name + last_name', 'passengers = adults + children', 'price = cost'];
const select = (name, labels) =>
  `<select name=${name}>${labels.map((label, i) => `<option value=${i}>${label}`).join('')}</select>`;

/** What is sent to the form, and what it could not say. */
async function put(body, parts) {
  const [form] = extractForms(`<form>${body}</form>`, 'https://example.org/');
  const source = {
    id: 'shop',
    form: { ...form, attributes: form.attributes.map((own) => ({ ...own, name: attributeName(own) })) },
  };
  const conditions = parseConditions(parts, { sources: [source], synonyms: SYNONYMS });
  const { filling, unexpressed } = translate(source, SYNONYMS, conditions, boxesForWords(source.form)[0]);
  return [new URL((await requestFor(source.form, filling)).url).search.slice(1), ...unexpressed];
}

const NAMES = 'Last name <input name=l> First name <input name=f>';
const BANDS = `Price ${select('p', ['Any', 'Under $10', 'Under $20', '$20 - $50', '$50+'])}`;
const ENDS = `Price ${select('a', ['Any', '5', '10'])} to ${select('b', ['Any', '15', '25', '1,000'])}`;
const DATE = `Date ${select('m', ['Month', 'January', 'February'])}${select('y', ['Year', '2023', '2024'])}`;
const MATCH =
  'Title <input name=t> <input type=radio name=m value=or checked>Any word <input type=radio name=m value=and>All words <input type=radio name=m value=is>Exact';
const SCOPED = `<input name=q> ${select('in', ['Keyword', 'Title', 'Author'])}`;

test.each([
  [NAMES, ['author=Jane Austen'], ['l=Austen&f=Jane']],
  [NAMES, ['author=Austen, Jane'], ['l=Austen&f=Jane']],
  [NAMES, ['author=Austen'], ['l=Austen&f=']],
  ['Author <input name=a>', ['last_name=Austen', 'first_name=Jane'], ['a=Jane+Austen']],
  [NAMES, ['last name=Austen'], ['l=Austen&f=']],
  ['Passengers <input name=n>', ['adults=2', 'children=1'], ['n=3']],
  ['Cost <input name=a> to <input name=b>', ['price=$5..1,000'], ['a=5&b=1000']],
  ['Price <input name=a> to <input name=b>', ['price=7'], ['a=7&b=7']],
  ['Price <input name=a> to <input name=b>', ['price=19,99'], ['a=&b=', 'price=19,99']],
  [`Price ${select('p', ['Any', 'Under 9,99', 'Under 19,99'])}`, ['price=..19.99'], ['p=2']],
  ['Price <input name=a> to <input name=b>', ['price=1,000..5,00,000'], ['a=1000&b=500000']],
  ['Maximum price <input name=b>', ['price=5..20'], ['b=20', 'price=5..20']],
  [BANDS, ['price=..20'], ['p=2']],
  [BANDS, ['price=..15'], ['p=2', 'price=..15']],
  [BANDS, ['price=50..'], ['p=4']],
  [BANDS, ['price=15..30'], ['p=0', 'price=15..30']],
  [ENDS, ['price=10..25'], ['a=2&b=2']],
  [ENDS, ['price=7..30'], ['a=1&b=3', 'price=7..30']],
  [`Year ${select('o', ['equals', 'at least', 'at most'])}<input name=y>`, ['year=..1900'], ['o=2&y=1900']],
  [DATE, ['date=2024-02'], ['m=2&y=2']],
  [DATE, ['date=2023'], ['m=0&y=1']],
  ['Date <input type=date name=a> to <input type=date name=b>', ['date=2023..2024-02'], ['a=2023-01-01&b=2024-02-29']],
  [MATCH, ['title=Wait... what'], ['t=Wait...+what&m=and']],
  [MATCH, ['Title==Emma'], ['t=Emma&m=is']],
  [`Format ${select('f', ['Any', 'Hardback', 'Paperback books'])}`, ['format=paperback'], ['f=2']],
  [`Format ${select('f', ['Any', 'Hardback'])}`, ['format=vinyl'], ['f=0', 'format=vinyl']],
  ['<label><input type=checkbox name=u checked> Used</label>', ['used=no'], ['']],
  [SCOPED, ['author=Austen'], ['q=Austen&in=2']],
  [SCOPED, ['author=Austen', 'title=Emma'], ['q=Austen&in=2', 'title=Emma']],
  [
    '<input name=q>',
    ['sea', 'author=Austen', 'price=..20', 'story'],
    ['q=Austen+sea+story', 'author=Austen', 'price=..20'],
  ],
  ['<input name=q>', ['q=a&b'], ['q=a%26b']],
  ['Author <input name=a> Title <input name=t>', ['Emma'], ['a=Emma&t=', '"Emma"']],
])('%s takes %j', async (body, parts, expected) => {
  expect(await put(body, parts)).toEqual(expected);
});

test.each([
  [['price=20..5'], /ends before it starts/],
  [['price=..'], /is not a range/],
  [['price=..cheap'], /is not a range/],
  [['price=..19,99'], /is not a range/],
  [['price=5,50..20'], /is not a range/],
  [['price=abc'], /needs a number/],
  [['author='], /has no value/],
  [['autor=Austen'], /Did you mean "author"/],
  [['author=A', 'author=B'], /given twice/],
  [[' '], /nothing to search for/],
])('%j is refused', async (parts, message) => {
  await expect(put(`${NAMES} Price <input name=a> to <input name=b>`, parts)).rejects.toThrow(message);
});

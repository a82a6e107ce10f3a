import { memoize } from '../../model/collections.js';
import { polysemy } from '../../text/lemmas.js';
import { stem } from '../../text/stem.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { isPrompt } from '../forms/vocabulary.js';
import { fieldName } from '../html.js';

const LONGEST_LABEL = 200;
const MOST_WORDS = 12;
const MOST_VALUES = 300;

/** Words that address the reader or name a widget, and say nothing of the attribute. */
const INSTRUCTIONS =
  /^(please|select|choose|enter|specify|search|find|optional|required|e|g|eg|ex|txt|str|sel|ddl|cbo|chk|ctl|fld|input|field)$/;
/** Function words that tell two ends apart. */
const DIRECTIONS = /^(from|to|in|out|up|off)$/;

/** Programmers' abbreviations, and other words for the same thing that WordNet does not put first. */
const SPELLINGS: readonly [RegExp, string][] = [
  [/\be mail\b/g, 'email'],
  [/\bkey word/g, 'keyword'],
  [/\b(surname|family name|lname)\b/g, 'last name'],
  [/\b(forename|given name|fname)\b/g, 'first name'],
  [/\b(post(al)? ?code|zip code|zipcode)\b/g, 'zip'],
  [/\b(tel|telephone)\b/g, 'phone'],
  [/\b(pw|pwd|passwd)\b/g, 'password'],
  [/\b(re ?(type|enter)|repeat|verify|again)\b/g, 'confirm'],
  [/\b(num|nr|no of)\b/g, 'number'],
  [/\b(yy|yyyy|yr)\b/g, 'year'],
  [/\b(mm|mon)\b/g, 'month'],
  [/\bdd\b/g, 'day'],
  [/\b(min|max)imum\b/g, '$1'],
];

const isWord = (text: string): boolean =>
  DIRECTIONS.test(text) || text.startsWith('keyword') || (text.length >= 3 && polysemy(text) > 0);

/** `firstname` as two words, where the whole is no word and both halves are. */
const unglued: (term: string) => string[] = memoize((term) => {
  if (term.length < 6 || term.length > 24 || isWord(term)) return [term];
  const cuts = Array.from({ length: term.length - 4 }, (_, i) => i + 3);
  const even = cuts.sort((a, b) => Math.abs(a - term.length / 2) - Math.abs(b - term.length / 2));
  const cut = even.find((at) => isWord(term.slice(0, at)) && isWord(term.slice(at)));
  return cut ? [term.slice(0, cut), term.slice(cut)] : [term];
});

function telling(text: string): string[] {
  const spelled = SPELLINGS.reduce((all, [pattern, plain]) => all.replace(pattern, plain), terms(text).join(' '));
  const words = spelled.split(' ').flatMap(unglued);
  const kept = words.filter(
    (word) => word !== '' && !INSTRUCTIONS.test(word) && (!isStopword(word) || DIRECTIONS.test(word)),
  );
  return [...new Set(kept)].slice(0, MOST_WORDS);
}

/** The words of a label that say what the attribute is. Brackets hold help, unless there is nothing else. */
export function labelWords(label: string): string[] {
  const text = label.slice(0, LONGEST_LABEL);
  const outside = telling(text.replace(/[([][^()[\]]*[)\]]/g, ' '));
  return outside.length > 0 ? outside : telling(text);
}

export function fieldWords(field = ''): string[] {
  return telling(fieldName(field));
}

/** A label's stems, in a form that is the same for labels that say the same. */
export const labelKey: (label: string) => string = memoize((label) => labelWords(label).map(stem).sort().join(' '));

/** The distinct real choices, spelled plainly. */
export function plainValues(values?: readonly string[]): string[] {
  const real = (values ?? []).slice(0, MOST_VALUES).filter((value) => !isPrompt(value));
  return [
    ...new Set(
      real.map((value) =>
        terms(value.slice(0, LONGEST_LABEL))
          .join(' ')
          .replace(/^0(?=\d)/, ''),
      ),
    ),
  ];
}

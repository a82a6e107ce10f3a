import { memoize } from '../../model/collections.js';
import type { Entity } from '../../model/table.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { textOf } from '../source/cells.js';
import { ordinariness } from '../words.js';

const UNIT = '[kmgt]b|[kmg]?hz|[cm]?m|m?l|k?g|k?w|mp|mah|rpm|ft|oz|lbs?|qt';
/** A number with its unit, or an ordinal: it says what a product is like, and not which one it is. */
const MEASURE = new RegExp(`^\\d+(?:x\\d+)?(?:${UNIT}|[pivxdk]|in|st|nd|rd|th|[a-z]{4,})$|^\\d+x\\d+$|^\\d+in\\d$`);
const UNIT_WORD = new RegExp(`^(?:${UNIT}|inch|megapixels?|watts?)$`);
const SHORTEST_CODE = 3;
const SHORTEST_NUMBER = 5;
const SHORTEST_STEM = 4;
const LONGEST_CODE = 40;

const joined = (text: string): string => terms(text).join('');

export const isUnit = (term: string): boolean => UNIT_WORD.test(term);

/** Whether letters and digits, with their punctuation taken out, could be a model code. */
export function isCode(joined: string): boolean {
  if (joined.length < SHORTEST_CODE || joined.length > LONGEST_CODE || !/\d/.test(joined)) return false;
  return /[a-z]/.test(joined) ? !MEASURE.test(joined) : joined.length >= SHORTEST_NUMBER;
}

/** Whether letters alone, written in capitals, could be one. */
export function isLetterCode(written: string): boolean {
  return /^[A-Z][A-Z/-]{4,20}$/.test(written) && ordinariness(joined(written)) === 0;
}

/** A code without the letters that end it, which shops add and drop for a colour or a region. */
export function codeStem(code: string): string {
  let end = code.length;
  while (end > 0 && code[end - 1]! > '9') end--;
  return end >= SHORTEST_STEM ? code.slice(0, end) : code;
}

/** The model codes in a name. A short word in capitals belongs to the number after it, as in "MX 5500". */
export function codesIn(name: string): string[] {
  const chunks = name.split(' ');
  return chunks.flatMap((chunk, i) => {
    if (!/\d/.test(chunk)) return [];
    const own = joined(chunk);
    const follows = i > 1 && /^[A-Z]{1,4}$/.test(chunks[i - 1]!) && /^[A-Z]?\d{2,}[A-Z]?$/.test(chunk);
    // A long number is a code without its prefix, too.
    const number = /^[a-z]{1,3}(\d{5,})$/.exec(own)?.[1] ?? '';
    return [own, follows && !MEASURE.test(own) ? joined(chunks[i - 1]!) + own : '', number].filter(isCode);
  });
}

/** In a name that is all capitals, they mark nothing. */
function letterCodesIn(name: string): string[] {
  return /[a-z]/.test(name) ? name.split(' ').slice(1).filter(isLetterCode).map(joined) : [];
}

const headingRole: (heading: string) => 'code' | 'brand' | 'price' | '' = memoize((heading) => {
  const key = joined(heading);
  if (/^(model|part|item)(no|number|code)$|^(model|mpn|sku|upc|ean|gtin|asin)$/.test(key)) return 'code';
  if (/^(brand|manufacturer|make)$/.test(key)) return 'brand';
  return /^(price|msrp)/.test(key) ? 'price' : '';
});

export function hasProductColumns(row: Entity['row']): boolean {
  for (const heading in row) if (headingRole(heading) !== '') return true;
  return false;
}

/** What a product can be recognised by. */
export interface ProductName {
  brand: string;
  /** The words of its name and brand, without function words. */
  words: Set<string>;
  codes: string[];
}

export function parseProduct(name: string, row: Entity['row']): ProductName {
  const cells = (role: string): string[] =>
    Object.keys(row).flatMap((heading) =>
      headingRole(heading) === role ? textOf(row[heading]).slice(0, LONGEST_CODE) : [],
    );
  const words = [...cells('brand'), name].flatMap(terms).filter((term) => !isStopword(term));
  const codes = [...codesIn(name), ...letterCodesIn(name), ...cells('code').map(joined).filter(isCode)];
  return { brand: words[0] ?? '', words: new Set(words), codes: [...new Set(codes)] };
}

// Phone numbers, addresses, dates and codes are compared by keys, which every usual spelling of a value shares.
import type { Span } from '../../text/sentences.js';
import { type Token, terms } from '../../text/tokens.js';
import { urlKey } from '../../text/url-key.js';
import { findEmails } from '../values/addresses.js';
import { findDates } from '../values/dates.js';
import type { Clues } from './clues.js';
import type { Attribute } from './profile.js';
import type { ValueKind } from './value-kinds.js';

interface Spelling extends Span {
  key: string;
}

type Wanted = Pick<Clues, 'kinds' | 'byKey' | 'endings'>;

const MOST_PARTS = 8;
const LONGEST_ENDING = 4;
/** No country code starts another, so the first digits give its length (ITU-T E.164). */
const COUNTRY_CODE = /^(?:[17]|2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58]|\d{3})/;
/** A web address, with or without its scheme. */
const ADDRESS = /(?<![\w.-])(?:[a-z\d-]{1,63}\.){1,6}[a-z]{2,24}(?:\/[^\s"<>()]{0,200})?/gi;

/** The national number, so that a record's phone is found without knowing its country. */
function phoneKey(digits: string, hasPlus: boolean): string {
  const isInternational = hasPlus || /^00|^1\d{10}$/.test(digits);
  const national = isInternational ? digits.replace(/^00/, '').replace(COUNTRY_CODE, '') : digits;
  return `phone:${national.replace(/^0/, '')}`;
}

/** 3/4/2020 has two readings. */
function dateSpellings(text: string): Spelling[] {
  const dates = findDates(text, 'US');
  const isUnsure = ({ confidence }: { confidence: number }): boolean => confidence < 0.9;
  const others = dates.some(isUnsure) ? findDates(text, 'GB').filter(isUnsure) : [];
  return [...dates, ...others].map(({ start, end, value }) => ({ start, end, key: `date:${value}` }));
}

const addressKey = (address: string): string =>
  urlKey(/^https?:/i.test(address) ? address : `http://${address}`).toLowerCase();

/** A URL's own key, and those of the folders and domains above it: `a.example.org/b` lies under `example.org`. */
export function urlKeys(url: string): string[] {
  const whole = addressKey(url);
  const [host = '', ...folders] = whole.split('?', 1)[0]!.split('/', MOST_PARTS);
  const labels = host.split('.').slice(-MOST_PARTS);
  const domains = labels.slice(0, -1).map((_, i) => labels.slice(i).join('.'));
  const paths = folders.map((_, i) => [host, ...folders.slice(0, i + 1)].join('/'));
  return [...new Set([whole, ...paths, ...domains])].map((key) => `url:${key}`);
}

/** The keys under which pages may hold a value. */
export function exactKeys({ text, kind }: Attribute): string[] {
  if (kind === 'url') return [`url:${addressKey(text)}`];
  if (kind === 'email') return [`email:${text.toLowerCase()}`];
  if (kind === 'date') return dateSpellings(text).map(({ key }) => key);
  if (kind === 'phone') return [phoneKey(text.replace(/[a-z].*|\D/gi, ''), /^\(?\+/.test(text))];
  return [`code:${terms(text).join('')}`];
}

function addressSpellings(text: string): Spelling[] {
  return [...text.matchAll(ADDRESS)].flatMap(({ 0: written, index }) => {
    const address = written.replace(/[.,;:!?']$/, '');
    return urlKeys(address).map((key) => ({ start: index, end: index + address.length, key }));
  });
}

/** The last few characters of codes and phone numbers, which rule out nearly every number on a page at one look. */
export function endingsOf(keys: Iterable<string>): Set<string> {
  const runs = [...keys].filter((key) => /^(code|phone):/.test(key));
  return new Set(runs.flatMap((key) => Array.from({ length: LONGEST_ENDING }, (_, i) => key.slice(-1 - i))));
}

/** The longest wanted run of tokens that ends at `last`, run together: `(217) 555-0142`, `NH-900 X`, `61,820`. */
function runEndingAt(text: string, tokens: readonly Token[], last: number, wanted: Wanted): Spelling | undefined {
  let found: Spelling | undefined;
  let joined = '';
  for (let first = last; first >= 0 && first > last - MOST_PARTS && joined.length < 40; first--) {
    const { term, start, end } = tokens[first]!;
    if (first < last && !/^[^\n]{0,3}$/.test(text.slice(end, tokens[first + 1]!.start))) break;
    joined = term + joined;
    if (!wanted.endings.has(joined.slice(-LONGEST_ENDING))) break;
    const hasPlus = text[start - 1] === '+';
    const key = [`code:${joined}`, ...(/^\d{7,17}$/.test(joined) ? [phoneKey(joined, hasPlus)] : [])].find((other) =>
      wanted.byKey.has(other),
    );
    const hasMark = hasPlus || (text[start - 1] === '(' && text[end] === ')' && first < last);
    if (key) found = { start: hasMark ? start - 1 : start, end: tokens[last]!.end, key };
  }
  return found;
}

function runSpellings(text: string, tokens: readonly Token[], wanted: Wanted): Spelling[] {
  const found: Spelling[] = [];
  for (let i = 0, lastDigits = -Infinity; i < tokens.length; i++) {
    if (/\d/.test(tokens[i]!.term)) lastDigits = i;
    const run = i - lastDigits <= 2 && runEndingAt(text, tokens, i, wanted);
    if (run) found.push(run);
  }
  return found;
}

/** The wanted values in a text. Only the kinds of value that the record has are looked for. */
export function findSpellings(text: string, tokens: readonly Token[], wanted: Wanted): Spelling[] {
  const has = (kind: ValueKind): boolean => wanted.kinds.has(kind);
  return [
    ...(has('date') ? dateSpellings(text) : []),
    ...(has('url') ? addressSpellings(text) : []),
    ...(has('email') ? findEmails(text).map(({ start, end, value }) => ({ start, end, key: `email:${value}` })) : []),
    ...(wanted.endings.size > 0 ? runSpellings(text, tokens, wanted) : []),
  ].filter(({ key }) => wanted.byKey.has(key));
}

// Phone numbers, addresses, dates and codes are compared by keys, which every usual spelling of a value shares.
import type { Span } from '../../text/sentences.js';
import { type Token, terms } from '../../text/tokens.js';
import { urlKey } from '../../text/url-key.js';
import { findDates } from '../values/dates.js';
import type { Attribute } from './profile.js';
import type { ValueKind } from './value-kinds.js';

export interface Spelling extends Span {
  key: string;
}

const MOST_PARTS = 8;
/** Enough digits to tell numbers apart, and too few to reach a country code or a trunk prefix. */
const PHONE_DIGITS = 9;
const ADDRESS = /(?<![\w.@-])(?:[\w.+-]{1,64}@)?(?:[a-z\d-]{1,63}\.){1,6}[a-z]{2,24}(?:\/[^\s"<>()]{0,200})?/gi;

const phoneKey = (digits: string): string => `phone:${digits.replace(/^0+/, '').slice(-PHONE_DIGITS)}`;

/** 3/4/2020 has two readings. */
function dateSpellings(text: string): Spelling[] {
  const dates = findDates(text, 'US');
  const both = dates.some(({ confidence }) => confidence < 0.9) ? [...dates, ...findDates(text, 'GB')] : dates;
  return both.map(({ start, end, value }) => ({ start, end, key: `date:${value}` }));
}

const addressKey = (address: string): string =>
  urlKey(/^https?:/i.test(address) ? address : `http://${address}`).toLowerCase();

/** A URL's own key, and those of the folders and domains above it: `a.example.org/b` lies under `example.org`. */
export function urlKeys(url: string): string[] {
  const whole = addressKey(url);
  const [host = '', ...folders] = whole.split('?', 1)[0]!.split('/', MOST_PARTS);
  const labels = host.split('.');
  const domains = labels.slice(0, -1).map((_, i) => labels.slice(i).join('.'));
  const paths = folders.map((_, i) => [host, ...folders.slice(0, i + 1)].join('/'));
  return [...new Set([whole, ...paths, ...domains])].map((key) => `url:${key}`);
}

/** The keys under which pages may hold a value. */
export function exactKeys({ text, kind }: Attribute): string[] {
  if (kind === 'url') return [`url:${addressKey(text)}`];
  if (kind === 'email') return [`email:${text.toLowerCase()}`];
  if (kind === 'date') return dateSpellings(text).map(({ key }) => key);
  if (kind !== 'phone') return [`code:${terms(text).join('')}`];
  const groups = text.replace(/\(0\)| ?(ext\.?|x) ?\d+$/gi, '').match(/\d+/g) ?? [];
  // Where national numbers are short, the last digits would take in the country code.
  return [groups, ...(text.startsWith('+') && groups.length > 1 ? [groups.slice(1)] : [])].map((parts) =>
    phoneKey(parts.join('')),
  );
}

function addressSpellings(text: string): Spelling[] {
  return [...text.matchAll(ADDRESS)].flatMap(({ 0: written, index }) => {
    const address = written.replace(/[.,;:!?']$/, '');
    const keys = /^[^/]*@/.test(address)
      ? [`email:${address.toLowerCase()}`, ...urlKeys(address.split('@')[1]!)]
      : urlKeys(address);
    return keys.map((key) => ({ start: index, end: index + address.length, key }));
  });
}

/** Every short run of tokens with a digit in it, run together: `(217) 398-8400`, `WH-1000 XM4`, `61,820`. */
function* runSpellings(
  text: string,
  tokens: readonly Token[],
  isWanted: (key: string) => boolean,
): Generator<Spelling> {
  let sinceDigit = MOST_PARTS;
  for (const [last, { term, end }] of tokens.entries()) {
    sinceDigit = /\d/.test(term) ? 0 : sinceDigit + 1;
    let joined = '';
    for (let first = last; sinceDigit < 3 && first >= 0 && first > last - MOST_PARTS && joined.length < 40; first--) {
      const { start } = tokens[first]!;
      if (first < last && !/^[^\n]{0,3}$/.test(text.slice(tokens[first]!.end, tokens[first + 1]!.start))) break;
      joined = tokens[first]!.term + joined;
      const key = [`code:${joined}`, ...(/^\d{7,}$/.test(joined) ? [phoneKey(joined)] : [])].find(isWanted);
      if (key === undefined) continue;
      yield { start: text[start - 1] === '(' && first < last ? start - 1 : start, end, key };
      break;
    }
  }
}

/** The wanted values in a text. Only the kinds of value that the record has are looked for. */
export function findSpellings(
  text: string,
  tokens: readonly Token[],
  kinds: ReadonlySet<ValueKind>,
  isWanted: (key: string) => boolean,
): Spelling[] {
  const has = (...some: ValueKind[]): boolean => some.some((kind) => kinds.has(kind));
  return [
    ...(has('date') ? dateSpellings(text) : []),
    ...(has('url', 'email') ? addressSpellings(text) : []),
    ...(has('phone', 'code', 'id', 'number') ? runSpellings(text, tokens, isWanted) : []),
  ].filter(({ key }) => isWanted(key));
}

import { memoize } from '../../model/collections.js';
import { backgroundIdf } from '../../text/background.js';
import { stem } from '../../text/stem.js';
import { isStopword } from '../../text/stopwords.js';
import { type Token, terms } from '../../text/tokens.js';

/** The parts of an address that are as often abbreviated as not. */
const ABBREVIATIONS: ReadonlyMap<string, string> = new Map([
  ['st', 'street'],
  ['ave', 'avenue'],
  ['rd', 'road'],
  ['blvd', 'boulevard'],
  ['hwy', 'highway'],
  ['mt', 'mount'],
  ['ft', 'fort'],
  ['univ', 'university'],
  ['dept', 'department'],
]);
/** The word that says what sort of place a name is of, and so is shared with every rival: "Rice University". */
const SORT = /\b(?:University|College|Institute|Academy|School|Hospital|County)\b/;
/** The built-in text is too small to tell rare words from rarer ones. */
const RAREST = 11;

/** Neither a function word nor an initial. */
export const isContent = (term: string): boolean =>
  !isStopword(term) && !(term.length === 1 && term >= 'a' && term <= 'z');

/** The form in which a record's words and a page's are compared. */
export const wordKey = (term: string): string => stem((term.length <= 4 && ABBREVIATIONS.get(term)) || term);

/** A content word's key, or ''. One look-up a word, since every word of every page comes through here. */
export const contentKey: (term: string) => string = memoize((term) => (isContent(term) ? wordKey(term) : ''));

export const wordKeys = (text: string): string[] => terms(text).filter(isContent).map(wordKey);

/** The `University` of a short value such as `Rice University`; nothing for any other value. */
export function sortWord(text: string): string | undefined {
  const words = wordKeys(text).length;
  return words >= 2 && words <= 5 ? SORT.exec(text)?.[0] : undefined;
}

/** What `economist`, `economics` and `economía` share, though their stems differ. */
export const rootOf = (key: string): string => key.slice(0, 4);

/** A word's rarity in nats. English prose overrates the shortest: small numbers, other languages' articles, single ideographs. */
export function wordWeight(key: string): number {
  const isSlight = key.length <= 2 && !/[a-z]\d|\d[a-z]/.test(key);
  return Math.min(backgroundIdf(key), isSlight ? 2 * key.length : RAREST);
}

/** Whether two content words stand together, with at most a few function words or an initial between them. */
export function areAdjacent(text: string, before: Token, after: Token): boolean {
  return after.start - before.end <= 8 && !text.slice(before.end, after.start).includes('\n');
}

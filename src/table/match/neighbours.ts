// What the words around a match say about its capitals, and about where its name ends.
import { caseCounts } from '../../text/background.js';
import { lemmas } from '../../text/lemmas.js';
import { isStopword } from '../../text/stopwords.js';
import { isLegalSuffix } from '../names/companies.js';
import { isGivenName } from '../names/given-names.js';
import { isLabel, isRole, ordinariness } from '../words.js';
import type { ScannedText } from './scanned.js';

const TITLE_REACH = 6;

/** Whether the rest of the sentence has capitals too, as a headline does. */
export function isInTitleCase(text: ScannedText, first: number, last: number): boolean {
  let ordinaryCapitals = 0;
  let capitals = 0;
  const fits = (token: number): boolean => {
    const term = text.termAt(token);
    if (!text.hasCapital(token)) return text.caseAt(token) === 'none' || isStopword(term);
    capitals++;
    if (ordinariness(term) > 0.5) ordinaryCapitals++;
    return true;
  };
  for (let token = first; token > first - TITLE_REACH && !text.expectsCapital(token); token--) {
    if (!fits(token - 1)) return false;
  }
  for (let token = last + 1; token <= last + TITLE_REACH && !text.expectsCapital(token); token++) {
    if (!fits(token)) return false;
  }
  return capitals >= 2 && ordinaryCapitals >= 1;
}

/** 1 for a neighbour that reads as a name, and less for an ordinary word that only has a capital. */
function nameLikeness(text: ScannedText, token: number, capitalTells: boolean): number {
  const term = text.termAt(token);
  if (text.isDottedLetter(token)) return 1;
  if (isStopword(term) || isLegalSuffix(term) || isRole(term)) return 0;
  if (isGivenName(term)) return 1;
  if (ordinariness(term) > 0.5) return capitalTells ? 0.65 : 0;
  if (isLabel(term) || text.caseAt(token) === 'upper') return 0.25;
  if (!text.expectsCapital(token) || caseCounts(term).capital > 0) return 1;
  // An unknown word that opens a sentence may be an ordinary one of another language.
  return /^[a-z]{4}/.test(term) ? 0.75 : 0;
}

function isJoined(text: ScannedText, token: number, byHyphen: boolean): boolean {
  const gap = text.gapBefore(token);
  return (
    gap === ' ' || gap === '\u00a0' || (byHyphen && gap === '-') || (gap === '. ' && text.lengthAt(token - 1) === 1)
  );
}

/** How surely a capitalised word before the match makes it part of a longer name, as in "Vernon Jordan". */
export function nameBefore(text: ScannedText, first: number, last: number, isPerson: boolean): number {
  if (!text.hasCapital(first - 1) || !isJoined(text, first, isPerson)) return 0;
  return nameLikeness(text, first - 1, !text.expectsCapital(first - 1) && !isInTitleCase(text, first, last));
}

/** The same for a word after it, as in "Paris Hilton". */
export function nameAfter(text: ScannedText, first: number, last: number, isPerson: boolean): number {
  if (!text.hasCapital(last + 1) || !isJoined(text, last + 1, isPerson)) return 0;
  return nameLikeness(text, last + 1, !isInTitleCase(text, first, last));
}

/** Whether a token is a letter that continues an abbreviation, as the "S" of "U.S." does. */
export function continuesLetters(text: ScannedText, token: number): boolean {
  const areLetters = token > 0 && token < text.count && text.lengthAt(token) === 1 && text.lengthAt(token - 1) === 1;
  return areLetters && /^[.&]$/.test(text.gapBefore(token));
}

const DETERMINERS = /^(?:an?|my|your|his|her|our|their|some|any|every|each|no|the)$/;

/** The word that leads into the match, if it is one that common nouns take. */
export function determinerBefore(text: ScannedText, first: number): string | undefined {
  if (first === 0 || text.lengthAt(first - 1) > 5 || text.punctuationBefore(first) !== 0) return undefined;
  const term = text.termAt(first - 1);
  return DETERMINERS.test(term) ? term : undefined;
}

/** Whether a token and the lower-case word after it are one noun in WordNet. */
export function startsCompound(text: ScannedText, token: number): boolean {
  if (!text.has(token + 1) || text.gapBefore(token + 1) !== ' ' || text.hasCapital(token + 1)) return false;
  return lemmas(text.termsOf(token, token + 1).join(' '), 'noun').length > 0;
}

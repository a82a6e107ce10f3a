// How words are written: their case, and what stands between them. Names and texts are read by the same rules.
import { memoize } from '../model/collections.js';
import { sentences } from '../text/sentences.js';
import { COMMA, DIVIDER, STOP } from './trie/traits.js';

/** No match crosses one of these. */
export const LINE_BREAK = 1 << 15;

export type Case = 'lower' | 'capital' | 'upper' | 'none';

/** A word with a capital anywhere, as "iPhone" has, is `capital`. Numbers and most scripts have `none`. */
export function caseOf(text: string, start: number, end: number): Case {
  let capitals = 0;
  let lower = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= 128) {
      const letter = text[at]!;
      if (letter !== letter.toLowerCase()) capitals++;
      else if (letter !== letter.toUpperCase()) lower++;
    } else if (code >= 97) lower++;
    else if (code >= 65) capitals++;
  }
  if (capitals === 0) return lower === 0 ? 'none' : 'lower';
  return lower === 0 && capitals > 1 ? 'upper' : 'capital';
}

/** Whether a full stop after this word ends a sentence, as it does not after an initial or "St". */
const closesSentence: (word: string) => boolean = memoize(
  (word) => sentences(`${word.charAt(0).toUpperCase()}${word.slice(1).toLowerCase()}. A`).length > 1,
);

const punctuationOf: (gap: string) => number = memoize(
  (gap) =>
    (/[\n\r\t\f\u2028\u2029]/.test(gap) ? LINE_BREAK : 0) |
    (/[,，、]/.test(gap) ? COMMA : 0) |
    (/[!?…。！？]|\.\.|\.[^.\s]{0,3}\s/.test(gap) ? STOP : 0) |
    (/[;:|/\\()[\]{}<>&+=*•—；：（）]|\s[-–·]|[-–·]\s|--/.test(gap) ? DIVIDER : 0),
  1000,
);

/** Words further apart than this are not one name. */
const WIDEST_GAP = 16;

/** The punctuation between the word from `start` to `end` and the one at `next`. */
export function punctuationBetween(text: string, start: number, end: number, next: number): number {
  if (next === end || (next === end + 1 && text.charCodeAt(end) === 32)) return 0;
  if (next - end > WIDEST_GAP) return LINE_BREAK;
  const gap = text.slice(end, next);
  const isAbbreviation =
    gap[0] === '.' && gap[1] !== '.' && end - start <= 4 && !closesSentence(text.slice(start, end));
  return punctuationOf(isAbbreviation ? gap.slice(1) : gap);
}

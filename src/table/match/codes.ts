import { terms } from '../../text/tokens.js';
import { codeStem, isCode, isLetterCode } from '../names/products.js';
import type { ScannedText } from './scanned.js';

const MOST_CODE_TOKENS = 5;

/** Tokens that could be a model code, however they are punctuated: "DSC-W150", "DSCW150", "DSC W150". */
export interface WrittenCode {
  first: number;
  last: number;
  code: string;
  stem: string;
  /** Whether it is all of the characters between two spaces. */
  whole: boolean;
}

const isGlued = (text: ScannedText, token: number): boolean =>
  token > 0 && token < text.count && /^[-‑–/._]$/.test(text.gapBefore(token));

const continuesCode = (text: ScannedText, token: number): boolean =>
  isGlued(text, token) || (text.has(token) && text.gapBefore(token) === ' ');

function hasDigit({ text, starts, ends }: ScannedText, token: number): boolean {
  for (let at = starts[token]!; at < ends[token]!; at++) if (text.charCodeAt(at) <= 57) return true;
  return false;
}

/** Capitals that stand between two spaces: "LCS-CSL". */
function letterCodeAt(text: ScannedText, first: number): WrittenCode[] {
  if (text.caseAt(first) !== 'upper' || isGlued(text, first)) return [];
  let last = first;
  while (last < first + MOST_CODE_TOKENS && isGlued(text, last + 1)) last++;
  const written = text.text.slice(text.starts[first], text.ends[last]);
  const code = terms(written).join('');
  return isLetterCode(written) ? [{ first, last, code, stem: code, whole: true }] : [];
}

/** The possible codes that start at a token, shortest first. */
export function codesAt(text: ScannedText, first: number): WrittenCode[] {
  const codes = letterCodeAt(text, first);
  if (!hasDigit(text, first) && !hasDigit(text, first + 1) && !hasDigit(text, first + 2)) return codes;
  let code = '';
  let spaced = false;
  for (let last = first; last < first + MOST_CODE_TOKENS && (last === first || continuesCode(text, last)); last++) {
    const afterSpace = last > first && !isGlued(text, last);
    // After a space, a word is no longer part of the code, unless it is short or in capitals.
    if (afterSpace && text.lengthAt(last) > 2 && !hasDigit(text, last) && text.caseAt(last) !== 'upper') break;
    spaced ||= afterSpace;
    code += text.termAt(last);
    const whole = !spaced && !isGlued(text, first) && !isGlued(text, last + 1);
    if (isCode(code)) codes.push({ first, last, code, stem: codeStem(code), whole });
  }
  return codes;
}

/** What speaks for and against a run of words naming one product. Each is from 0 to 1. */
export interface ProductSigns {
  /** How well the best code around matches one of the row's, times how unlikely that is by chance. */
  code: number;
  /** How identifying the run's words are, apart from the brand and the codes. */
  words: number;
  /** The share of the row's name that the surrounding words hold, rare words counting most. */
  cover: number;
  /** How many of its words they hold, up to a dozen. */
  shared: number;
  brand: number;
  /** The words around give a model code, and the row has nothing like it. */
  otherCode: number;
  /** The run itself goes on with a number that the row lacks. */
  otherModel: number;
  /** It follows "for" or "compatible with", as the product that an accessory fits does. */
  accessory: number;
}

/** The log-odds that the words name the product. */
export function productOdds({
  code,
  words,
  cover,
  shared,
  brand,
  otherCode,
  otherModel,
  accessory,
}: ProductSigns): number {
  const identity = Math.max(5.5 * code, 3.8 * words) + 3 * cover * cover + 2.4 * shared;
  return identity + 1.6 * brand - 4.1 - 3 * otherCode - 6 * otherModel - accessory;
}

/** How unlikely a text is to have a code by chance: "D90" and "25334" are weak, and "DSCW150" is strong. */
export function codeStrength(code: string): number {
  const isMixed = /[a-z]/.test(code) && /\d/.test(code);
  return Math.min(1, isMixed ? 0.25 + code.length / 8 : code.length / 9);
}

/** From 1 for the same code, down to about a half for one with the same stem and another ending. */
export function codeLikeness(written: string, own: string, stem: string): number {
  if (written === own) return 1;
  let shared = stem.length;
  while (shared < own.length && written[shared] === own[shared]) shared++;
  const isPrefix = shared === Math.min(written.length, own.length);
  return (
    (isPrefix ? 0.9 : 0.65) + (0.08 * (shared - stem.length)) / (Math.max(written.length, own.length) - stem.length)
  );
}

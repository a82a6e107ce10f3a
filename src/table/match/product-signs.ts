import { max, sum } from '../../model/collections.js';
import { codeStem, isUnit, type ProductName } from '../names/products.js';
import { ordinariness } from '../words.js';
import { LINE_BREAK } from '../writing.js';
import type { WrittenCode } from './codes.js';
import { codeLikeness, codeStrength, type ProductSigns } from './product-odds.js';
import type { ScannedText } from './scanned.js';

/** Tokens on each side of a run, within its line, that may support it. */
export const REACH = 14;

const BRINGS_IN_ANOTHER =
  /^(and|or|nor|not|but|vs|versus|than|unlike|like|against|over|while|beats?|is|was|has|the|an?|my)$/;

export interface Product extends ProductName {
  /** By the number of each word in the lexicon, how rare it is among products. */
  weights: Map<number, number>;
}

/** A text with the codes that start at each of its tokens. */
export interface Reading {
  text: ScannedText;
  codes: Map<number, WrittenCode[]>;
}

/** How like a written code is to the product's own of that stem. */
export function likeness({ codes }: Product, { code, stem }: WrittenCode): number {
  return max(codes.map((own) => (codeStem(own) === stem ? codeLikeness(code, own, stem) : 0)));
}

function surroundings(text: ScannedText, first: number, last: number): number[] {
  let [from, to] = [first, last];
  while (first - from < REACH && !(text.punctuationBefore(from) & LINE_BREAK)) from--;
  while (to - last < REACH && !(text.punctuationBefore(to + 1) & LINE_BREAK)) to++;
  return Array.from({ length: to - from + 1 }, (_, i) => from + i);
}

/** "XTi" says much, "Rebel" a little and "Camera" nothing. The brand is weighed apart. */
function identityOfWords(text: ScannedText, product: Product, first: number, last: number): number {
  const terms = new Set(text.termsOf(first, last));
  const own = [...terms].filter((term) => term !== product.brand && product.words.has(term));
  return Math.min(1, sum(own.map((term) => (ordinariness(term) < 0.3 && /^\D{3}/.test(term) ? 0.85 : 0.12))));
}

/** Of "W150" and "W150B" in one title, the longer says which product it is. */
function mostSpecific(codes: readonly WrittenCode[]): WrittenCode[] {
  const extend = (longer: WrittenCode, { code }: WrittenCode): boolean =>
    longer.code !== code && longer.code.startsWith(code);
  return codes.filter((code) => !codes.some((other) => other.whole && other.stem === code.stem && extend(other, code)));
}

/** Whether a run stops at a number that is not the product's: "iPhone" before the "14" of another. */
function leadsToOtherModel(text: ScannedText, last: number): boolean {
  const next = text.termAt(last + 1);
  return /^\d{1,4}$/.test(next) && text.gapBefore(last + 1) === ' ' && !isUnit(text.termAt(last + 2));
}

/** Whether a clause ends, or another thing is brought in, between two tokens: "the XTi and the D40". */
function areApart(text: ScannedText, a: number, b: number): boolean {
  for (let token = Math.min(a, b) + 1; token <= Math.max(a, b); token++) {
    if (text.opensSentence(token) || BRINGS_IN_ANOTHER.test(text.termAt(token))) return true;
  }
  return false;
}

export function productSigns({ text, codes }: Reading, product: Product, first: number, last: number): ProductSigns {
  const around = surroundings(text, first, last);
  const written = around.flatMap((token) => codes.get(token) ?? []);
  const own = written.filter((code) => likeness(product, code) > 0);
  const stemsInRun = own.filter((code) => code.first <= last && code.last >= first).map(({ stem }) => stem);
  const strengths = mostSpecific(own.filter(({ stem }) => stemsInRun.includes(stem))).map(
    (code) => likeness(product, code) * codeStrength(code.code) * (code.whole ? 1 : 0.95),
  );
  const present = new Set(around.map((token) => text.words[token]!));
  const found = [...product.weights].filter(([word]) => present.has(word)).map(([, weight]) => weight);
  const words = identityOfWords(text, product, first, last);
  const isSureByWords = words > 0.8 && text.termsOf(first, last).includes(product.brand);
  const isForeign = (code: WrittenCode): boolean =>
    code.whole &&
    !product.weights.has(text.words[code.first]!) &&
    !(isSureByWords && areApart(text, first, code.first));
  return {
    code: max(strengths),
    words,
    cover: sum(found) / (sum(product.weights.values()) || 1),
    shared: Math.min(1, found.length / 12),
    brand: Number(around.some((token) => text.termAt(token) === product.brand)),
    otherCode: Number(own.length === 0 && written.some(isForeign)),
    otherModel: Number(stemsInRun.length === 0 && leadsToOtherModel(text, last)),
    accessory: Number(around.some((token) => token < first && /^(for|compatible|fits)$/.test(text.termAt(token)))),
  };
}

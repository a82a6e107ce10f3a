import { groupBy } from '../../model/collections.js';
import { keyWords } from './name-field.js';
import type { Attribute } from './profile.js';
import type { Finding } from './reading.js';
import { sortWord } from './words.js';

/** A field with one value, and the way in which a page would state its own value for that field. */
export interface Claim {
  attribute: Attribute;
  stated: RegExp;
}

const MOST_CLAIMS = 20;
const A_YEAR = '[^.\\n\\d]{1,16}(?:\\d\\d?[^.\\n\\d]{1,12})?\\d{4}(?!\\d)';
const A_NAME = '(?::|(?: of [^.\\n]{1,40})? is) \\p{Lu}';
const A_PHONE = /(?<![\d-])(?:\(\d{2,4}\) ?|\d{3}[.-])\d{3,4}[ .-]\d{4}(?!\d)|\+\d[\d ().-]{7,18}\d/;

function statementOf({ path, kind, text }: Attribute): RegExp | undefined {
  if (kind === 'phone') return A_PHONE;
  const sort = kind === 'words' ? sortWord(text) : undefined;
  if (sort) return new RegExp(`\\b(?!The )\\p{Lu}\\p{L}{1,30} ${sort}\\b|\\b${sort} of \\p{Lu}`, 'u');
  const key = keyWords(path).at(-1) ?? '';
  const isDated = kind === 'year' || kind === 'date';
  if (!/^[a-z]{4,30}$/.test(key) || !(isDated || (kind === 'words' && /^\p{Lu}/u.test(text)))) return undefined;
  const eitherCase = `[${key[0]}${key[0]!.toUpperCase()}]${key.slice(1)}`;
  return new RegExp(`\\b${eitherCase}${isDated ? A_YEAR : A_NAME}`, 'u');
}

export function claimsOf(attributes: readonly Attribute[]): Claim[] {
  const single = [...groupBy(attributes, ({ path }) => path).values()].filter((values) => values.length === 1).flat();
  return single.slice(0, MOST_CLAIMS).flatMap((attribute) => {
    const stated = statementOf(attribute);
    return stated ? [{ attribute, stated }] : [];
  });
}

/**
 * Whether a result states another value for a field, as in "born 1969", "its capital is Tbilisi" or "at Duke
 * University", and lacks the record's. The record's own phone number or web site settles the doubt.
 */
export function conflicts(text: string, findings: readonly Finding[], claims: readonly Claim[]): boolean {
  if (findings.some(({ clue }) => clue.kind === 'identifier')) return false;
  const isFound = ({ attribute }: Claim): boolean => findings.some(({ clue }) => clue.owners.includes(attribute));
  // A page that gives the university where someone works need not give the one where they studied.
  const met = new Set(claims.filter(isFound).map(({ stated }) => stated.source));
  return claims.some(({ stated }) => !met.has(stated.source) && stated.test(text));
}

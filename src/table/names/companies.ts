import { FORM } from '../trie/traits.js';
import type { Synonym } from './synonyms.js';

/** Legal suffixes that stand for each other. */
const SPELLINGS: readonly (readonly string[])[] = [
  ['Inc', 'Incorporated'],
  ['Corp', 'Corporation'],
  ['Co', 'Company'],
  ['Ltd', 'Limited'],
];
const OTHER_SUFFIXES = 'llc llp lp plc gmbh ag kg se sa sas sarl spa srl nv bv ab asa oy oyj pty pte kk'.split(' ');
const SUFFIXES: ReadonlySet<string> = new Set([
  ...SPELLINGS.flat().map((word) => word.toLowerCase()),
  ...OTHER_SUFFIXES,
]);

export function isLegalSuffix(term: string): boolean {
  return SUFFIXES.has(term);
}

const lastWord = (name: string): string => name.slice(Math.max(name.lastIndexOf(' '), name.lastIndexOf(',')) + 1);
const undotted = (word: string): string => word.replaceAll('.', '').toLowerCase();

/** "Samsung Electronics" for "Samsung Electronics Co., Ltd."; the name itself when it has no legal suffix. */
export function withoutLegalSuffix(name: string): string {
  const last = lastWord(name);
  // "S.p.A." and "SA" are suffixes, but "Spa" and "Sa" are words of a name.
  if (last === name || /^(Spa|S[ae]s?|A[bg]|Asa)$/.test(last) || !isLegalSuffix(undotted(last))) return name;
  const rest = name.slice(0, -last.length).replace(/,? ?(?:(?:&|\band) )?$/, '');
  return rest === '' ? name : withoutLegalSuffix(rest);
}

export function companySynonyms(name: string): Synonym[] {
  const bare = withoutLegalSuffix(name);
  const last = lastWord(name);
  const spellings = SPELLINGS.find((words) => words.some((word) => word.toLowerCase() === undotted(last))) ?? [];
  const respelled = bare === name ? [] : [...spellings, undotted(last)].map((word) => `${bare}, ${word.toUpperCase()}`);
  const trading = bare.replace(/ (?:Holdings?|Group)$/i, '');
  return [...respelled, bare, trading].map((text) => ({ text, traits: FORM.variant }));
}

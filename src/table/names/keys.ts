import { Scanner } from '../../text/tokens.js';
import type { SourceRow } from '../store/rows.js';
import type { Keys } from '../trie/keys.js';
import {
  ACRONYM,
  ANCHOR,
  CAPITALISED,
  EDGED,
  FORM,
  LONGEST_ACRONYM,
  ORGANIZATION,
  PERSON,
  PUNCTUATION,
  UNSORTED,
} from '../trie/traits.js';
import { caseOf, punctuationBetween } from '../writing.js';
import type { Kind } from './kinds.js';
import { codeStem, type ProductName, parseProduct } from './products.js';
import { withoutQualifier } from './spellings.js';
import { sortRow, synonymsOf } from './synonyms.js';

/** A longer name is kept with its row, but not looked for. */
const LONGEST_NAME = 500;

const KIND_TRAITS: Readonly<Record<Kind, number>> = {
  person: PERSON,
  organization: ORGANIZATION,
  unsorted: UNSORTED,
  product: 0,
  other: 0,
};

/** Adds a text as a key, with the traits that its writing shows. */
function addKey(keys: Keys, text: string, row: number, given: number): void {
  if (text.length > LONGEST_NAME) return;
  const terms: string[] = [];
  const scanner = new Scanner(text);
  let traits = given;
  for (let start = 0, end = 0; scanner.next(); { start, end } = scanner) {
    if (terms.length > 0) traits |= punctuationBetween(text, start, end, scanner.start) & PUNCTUATION;
    else if (scanner.start > 0) traits |= EDGED;
    const written = caseOf(text, scanner.start, scanner.end);
    if (written !== 'none') traits = written === 'lower' ? traits & ~CAPITALISED : traits | CAPITALISED;
    terms.push(scanner.term);
  }
  if (scanner.end < text.length) traits |= EDGED;
  if (terms.length === 1 && scanner.end <= LONGEST_ACRONYM && caseOf(text, scanner.start, scanner.end) === 'upper') {
    traits |= ACRONYM;
  }
  keys.add(terms, row, traits);
}

function addAnchors(keys: Keys, { words, codes }: ProductName, row: number): void {
  for (const code of new Set([...codes, ...codes.map(codeStem)])) keys.add([code, ANCHOR], row, FORM.code);
  for (const word of words) keys.add([word, ANCHOR], row, FORM.part);
}

/** Adds all that a row may be called: its name, its aliases and its generated synonyms, best first. */
export function addKeys(keys: Keys, source: SourceRow, row: number): void {
  const { name, aliases } = source;
  if (name.length > LONGEST_NAME) {
    for (const alias of aliases) addKey(keys, alias, row, FORM.alias);
    return;
  }
  const { kind, spoken } = sortRow(source);
  const added = new Set<string>();
  const add = (text: string, traits: number): void => {
    if (!added.has(text)) addKey(keys, text, row, traits | KIND_TRAITS[kind]);
    added.add(text);
  };
  for (const text of [name, withoutQualifier(name), spoken]) add(text, FORM.name);
  for (const alias of aliases) add(alias, FORM.alias);
  if (kind === 'product') addAnchors(keys, parseProduct(name, source.row), row);
  if (keys.lastForm < FORM.variant) return;
  for (const { text, traits } of synonymsOf(spoken, kind)) add(text, traits);
}

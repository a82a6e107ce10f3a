import { firstWhere } from '../../model/collections.js';
import type { Span } from '../../text/sentences.js';
import { type Token, tokenize } from '../../text/tokens.js';
import type { Clue, Clues } from './clues.js';
import { findNames, type NameMention } from './names.js';
import { findSpellings } from './spellings.js';
import { areAdjacent, contentKey, isContent, wordKey } from './words.js';

export interface Finding extends Span {
  clue: Clue;
  /** Characters to the nearest mention of the name; infinite when the text has none. */
  distance: number;
}

/** What one text holds of a record. */
export interface Reading {
  text: string;
  /** In tokens. */
  length: number;
  names: NameMention[];
  /** How many of the mentions are part of a longer name that the record does not give. */
  extended: number;
  /** The name's words that the text has, together or not. */
  nameKeys: Set<string>;
  findings: Finding[];
  /** Each word's key, counted by its nearness to the name. */
  context: Map<string, number>;
}

/** Words further than this from the name, and from the start, say little of whom the text means. */
const CONTEXT_REACH = 1500;
const HALF_NEAR = 150;
/** A word that touches the name is often a title or a part of a fuller name. */
const TOUCHING = 2;

/** 1 beside the name, a half at about a sentence's distance. */
export const nearness = (distance: number): number => HALF_NEAR / (HALF_NEAR + distance);

/** The distance from a span to the nearest of some ordered spans. */
function distanceTo(spans: readonly Span[], start: number, end: number): number {
  const next = firstWhere(spans, (span) => span.end > start);
  const before = next > 0 ? start - spans[next - 1]!.end : Infinity;
  return Math.max(0, Math.min(before, next < spans.length ? spans[next]!.start - end : Infinity));
}

/** Whether a capitalised word that the record lacks makes a longer name of it: `Lee John Smith`, `Smith Motors`. */
function isExtended(text: string, tokens: readonly Token[], mention: NameMention, clues: Clues): boolean {
  const extendsBy = (token: Token | undefined, gap: number): boolean => {
    if (!token || text[gap] !== ' ' || (token.end !== gap && token.start !== gap + 1)) return false;
    const isKnown = [clues.byKey, clues.nameKeys, clues.related].some((known) => known.has(wordKey(token.term)));
    return /[\p{Lu}\d]/u.test(text[token.start]!) && isContent(token.term) && !isKnown;
  };
  return extendsBy(tokens[mention.first - 1], mention.start - 1) || extendsBy(tokens[mention.last + 1], mention.end);
}

const endsInCapital = (text: string, { start, end }: Token): boolean =>
  end - start >= 3 && text.charCodeAt(end - 1) > 64 && text.charCodeAt(end - 1) <= 90;

const blank = (text: string): Reading => ({
  text,
  length: 0,
  names: [],
  extended: 0,
  nameKeys: new Set(),
  findings: [],
  context: new Map(),
});
const NOTHING: Reading = blank('');

export function readText(text: string, clues: Clues): Reading {
  if (text === '') return NOTHING;
  const tokens = tokenize(text);
  const names = findNames(text, tokens, clues.names);
  const extended = names.filter((mention) => isExtended(text, tokens, mention, clues)).length;
  const reading = { ...blank(text), length: tokens.length, names, extended };
  const note = (key: string, start: number, end: number): void => {
    const clue = clues.byKey.get(key);
    if (clue) reading.findings.push({ clue, start, end, distance: distanceTo(names, start, end) });
  };
  let previous: Token | undefined;
  let previousKey = '';
  for (const token of tokens) {
    const { term, start, end } = token;
    const key = contentKey(term);
    if (key === '') continue;
    if (clues.pairStarts.has(previousKey) && areAdjacent(text, previous!, token))
      note(`${previousKey} ${key}`, previous!.start, end);
    note(key, start, end);
    if (endsInCapital(text, token)) note(`capitals:${term}`, start, end);
    const distance = Math.min(distanceTo(names, start, end), start + HALF_NEAR);
    const isOfAlias = distance === 0 && clues.byKey.has(key);
    if (clues.nameKeys.has(key)) reading.nameKeys.add(key);
    else if (distance <= CONTEXT_REACH && !isOfAlias)
      reading.context.set(key, (reading.context.get(key) ?? 0) + nearness(distance) + (distance <= 3 ? TOUCHING : 0));
    previous = token;
    previousKey = key;
  }
  for (const { key, start, end } of findSpellings(text, tokens, clues)) note(key, start, end);
  return reading;
}

import type { Span } from '../../text/sentences.js';
import { type Token, tokenize } from '../../text/tokens.js';
import { areAdjacent, type Clue, type Clues, isContent, wordKey } from './clues.js';
import { findNames, type NameMention } from './names.js';
import { findSpellings } from './spellings.js';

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
  names: (NameMention & { extended: boolean })[];
  findings: Finding[];
  /** Each stem, counted by its nearness to the name. */
  context: Map<string, number>;
}

/** Words further than this from the name, and from the start, say little of whom the text means. */
const CONTEXT_REACH = 1500;
const HALF_NEAR = 150;

/** 1 beside the name, a half at about a sentence's distance. */
export const nearness = (distance: number): number => HALF_NEAR / (HALF_NEAR + distance);

/** The distance from an offset to the nearest of some ordered spans. */
function distanceTo(spans: readonly Span[], at: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle]!.end <= at) low = middle + 1;
    else high = middle;
  }
  const before = low > 0 ? at - spans[low - 1]!.end : Infinity;
  return Math.max(0, Math.min(before, low < spans.length ? spans[low]!.start - at : Infinity));
}

/** Whether a capitalised word that the record lacks makes a longer name of it: `Lee Michael Howard`, `Jaguar Cars`. */
function isExtended(
  text: string,
  tokens: readonly Token[],
  mention: NameMention,
  { byKey, nameStems, related }: Clues,
): boolean {
  const extendsBy = (token: Token | undefined, gap: string): boolean => {
    if (!token || gap !== ' ' || !/[\p{Lu}\d]/u.test(text[token.start]!) || !isContent(token.term)) return false;
    return [byKey, nameStems, related].every((known) => !known.has(wordKey(token.term)));
  };
  const [before, after] = [tokens[mention.first - 1], tokens[mention.last + 1]];
  return (
    extendsBy(before, text.slice(before?.end, mention.start)) || extendsBy(after, text.slice(mention.end, after?.start))
  );
}

export function readText(text: string, clues: Clues): Reading {
  const { byKey, pairStarts, nameStems } = clues;
  const tokens = tokenize(text);
  const names = findNames(text, tokens, clues.names);
  const findings: Finding[] = [];
  const context = new Map<string, number>();
  const note = (key: string, start: number, end: number): void => {
    const clue = byKey.get(key);
    if (clue) findings.push({ clue, start, end, distance: distanceTo(names, start) });
  };
  let previous: Token | undefined;
  let previousKey = '';
  for (const token of tokens) {
    const { term, start, end } = token;
    if (!isContent(term)) continue;
    const key = wordKey(term);
    if (pairStarts.has(previousKey) && areAdjacent(text, previous!, token))
      note(`${previousKey} ${key}`, previous!.start, end);
    note(key, start, end);
    if (end - start >= 3 && text.charCodeAt(end - 1) <= 90) note(`capitals:${term}`, start, end);
    const distance = Math.min(distanceTo(names, start), start + HALF_NEAR);
    if (distance <= CONTEXT_REACH && !nameStems.has(key))
      context.set(key, (context.get(key) ?? 0) + nearness(distance));
    previous = token;
    previousKey = key;
  }
  for (const { key, start, end } of findSpellings(text, tokens, clues.kinds, (wanted) => byKey.has(wanted)))
    note(key, start, end);
  const described = names.map((mention) => ({ ...mention, extended: isExtended(text, tokens, mention, clues) }));
  return { text, length: tokens.length, names: described, findings, context };
}

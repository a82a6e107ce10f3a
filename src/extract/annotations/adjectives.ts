import { entryOf, lazy } from '../../model/collections.js';
import type { Span } from '../../text/sentences.js';
import { allSynsets, synset } from '../../text/wordnet.js';

/** WordNet's capitalised adjectives, each with the names of what it pertains to: "Danish" with "Denmark". */
export const properAdjectives: () => ReadonlyMap<string, readonly string[]> = lazy(() => {
  const names = new Map<string, string[]>();
  for (const { words, pointers } of allSynsets('adj', ' \\ ')) {
    for (const pointer of pointers) {
      const adjective = words[pointer.from - 1];
      if (pointer.symbol !== '\\' || !adjective || !/^[A-Z]/.test(adjective)) continue;
      const nouns = synset(pointer).words.filter((noun) => noun !== adjective && /^[A-Z].{3}/.test(noun));
      if (nouns.length > 0) entryOf(names, adjective, () => []).push(...nouns);
    }
  }
  return names;
});

const CAPITALISED = /\b[A-Z][a-z]+\b(?=( [A-Z][a-z]+\b)?)/g;

/** Where those adjectives stand in a text. "South African" is one, and not also "African". */
export function findAdjectives(text: string): Span[] {
  const known = properAdjectives();
  const found: Span[] = [];
  for (const { 0: word, 1: next, index: start } of text.matchAll(CAPITALISED)) {
    const adjective = next && known.has(word + next) ? word + next : word;
    if (known.has(adjective) && start >= (found.at(-1)?.end ?? 0)) found.push({ start, end: start + adjective.length });
  }
  return found;
}

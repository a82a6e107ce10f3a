import { firstWhere } from '../../model/collections.js';
import type { Annotation } from '../../model/entity-index.js';
import { overlap, type Range } from './words.js';

export interface PlacedMention extends Range {
  annotation: Annotation;
}

/** The most combinations of mentions that are tried in one context. */
const MOST_BINDINGS = 20_000;

type Candidates = readonly (readonly PlacedMention[])[];

/** How many mentions each later variable may try for each mention of the first. */
function reachOf([first = [], ...others]: Candidates): number {
  const all = others.reduce((product, mentions) => product * mentions.length, first.length);
  if (all <= MOST_BINDINGS || others.length === 0) return Infinity;
  return Math.max(others.length + 2, Math.floor((MOST_BINDINGS / first.length) ** (1 / others.length)));
}

function nearest(mentions: readonly PlacedMention[], anchor: Range, reach: number, window: number): PlacedMention[] {
  const at = firstWhere(mentions, ({ from }) => from >= anchor.from);
  const low = firstWhere(mentions, ({ from }) => from >= anchor.to - window);
  const high = firstWhere(mentions, ({ from }) => from > anchor.from + window);
  const start = Math.max(low, Math.min(at - Math.floor(reach / 2), high - reach));
  return mentions.slice(start, Math.min(high, start + reach));
}

/**
 * Visits each way to give every variable a mention, with different entities at different places. In a crowded
 * context, only mentions near one another are combined, and the answer is false.
 */
export function forEachBinding(
  candidates: Candidates,
  window: number,
  visit: (binding: readonly PlacedMention[]) => void,
): boolean {
  const reach = reachOf(candidates);
  const anchors = candidates[0]!;
  const binding: PlacedMention[] = [];
  let whole = true;
  for (const anchor of anchors) {
    const choices = candidates.map((mentions, i) => (i === 0 ? [anchor] : nearest(mentions, anchor, reach, window)));
    if (choices.some((mentions, i) => mentions.length === reach && candidates[i]!.length > reach)) whole = false;
    let steps = reach === Infinity ? Infinity : Math.max(100, (2 * MOST_BINDINGS) / anchors.length);
    const extend = (): void => {
      if (binding.length === choices.length) visit(binding);
      for (const mention of choices[binding.length] ?? []) {
        if (binding.some((bound) => bound.annotation.id === mention.annotation.id || overlap(bound, mention))) continue;
        if (steps-- <= 0) break;
        binding.push(mention);
        extend();
        binding.pop();
      }
    };
    extend();
    if (steps < 0) whole = false;
  }
  return whole;
}

// Given the mentions, chooses one occurrence of each phrase so that the scope covering them all is smallest.
import { firstWhere } from '../../model/collections.js';
import { type Occurrence, overlap, type Range } from './words.js';

type Occurrences = readonly (readonly Occurrence[])[];

export function hull(ranges: readonly Range[]): Range {
  let [from, to] = [Infinity, 0];
  for (const range of ranges) {
    from = Math.min(from, range.from);
    to = Math.max(to, range.to);
  }
  return { from, to };
}

/** The nearest occurrence on each side of a word that overlaps no mention. */
function neighbours(
  occurrences: readonly Occurrence[],
  word: number,
  mentions: readonly Range[],
): { left?: Occurrence; right?: Occurrence } {
  const blocked = (occurrence?: Occurrence): boolean => !!occurrence && mentions.some((m) => overlap(m, occurrence));
  let right = firstWhere(occurrences, ({ from }) => from >= word);
  let left = right - 1;
  while (blocked(occurrences[left])) left--;
  while (blocked(occurrences[right])) right++;
  return { left: occurrences[left], right: occurrences[right] };
}

/** The scope starts at the first mention or at some phrase's nearest occurrence before it, so only those are tried. */
export function placeInAnyOrder(mentions: readonly Range[], phrases: Occurrences): Occurrence[] | undefined {
  const core = hull(mentions);
  const sides = phrases.map((occurrences) => neighbours(occurrences, core.from, mentions));
  let best: { placed: Occurrence[]; width: number } | undefined;
  for (const start of [core.from, ...sides.flatMap(({ left }) => left?.from ?? [])]) {
    const placed = sides.map(({ left, right }) => (left && left.from >= start ? left : right));
    if (!placed.every((occurrence) => occurrence !== undefined)) continue;
    const { from, to } = hull([core, ...placed]);
    if (!best || to - from < best.width) best = { placed, width: to - from };
  }
  return best?.placed;
}

/** Phrases before the first mention are placed backwards from it, and the others forwards from the mention before. */
export function placeInOrder(
  mentions: readonly Range[],
  phrases: Occurrences,
  variablesBefore: readonly number[],
): Occurrence[] | undefined {
  if (mentions.some(({ from }, i) => i > 0 && from < mentions[i - 1]!.to)) return undefined;
  const placed: Occurrence[] = [];
  for (let i = variablesBefore.lastIndexOf(0); i >= 0; i--) {
    const limit = (placed[0] ?? mentions[0]!).from;
    let at = firstWhere(phrases[i]!, ({ from }) => from >= limit) - 1;
    while (at >= 0 && phrases[i]![at]!.to > limit) at--;
    if (at < 0) return undefined;
    placed.unshift(phrases[i]![at]!);
  }
  for (let i = placed.length; i < phrases.length; i++) {
    const after = variablesBefore[i]!;
    const limit = Math.max(mentions[after - 1]!.to, placed.at(-1)?.to ?? 0);
    const next = phrases[i]![firstWhere(phrases[i]!, ({ from }) => from >= limit)];
    if (!next || next.to > (mentions[after]?.from ?? Infinity)) return undefined;
    placed.push(next);
  }
  return placed;
}

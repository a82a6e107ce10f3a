import { stems } from '../../text/stem.js';
import type { Choice } from '../forms/types.js';
import { LOWER, UPPER } from '../forms/vocabulary.js';

export type Interval = readonly [low: number, high: number];

/** The numbers in a text: "$1,500.50", "19,99" and "20k". */
export function numbersIn(text: string): number[] {
  const found = [...text.matchAll(/(\d+(?:,\d{3})*(?:\.\d+|,\d\d(?!\d))?)(k\b)?/gi)];
  return found.map(
    ([, digits, thousands]) => Number(digits!.replace(/,(?=\d{3})/g, '').replace(',', '.')) * (thousands ? 1000 : 1),
  );
}

/** What "Under $10", "10 - 20", "20+" and "7" stand for. */
export function intervalOf(label: string): Interval | undefined {
  const [first, second] = numbersIn(label);
  if (first === undefined) return undefined;
  if (second !== undefined) return [first, second];
  const text = label.toLowerCase();
  if (UPPER.test(text) || /<|\bor (less|fewer|older|earlier)\b/.test(text)) return [-Infinity, first];
  return LOWER.test(text) || /[>+]|\b(and|or|&) (up|more|newer|later)\b/.test(text)
    ? [first, Infinity]
    : [first, first];
}

/** The choice that reads as the text, or sends it, or else the only one that has all its words. */
export function choiceNamed(choices: readonly Choice[], text: string): Choice | undefined {
  const wanted = stems(text);
  const holding = choices.filter(
    ({ label }) => wanted.length > 0 && wanted.every((word) => stems(label).includes(word)),
  );
  const same = (other: string): boolean => other.toLowerCase() === text.toLowerCase();
  return (
    choices.find(({ label }) => same(label)) ??
    holding.find(({ label }) => stems(label).length === wanted.length) ??
    (Number.isNaN(Number(text)) ? choices.find(({ value }) => same(value)) : undefined) ??
    (holding.length === 1 ? holding[0] : undefined)
  );
}

/** The narrowest choice that loses nothing of the interval. `read` gives what a choice's label stands for. */
export function choiceCovering(
  choices: readonly Choice[],
  [low, high]: Interval,
  read: (label: string) => Interval | undefined,
): { choice: Choice; exact: boolean } | undefined {
  // Prices and counts start at 0, so "0 - 20" is all of "..20".
  const from = (end: number): number => (high > 0 && end <= 0 && !(low < 0 && low > -Infinity) ? 0 : end);
  const covering = choices.flatMap((choice) => {
    const interval = read(choice.label);
    return interval && from(interval[0]) <= from(low) && interval[1] >= high
      ? { choice, low: from(interval[0]), high: interval[1] }
      : [];
  });
  const best = covering.reduce((a, b) => (b.low >= a!.low && b.high <= a!.high ? b : a), covering[0]);
  return best && { choice: best.choice, exact: best.low === from(low) && best.high === high };
}

import type { Match, Wording } from '../../extract/evidence/match.js';

const FORM_WEIGHTS: Readonly<Record<Wording['form'], number>> = { literal: 1, inflected: 0.6, name: 0.6, derived: 0.4 };

/** The gap, in words, at which a match counts half. */
const HALF_GAP = 8;

/** The probability that at least one of some independent chances comes true. */
export function noisyOr(chances: readonly number[]): number {
  // One minus the chance of none would round a faint chance to 0, which has no logarithm.
  return chances.reduce((any, chance) => any + (1 - any) * chance, 0);
}

export function isOnOwnPage({ context, mentions }: Match): boolean {
  return mentions.some(({ id }) => id === context.subject);
}

/** 1 in a page's first sentence, which says what its subject is, and falling from there. */
function earliness({ context }: Match): number {
  return 1 / (1 + context.position);
}

/** The words that part a match's mentions and phrases. The other items of a list part nothing. */
export function gapOf({ width, filled, wording }: Match): number {
  return Math.max(0, width - filled - wording.listed);
}

/** How surely the words are the entities and phrases asked for. */
export function fidelity({ confidence, wording }: Match): number {
  return confidence * FORM_WEIGHTS[wording.form] * (wording.negated ? 0.5 : 1) * (wording.embedded ? 0.6 : 1);
}

/** A rough probability that a match states what the predicate asks. */
export function strength(match: Match): number {
  const closeness = HALF_GAP / (HALF_GAP + gapOf(match));
  const standing = isOnOwnPage(match) ? 0.6 + 0.35 * earliness(match) : 0.4;
  return fidelity(match) * closeness * standing;
}

export function strongest(matches: readonly Match[], count: number): Match[] {
  return matches.toSorted((a, b) => strength(b) - strength(a)).slice(0, count);
}

import { memoize } from '../../model/collections.js';
import { lemmas } from '../../text/lemmas.js';
import { stem } from '../../text/stem.js';
import { senses } from '../../text/wordnet.js';
import type { Profile } from './profile.js';
import type { Vector } from './vectors.js';

const VALUE_WEIGHT = 0.4;
const COMMON_SENSES = 2;
const OPPOSITES = ['first last', 'min max', 'from to', 'in out', 'day month', 'month year', 'day year'].map(
  (pair) => pair.split(' ') as [string, string],
);

const meanings: (word: string) => number[] = memoize((word) =>
  lemmas(word, 'noun').flatMap((lemma) =>
    senses(lemma, 'noun')
      .slice(0, COMMON_SENSES)
      .map(({ offset }) => offset),
  ),
);

/** 1 for forms of one word; less for an abbreviation, a part of a compound, or a synonym in WordNet. */
function wordLikeness(a: string, b: string): number {
  if (stem(a) === stem(b)) return 1;
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  if (short.length < 3) return 0;
  if (long.startsWith(short) || (short.length > 3 && long.endsWith(short))) return 0.7;
  return meanings(a).some((sense) => meanings(b).includes(sense)) ? 0.7 : 0;
}

function oneWay(a: Vector, b: Vector): number {
  let total = 0;
  for (const [word, weight] of a) {
    let best = 0;
    for (const [other, otherWeight] of b) best = Math.max(best, wordLikeness(word, other) * otherWeight);
    total += weight * best;
  }
  return total;
}

/** The cosine, with each word standing for its nearest in the other text (soft TF-IDF: Cohen, Ravikumar and Fienberg). */
function softCosine(a: Vector, b: Vector): number {
  return Math.min(1, oneWay(a, b), oneWay(b, a));
}

/** The cosine of two sets of values. One value in common is chance, and two may be just yes and no. */
function valueOverlap(a: Profile, b: Profile): number {
  if (a.values.size > b.values.size) return valueOverlap(b, a);
  let shared = 0;
  for (const value of a.values) if (b.values.has(value)) shared++;
  return (shared < 2 ? 0 : shared === 2 ? 0.75 : 1.3) * (shared / Math.sqrt(a.values.size * b.values.size));
}

const isCalendar = ({ kind }: Profile): boolean => /^(month|day|year|time)$/.test(kind);

/** From -1, for choices of kinds that cannot stand for each other, to about 1 for the same choices. */
function valueAgreement(a: Profile, b: Profile): number {
  if (a.kind === 'none' || b.kind === 'none') return 0;
  if (a.kind === b.kind) return isCalendar(a) ? 1 : valueOverlap(a, b) * (a.kind === 'number' ? 0.5 : 1);
  return [a.kind, b.kind].includes('number') && (isCalendar(a) || isCalendar(b)) ? -0.3 : -1;
}

const isPartOfName = (words: Vector): boolean => words.has('name') && (words.has('first') || words.has('last'));

/** Whether they are two ends or parts of one thing, or a part and the whole, whose other words are bound to agree. */
function areOpposed({ both: a }: Profile, { both: b }: Profile): boolean {
  const only = (words: Vector, one: string, other: string): boolean => words.has(one) && !words.has(other);
  if (isPartOfName(a) !== isPartOfName(b)) return true;
  return OPPOSITES.some(([x, y]) => (only(a, x, y) && only(b, y, x)) || (only(a, y, x) && only(b, x, y)));
}

/** How alike two attributes look by their labels, field names and values; about 1 for twins. */
export function similarity(a: Profile, b: Profile): number {
  const together = softCosine(a.both, b.both);
  const apart = together === 0 ? 0 : Math.max(softCosine(a.label, b.label), softCosine(a.field, b.field));
  const words = ((together + apart) / 2) * (areOpposed(a, b) ? 0.5 : 1);
  const unlikeWidgets = (a.kind === 'none') !== (b.kind === 'none');
  return words * (unlikeWidgets ? 0.85 : 1) + VALUE_WEIGHT * valueAgreement(a, b);
}

/** Attributes that look alike have one of these in common, so only those that do are compared. */
export function cluesOf(profile: Profile): Set<string | number> {
  const words = [...profile.both.keys()].flatMap((word) => [
    word.slice(0, 3),
    `-${word.slice(-4)}`,
    `=${stem(word)}`,
    ...meanings(word),
  ]);
  const values = profile.kind === 'words' ? [...profile.values].sort().slice(0, 5) : [];
  return new Set([
    ...words,
    ...values.map((value) => `"${value}`),
    ...(isCalendar(profile) ? [`:${profile.kind}`] : []),
  ]);
}

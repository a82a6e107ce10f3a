// Dual correlation mining (He, Chang and Han). The parts of one thing appear together, and synonyms never do.
import { compareText, countBy, memoize } from '../../model/collections.js';

/** H of at most this makes a group, and H of at least `APART` makes synonyms. */
const TOGETHER = 0.15;
const APART = 0.75;
/** Rare attributes miss each other by luck, so their absence must be this unlikely. */
const CHANCE = 0.05;
const LEAST_SUPPORT = 2;
const LARGEST_GROUP = 3;
const MOST_CONCEPTS = 60;
/** Copies of one form make every few of its attributes a group, which says nothing and would take long to try. */
const MOST_COMPANIONS = 5;

/** Two groups of concepts that stand for each other, such as [author] and [first name, last name]. */
export type Synonymy = [number[], number[]];

/** Says whether two groups could mean the same, by all but correlation. */
export type Plausible = (a: readonly number[], b: readonly number[]) => boolean;

interface Counts {
  a: number;
  b: number;
  both: number;
}

/** The H-measure, f10·f01 / (f1+·f+1): 1 for attributes that never meet, and 0 when one never comes without the other. */
export function hMeasure({ a, b, both }: Counts): number {
  return ((a - both) * (b - both)) / (a * b);
}

/** The chance that independent attributes of `n` schemas meet no more often than this: Fisher's exact test. */
export function chanceOfSoFew({ a, b, both }: Counts, n: number): number {
  const logChoose = (from: number, k: number): number => {
    let total = 0;
    for (let i = 0; i < k; i++) total += Math.log((from - i) / (i + 1));
    return total;
  };
  let chance = 0;
  for (let k = Math.max(0, a + b - n); k <= both; k++)
    chance += Math.exp(logChoose(a, k) + logChoose(n - a, b - k) - logChoose(n, b));
  return chance;
}

/** A group of concepts, and the schemas that have them all. */
interface Group {
  concepts: number[];
  holders: ReadonlySet<number>;
}

function countsOf({ holders: a }: Group, { holders: b }: Group): Counts {
  let both = 0;
  for (const schema of a) if (b.has(schema)) both++;
  return { a: a.size, b: b.size, both };
}

/** Unlike plain H, this asks that each come with the other, or a rare attribute would join every common one. */
function goTogether(a: Group, b: Group): boolean {
  const counts = countsOf(a, b);
  return hMeasure(counts) <= TOGETHER && counts.both >= Math.max(LEAST_SUPPORT, 0.6 * Math.max(counts.a, counts.b));
}

function groupsOf(singles: readonly Group[]): Group[] {
  const isCrowded = memoize(
    (single: Group) => singles.filter((other) => goTogether(single, other)).length - 1 > MOST_COMPANIONS,
  );
  const grow = (members: Group[], from: number): Group[] => {
    const holders = new Set(
      [...members[0]!.holders].filter((schema) => members.every((member) => member.holders.has(schema))),
    );
    const group = { concepts: members.flatMap(({ concepts }) => concepts), holders };
    if (members.length === LARGEST_GROUP || isCrowded(members[0]!)) return [group];
    const larger = singles.flatMap((next, i) =>
      i >= from && members.every((member) => goTogether(member, next)) ? grow([...members, next], i + 1) : [],
    );
    return [group, ...larger];
  };
  return singles.flatMap((single, i) => grow([single], i + 1));
}

export const keyOf = (synonymy: Synonymy): string =>
  synonymy
    .map((side) => side.join('+'))
    .sort(compareText)
    .join('=');

/** Takes the best first, and skips whatever contradicts one that was taken: a concept is in one synonymy. */
export function consistent(ranked: readonly Synonymy[]): Synonymy[] {
  const taken = new Set<number>();
  return ranked.filter((synonymy) => {
    if (synonymy.flat().some((concept) => taken.has(concept))) return false;
    for (const concept of synonymy.flat()) taken.add(concept);
    return true;
  });
}

/** The synonymies among schemas, each given as its set of concepts, best first. */
export function mine(schemas: readonly ReadonlySet<number>[], plausible: Plausible): Synonymy[] {
  const frequent = [...countBy(schemas.flatMap((schema) => [...schema]))]
    .filter(([, count]) => count >= LEAST_SUPPORT)
    .sort((a, b) => b[1] - a[1] || a[0] - b[0])
    .slice(0, MOST_CONCEPTS)
    .map(([concept]) => concept)
    .sort((a, b) => a - b);
  const singles = new Map(
    frequent.map((concept) => [
      concept,
      { concepts: [concept], holders: new Set(schemas.flatMap((schema, i) => (schema.has(concept) ? i : []))) },
    ]),
  );
  const rivals = new Map(
    [...singles].map(([concept, a]) => [
      concept,
      new Set(frequent.filter((other) => hMeasure(countsOf(a, singles.get(other)!)) >= APART)),
    ]),
  );
  const groups = groupsOf([...singles.values()].filter(({ concepts }) => rivals.get(concepts[0]!)!.size > 0));
  const found = groups.flatMap((a, i) =>
    groups.slice(i + 1).flatMap((b) => {
      if (
        !a.concepts.every((x) => b.concepts.every((y) => rivals.get(x)!.has(y))) ||
        !plausible(a.concepts, b.concepts)
      )
        return [];
      const chance = chanceOfSoFew(countsOf(a, b), schemas.length);
      return chance <= CHANCE ? { synonymy: [a.concepts, b.concepts] as Synonymy, chance } : [];
    }),
  );
  // Of two that overlap, the one that explains more attributes is preferred, as first + last name is to last name alone.
  const size = ({ synonymy }: (typeof found)[number]): number => synonymy.flat().length;
  return consistent(found.sort((a, b) => size(b) - size(a) || a.chance - b.chance).map(({ synonymy }) => synonymy));
}

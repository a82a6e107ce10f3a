// Data preparation: attributes that look alike become one concept, before correlation finds those that do not.
import { entryOf, groupBy, sum } from '../../model/collections.js';
import type { Profile } from './profile.js';
import { cluesOf, similarity } from './similarity.js';

const ALIKE = 0.5;
/** What it adds that the attributes just before, or just after, are alike too: forms keep a customary order. */
const NEIGHBOUR_WEIGHT = 0.15;
const MOST_SHARERS = 30;

/** Attributes that mean the same, at most one from each schema. */
export type Concept = Profile[];

interface Link {
  a: Concept;
  b: Concept;
  score: number;
}

/** Attributes that read exactly alike are one look, and are compared once. A schema's second such attribute is another. */
function looksOf(schemas: readonly Profile[][]): Concept[] {
  const keyed = schemas.flatMap((profiles) => {
    const keyOf = ({ label, field, kind }: Profile): string => [[...label.keys()], [...field.keys()], kind].join('|');
    return [...groupBy(profiles, keyOf)].flatMap(([key, same]) =>
      same.map((profile, i) => ({ profile, key: profile.both.size > 0 ? `${key}|${i}` : profile })),
    );
  });
  return [...groupBy(keyed, ({ key }) => key).values()].map((same) => same.map(({ profile }) => profile));
}

/** The pairs of looks that have a clue in common. Where many have it, each is paired with the commonest few only. */
function candidatePairs(looks: readonly Concept[]): [Concept, Concept][] {
  const sharers = new Map<string | number, number[]>();
  return looks.flatMap((look, i) => {
    const lists = [...cluesOf(look[0]!)].map((clue) => entryOf(sharers, clue, () => []));
    const earlier = [...new Set(lists.flat())].filter((j) => looks[j]![0]!.schema !== look[0]!.schema);
    for (const list of lists) if (list.length < MOST_SHARERS) list.push(i);
    return earlier.map((j): [Concept, Concept] => [looks[j]!, look]);
  });
}

function linkScore(a: Profile, b: Profile, schemas: readonly Profile[][]): number {
  const own = similarity(a, b);
  if (own < ALIKE - 2 * NEIGHBOUR_WEIGHT) return own;
  const beside = [-1, 1].map((step) => {
    const [x, y] = [schemas[a.schema]![a.index + step], schemas[b.schema]![b.index + step]];
    return x && y ? Math.min(1, Math.max(0, similarity(x, y))) : 0;
  });
  return own + NEIGHBOUR_WEIGHT * sum(beside);
}

function linksOf(looks: readonly Concept[], schemas: readonly Profile[][]): Link[] {
  return candidatePairs(looks.toSorted((a, b) => b.length - a.length))
    .map(([a, b]) => ({ a, b, score: linkScore(a[0]!, b[0]!, schemas) }))
    .filter(({ score }) => score >= ALIKE)
    .sort((a, b) => b.score - a.score);
}

/** Joins the most alike first, but never two attributes of one schema, and only groups whose commonest looks agree. */
export function conceptsOf(schemas: readonly Profile[][]): Concept[] {
  const looks = looksOf(schemas);
  const groupOf = new Map(
    looks.map((look) => [look, { looks: [look], schemas: new Set(look.map(({ schema }) => schema)) }]),
  );
  for (const { a, b } of linksOf(looks, schemas)) {
    const [x, y] = [groupOf.get(a)!, groupOf.get(b)!];
    if (x === y || [...y.schemas].some((schema) => x.schemas.has(schema))) continue;
    const [p, q] = [x.looks[0]!, y.looks[0]!];
    if ((p !== a || q !== b) && similarity(p[0]!, q[0]!) < ALIKE) continue;
    x.looks = [...x.looks, ...y.looks].sort((one, other) => other.length - one.length);
    for (const schema of y.schemas) x.schemas.add(schema);
    for (const look of y.looks) groupOf.set(look, x);
  }
  return [...new Set(groupOf.values())].map((group) => group.looks.flat());
}

import { groupBy } from '../../model/collections.js';
import { communities, type Graph } from './communities.js';
import { vectorsOf } from './subject-terms.js';
import type { Schema } from './types.js';
import { dot, total, unit, type Vector } from './vectors.js';

/** Cosines below this are noise, and make no edge. */
const RELATED = 0.05;
/** Fine enough to part neighbouring subjects, such as films and music. What it splits too far is joined again. */
const RESOLUTION = 2;
/** Communities whose centroids have this cosine are one subject, as are those whose members have a third of it on average. */
const SAME_SUBJECT = 0.4;
const REFINING_ROUNDS = 3;

/** Ties each schema to its √n nearest. The root keeps near-copies from outweighing all other ties. */
function neighbourGraph(vectors: readonly Vector[]): Graph {
  const entries = vectors.flatMap((vector, schema) => [...vector].map(([term, weight]) => ({ term, schema, weight })));
  const postings = groupBy(entries, ({ term }) => term);
  const graph = vectors.map(() => new Map<number, number>());
  const tie = (from: number, to: number, weight: number): unknown =>
    graph[from]!.set(to, (graph[from]!.get(to) ?? 0) + weight);
  for (const [i, vector] of vectors.entries()) {
    const cosines = new Float64Array(vectors.length);
    for (const [term, own] of vector)
      for (const { schema, weight } of postings.get(term)!) cosines[schema]! += own * weight;
    const related = [...cosines.keys()].filter((j) => j !== i && cosines[j]! > RELATED);
    for (const j of related.sort((a, b) => cosines[b]! - cosines[a]!).slice(0, Math.ceil(Math.sqrt(vectors.length)))) {
      tie(i, j, Math.sqrt(cosines[j]!));
      tie(j, i, Math.sqrt(cosines[j]!));
    }
  }
  return graph;
}

/** Modularity splits even a set of one subject, so each community joins the larger one that it is plainly like. */
function rejoined(groups: readonly number[][], vectors: readonly Vector[]): number[][] {
  const kept: { members: number[]; sum: Vector; centroid: Vector }[] = [];
  for (const members of groups.toSorted((a, b) => b.length - a.length)) {
    const sum = total(members.map((i) => vectors[i]!));
    const centroid = unit(sum);
    const likeness = kept.map((other) =>
      Math.max(dot(centroid, other.centroid), (3 * dot(sum, other.sum)) / (members.length * other.members.length)),
    );
    const best = Math.max(SAME_SUBJECT, ...likeness);
    const nearest = kept[likeness.indexOf(best)];
    if (!nearest) kept.push({ members, sum, centroid });
    else {
      nearest.members = [...nearest.members, ...members];
      nearest.sum = total([nearest.sum, sum]);
      nearest.centroid = unit(nearest.sum);
    }
  }
  const joined = kept.map(({ members }) => members);
  return joined.length < groups.length ? rejoined(joined, vectors) : joined;
}

/**
 * Moves each schema to the nearest centroid, its own taken without it. A larger group is favoured a little, as a prior.
 * A schema that is like no group stays where it is.
 */
function refined(groups: readonly number[][], vectors: readonly Vector[]): number[][] {
  const sums = groups.map((members) => total(members.map((i) => vectors[i]!)));
  const squares = sums.map((sum) => dot(sum, sum));
  const nearest = (vector: Vector, own: number): number => {
    const scores = groups.map(({ length }, k) => {
      const product = dot(vector, sums[k]!);
      if (k !== own) return (product / Math.sqrt(squares[k]! || 1)) * length ** 0.25;
      return length === 1
        ? SAME_SUBJECT / 3
        : ((product - 1) / Math.sqrt(squares[k]! - 2 * product + 1)) * (length - 1) ** 0.25;
    });
    // Forms that stand alone would only swap places, and have had their chance to pair.
    const best = Math.max(RELATED, ...scores.filter((_, k) => k === own || groups[k]!.length > 1));
    return best > RELATED && best > scores[own]! ? scores.indexOf(best) : own;
  };
  const homes = new Map(groups.flatMap((members, k) => members.map((i) => [i, nearest(vectors[i]!, k)] as const)));
  return [...groupBy(homes.keys(), (i) => homes.get(i)).values()];
}

/** The schemas' indexes by subject, largest group first. */
export function clusters(schemas: readonly Schema[]): number[][] {
  const vectors = vectorsOf(schemas);
  let groups = rejoined(communities(neighbourGraph(vectors), RESOLUTION), vectors);
  for (let round = 0; round < REFINING_ROUNDS; round++) groups = refined(groups, vectors);
  return groups.map((group) => group.toSorted((a, b) => a - b)).sort((a, b) => b.length - a.length || a[0]! - b[0]!);
}

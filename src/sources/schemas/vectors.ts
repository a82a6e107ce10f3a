import { countBy, sum } from '../../model/collections.js';

export type Vector = ReadonlyMap<string, number>;

export function unit(vector: Vector): Vector {
  const length = Math.sqrt(sum([...vector.values()].map((weight) => weight ** 2))) || 1;
  return new Map([...vector].map(([term, weight]) => [term, weight / length]));
}

export function dot(a: Vector, b: Vector): number {
  if (a.size > b.size) return dot(b, a);
  let total = 0;
  for (const [term, weight] of a) total += weight * (b.get(term) ?? 0);
  return total;
}

/** Inverse document frequency, ln(1 + n / df). A `prior`, added to both counts, flattens it among few documents. */
export function rarity(documents: readonly Iterable<string>[], prior = 0): (term: string) => number {
  const counts = countBy(documents.flatMap((document) => [...new Set(document)]));
  return (term) => Math.log(1 + (documents.length + prior) / ((counts.get(term) ?? 1) + prior));
}

export function total(vectors: readonly Vector[]): Vector {
  const sums = new Map<string, number>();
  for (const vector of vectors) for (const [term, weight] of vector) sums.set(term, (sums.get(term) ?? 0) + weight);
  return sums;
}

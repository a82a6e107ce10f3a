// A position counts tokens from the start of a segment. A key is an entity and a position in one number, so that a
// sorted list of keys is in order of entity and then of place, and every join is a merge of sorted numbers.

/** More positions than a segment can have, even one that ends with the longest document. */
export const POSITIONS = 2 ** 26;

/** As a term, it stands at the start of every sentence. As a type, every entity has it. */
export const ANY = '';

export const keyOf = (entity: number, position: number): number => entity * POSITIONS + position;
export const entityOf = (key: number): number => Math.floor(key / POSITIONS);
export const positionOf = (key: number): number => key - entityOf(key) * POSITIONS;

/**
 * What a segment holds for a term and a type (ssq, sections 5.1, 5.2 and 6.6):
 *
 * |             | by document | by entity |
 * |-------------|-------------|-----------|
 * | term, ANY   | TDPL        | TEPL      |
 * | ANY, type   | DEPL        | EDPL      |
 * | term, type  | pre-joined  | pre-joined|
 *
 * Its bytes are the postings by document, a directory of entities, and then each entity's entries.
 */
export interface ListHead {
  start: number;
  postingBytes: number;
  directoryBytes: number;
  postings: number;
  entities: number;
  entries: number;
}

/** The values of `a` for which `b` has the value plus `shift`. */
export function intersect(a: readonly number[], b: readonly number[], shift = 0): number[] {
  const both: number[] = [];
  let at = 0;
  for (const value of a) {
    while (at < b.length && b[at]! < value + shift) at++;
    if (at === b.length) break;
    if (b[at] === value + shift) both.push(value);
  }
  return both;
}

function merge(a: readonly number[], b: readonly number[]): number[] {
  const merged: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const value = j === b.length || (i < a.length && a[i]! <= b[j]!) ? a[i++]! : b[j++]!;
    if (merged.length === 0 || merged[merged.length - 1] !== value) merged.push(value);
  }
  return merged;
}

/** Each value of the sorted lists, once and in order. */
export function union(lists: readonly (readonly number[])[]): number[] {
  if (lists.length <= 2) return merge(lists[0] ?? [], lists[1] ?? []);
  const half = lists.length >> 1;
  return merge(union(lists.slice(0, half)), union(lists.slice(half)));
}

/** Finds the index of the last of the sorted `starts` that is not above a value. Rising values take the least work. */
export function seeker(starts: readonly number[]): (value: number) => number {
  let at = 0;
  const reaches = (index: number, value: number): boolean => index < starts.length && starts[index]! <= value;
  return (value) => {
    if (value < starts[at]!) at = 0;
    let step = 1;
    for (; reaches(at + step, value); step *= 2) at += step;
    for (step >>= 1; step > 0; step >>= 1) if (reaches(at + step, value)) at += step;
    return at;
  };
}

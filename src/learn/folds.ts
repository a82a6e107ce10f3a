import { compareText } from '../model/collections.js';
import { seededRandom, shuffled } from '../model/random.js';

interface Fold<Item> {
  train: Item[];
  test: Item[];
}

/** Deals whole groups into at most `count` folds, so that no group is on both sides of any. */
export function foldsOf<Item extends { group: string }>(items: readonly Item[], count = 5, seed = 1): Fold<Item>[] {
  const groups = [...new Set(items.map(({ group }) => group))].sort(compareText);
  const foldOf = new Map(shuffled(groups, seededRandom(seed)).map((group, index) => [group, index % count]));
  return Array.from({ length: Math.min(count, groups.length) }, (_, fold) => ({
    train: items.filter(({ group }) => foldOf.get(group) !== fold),
    test: items.filter(({ group }) => foldOf.get(group) === fold),
  }));
}

/** For each item, in order, what `fit` made from the other folds. */
export function crossFit<Item extends { group: string }, Fitted>(
  items: readonly Item[],
  fit: (train: Item[]) => Fitted,
  count?: number,
  seed?: number,
): Fitted[] {
  const byGroup = new Map<string, Fitted>();
  for (const { train, test } of foldsOf(items, count, seed)) {
    const fitted = fit(train);
    for (const { group } of test) byGroup.set(group, fitted);
  }
  return items.map(({ group }) => byGroup.get(group)!);
}

import { wordWeight } from '../../extract/record/clues.js';
import { type Dossier, FIELDS, type Field } from '../../extract/record/dossier.js';
import { countBy, entryOf, sum } from '../../model/collections.js';

export type Vector = ReadonlyMap<string, number>;

export interface Neighbour {
  index: number;
  similarity: number;
}

const TITLE_WEIGHT = 1;
const URL_WEIGHT = 0.7;
const FIELD_WEIGHT: Readonly<Record<Field, number>> = {
  title: TITLE_WEIGHT,
  snippet: 1,
  url: URL_WEIGHT,
  description: 1,
  keywords: 0.5,
  headings: 0.5,
  body: 1,
};
const TERMS_KEPT = 150;
const NEIGHBOURS = 15;
/** A result is compared with at most this many others through any one word, which keeps the work linear. */
const POSTINGS_READ = 100;
const RARITY_POWER = 1;
const URL_NOISE: ReadonlySet<string> = new Set([
  'http',
  'www',
  'com',
  'org',
  'net',
  'html',
  'htm',
  'php',
  'asp',
  'aspx',
  'index',
]);

/** The words that describe a result, by their frequency near the name and their rarity in the built-in text. */
export function termWeights({ fields }: Dossier): Vector {
  const counts = new Map<string, number>();
  for (const field of FIELDS) {
    for (const [term, count] of fields[field].context)
      counts.set(term, (counts.get(term) ?? 0) + count * FIELD_WEIGHT[field]);
  }
  const frequent = [...counts]
    .filter(([term]) => !URL_NOISE.has(term))
    .sort((a, b) => b[1] - a[1])
    .slice(0, TERMS_KEPT);
  return new Map(frequent.map(([term, count]) => [term, Math.log1p(count) * wordWeight(term) ** RARITY_POWER]));
}

const LONE = 1;
/** TF-IDF vectors of length 1, without the words that only one result has. */
export function unitVectors(bags: readonly Vector[]): Vector[] {
  const holding = countBy(bags.flatMap((bag) => [...bag.keys()]));
  return bags.map((bag) => {
    const weighted = [...bag].map(
      ([term, weight]) => [term, weight * Math.log(1 + bags.length / holding.get(term)!)] as const,
    );
    const length = Math.sqrt(sum(weighted.map(([term, weight]) => weight ** 2 * (holding.get(term)! > 1 ? 1 : LONE))));
    return new Map(
      weighted.filter(([term]) => holding.get(term)! > 1).map(([term, weight]) => [term, weight / length]),
    );
  });
}

/** Each vector's nearest others by cosine. */
export function nearest(vectors: readonly Vector[]): Neighbour[][] {
  const postings = new Map<string, { index: number; weight: number }[]>();
  for (const [index, vector] of vectors.entries()) {
    for (const [term, weight] of vector) {
      const list = entryOf(postings, term, () => []);
      if (list.length < POSTINGS_READ) list.push({ index, weight });
    }
  }
  const cosines = new Float64Array(vectors.length);
  return vectors.map((vector, self) => {
    const touched: number[] = [];
    for (const [term, own] of vector) {
      for (const { index, weight } of postings.get(term)!) {
        if (index === self) continue;
        if (cosines[index] === 0) touched.push(index);
        cosines[index]! += own * weight;
      }
    }
    const found = touched.map((index) => ({ index, similarity: cosines[index]! }));
    for (const index of touched) cosines[index] = 0;
    return found.sort((a, b) => b.similarity - a.similarity).slice(0, NEIGHBOURS);
  });
}

const DOUBT = 0.1;
/** The mean of each result's neighbours' values. One with only distant neighbours is drawn to 0. */
export function neighbourMean(graph: readonly Neighbour[][], values: readonly number[]): number[] {
  return graph.map((neighbours) => {
    let [total, weight] = [0, DOUBT];
    for (const { index, similarity } of neighbours) {
      total += similarity * values[index]!;
      weight += similarity;
    }
    return total / weight;
  });
}

const ROUNDS = 5;
const KEPT = 0.4;
/** Spreads scores among similar results (score regularisation: Diaz, CIKM 2005), and gives what each one receives. */
export function spread(graph: readonly Neighbour[][], seeds: readonly number[]): number[] {
  let received = neighbourMean(graph, seeds);
  for (let round = 1; round < ROUNDS; round++) {
    const mixed = received.map((value, index) => KEPT * seeds[index]! + (1 - KEPT) * value);
    received = neighbourMean(graph, mixed);
  }
  return received;
}

// Pages about one entity resemble each other, so a page that holds little of the record can be known by its neighbours.
import { type Dossier, FIELDS, type Field } from '../../extract/record/dossier.js';
import { wordWeight } from '../../extract/record/words.js';
import { entryOf, sum } from '../../model/collections.js';

export interface TermWeight {
  term: string;
  weight: number;
}

/** One result's place among the others. */
export interface Node {
  neighbours: { index: number; similarity: number }[];
  /** The share of all results that seem to be about the same thing as this one. */
  typicality: number;
}

interface Postings {
  holding: number;
  indexes: number[];
  weights: number[];
}

const FIELD_WEIGHT: Readonly<Record<Field, number>> = {
  title: 1,
  snippet: 1,
  description: 1,
  body: 1,
  url: 1,
  keywords: 0.5,
  headings: 0.5,
};
const URL_NOISE: ReadonlySet<string> = new Set('http www com org net html htm php asp aspx index'.split(' '));

const TERMS_KEPT = 150;
const NEIGHBOURS = 10;
/** A result is compared with at most this many others through any one word, which keeps the work linear. */
const POSTINGS_READ = 100;
/** Two results with this cosine are very likely about the same thing. */
const ALIKE = 0.15;
/** The weight of an imagined neighbour that holds nothing. Among few results, shared words are more often chance. */
const doubt = (results: number): number => 0.15 + 2 / results;
const ROUNDS = 5;
const KEPT = 0.4;

/** The words that describe a result, by their frequency near the name and their rarity in the built-in text. */
export function termWeights({ fields }: Dossier): TermWeight[] {
  const counts = new Map<string, number>();
  for (const field of FIELDS) {
    for (const [term, count] of fields[field].context) {
      if (!URL_NOISE.has(term)) counts.set(term, (counts.get(term) ?? 0) + count * FIELD_WEIGHT[field]);
    }
  }
  const frequent = [...counts].sort((a, b) => b[1] - a[1]).slice(0, TERMS_KEPT);
  return frequent.map(([term, count]) => ({ term, weight: Math.log1p(count) * Math.sqrt(wordWeight(term)) }));
}

/** Each bag as a TF-IDF vector of length 1, whose entries point into one inverted index. */
function indexed(bags: readonly (readonly TermWeight[])[]): { postings: Postings; weight: number }[][] {
  const index = new Map<string, Postings>();
  const vectors = bags.map((bag) =>
    bag.map(({ term, weight }) => ({
      postings: entryOf(index, term, () => ({ holding: 0, indexes: [], weights: [] })),
      weight,
    })),
  );
  for (const vector of vectors) for (const { postings } of vector) postings.holding++;
  for (const [self, vector] of vectors.entries()) {
    for (const entry of vector) entry.weight *= Math.log((bags.length + 1) / entry.postings.holding) ** 0.75;
    // A word that no other result has is half noise.
    const length = Math.sqrt(sum(vector.map(({ postings, weight }) => weight ** 2 / (postings.holding > 1 ? 1 : 2))));
    for (const entry of vector) {
      entry.weight /= length;
      if (entry.postings.indexes.length === POSTINGS_READ) continue;
      entry.postings.indexes.push(self);
      entry.postings.weights.push(entry.weight);
    }
  }
  return vectors;
}

/** Joins each result to its nearest others by cosine. */
export function similarityGraph(bags: readonly (readonly TermWeight[])[]): Node[] {
  const cosines = new Float64Array(bags.length);
  return indexed(bags).map((vector, self) => {
    const touched: number[] = [];
    for (const { postings, weight } of vector) {
      for (let at = 0; at < postings.indexes.length; at++) {
        const other = postings.indexes[at]!;
        if (other === self) continue;
        if (cosines[other] === 0) touched.push(other);
        cosines[other]! += weight * postings.weights[at]!;
      }
    }
    const others = touched.map((index) => ({ index, similarity: cosines[index]! }));
    for (const other of touched) cosines[other] = 0;
    const alike = sum(others.map(({ similarity }) => Math.min(1, similarity / ALIKE)));
    return {
      neighbours: others.sort((a, b) => b.similarity - a.similarity).slice(0, NEIGHBOURS),
      typicality: Math.min(1, (alike + 1) / (Math.min(bags.length, POSTINGS_READ) + 2)),
    };
  });
}

function neighbourMeans(graph: readonly Node[], values: readonly number[]): number[] {
  return graph.map(({ neighbours }) => {
    let [total, weight] = [0, doubt(graph.length)];
    for (const { index, similarity } of neighbours) {
      total += similarity * values[index]!;
      weight += similarity;
    }
    return total / weight;
  });
}

/** Spreads scores among similar results (score regularisation: Diaz, CIKM 2005), and gives what each one receives. */
export function spread(graph: readonly Node[], seeds: readonly number[]): number[] {
  let received = neighbourMeans(graph, seeds);
  for (let round = 1; round < ROUNDS; round++) {
    const mixed = received.map((value, index) => KEPT * seeds[index]! + (1 - KEPT) * value);
    received = neighbourMeans(graph, mixed);
  }
  return received;
}

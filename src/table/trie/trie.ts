const NO_NODE = -1;

/** What may start at a word: a key of that word alone, and a longer one. */
const SINGLE = 1;
export const PAIR = 2;

/**
 * A trie over word numbers, laid out level by level so that it needs no pointers. The node of a one-word path has its
 * word's own number; a node's children, sorted by word, and its entries both end where the next node's begin.
 */
export interface TrieArrays {
  /** For each node, its first child and its first entry; then one more pair that closes the last node. */
  nodes: Int32Array;
  /** The word that leads to each node. */
  edges: Int32Array;
  /** For each entry, the row that its key stands for, and the key's traits. */
  rows: Int32Array;
  traits: Uint16Array;
  /** A Bloom filter of the pairs of words that start a key. Most pairs in a text start none, and are spared the search. */
  pairs: Int32Array;
  /** A bit for each word that is a key by itself, after one for the unknown word. */
  singles: Int32Array;
}

export function pairHash(first: number, second: number): number {
  const hash = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
  return hash ^ (hash >>> 15);
}

/** A pair sets three bits of one integer, so that testing it takes one read. */
export const pairPlace = (hash: number, pairs: Int32Array): number => hash & (pairs.length - 1);
export const pairBits = (hash: number): number => (1 << (hash >>> 27)) | (1 << (hash >>> 22)) | (1 << (hash >>> 17));

export class Trie implements TrieArrays {
  readonly nodes: Int32Array;
  readonly edges: Int32Array;
  readonly rows: Int32Array;
  readonly traits: Uint16Array;
  readonly pairs: Int32Array;
  readonly singles: Int32Array;

  constructor({ nodes, edges, rows, traits, pairs, singles }: TrieArrays) {
    this.nodes = nodes;
    this.edges = edges;
    this.rows = rows;
    this.traits = traits;
    this.pairs = pairs;
    this.singles = singles;
  }

  /** For each of a run of words, the keys that may start there. It has no branches, so that its cache misses overlap. */
  starts(words: Int32Array, count: number): Uint8Array {
    const { pairs, singles } = this;
    const starts = new Uint8Array(count);
    for (let at = 0; at < count; at++) {
      const word = words[at]!;
      const hash = pairHash(word, words[at + 1]!);
      const missing = pairBits(hash) & ~pairs[pairPlace(hash, pairs)]!;
      // The top bit is set only if no bit is missing and the word is known.
      const isPair = ((missing - 1) & ~missing & ~word) >>> 31;
      starts[at] = (isPair * PAIR) | ((singles[(word + 1) >>> 5]! >> (word + 1)) & SINGLE);
    }
    return starts;
  }

  child(node: number, word: number): number {
    const { nodes, edges } = this;
    let low = nodes[2 * node]!;
    let high = nodes[2 * node + 2]!;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const edge = edges[middle]!;
      if (edge === word) return middle;
      if (edge < word) low = middle + 1;
      else high = middle;
    }
    return NO_NODE;
  }

  /** The node at the end of a path of words, any of which may be unknown. */
  nodeOf(words: readonly number[]): number {
    let node = words[0] ?? NO_NODE;
    for (let i = 1; i < words.length && node >= 0; i++) node = this.child(node, words[i]!);
    return node;
  }

  firstEntry(node: number): number {
    return this.nodes[2 * node + 1]!;
  }

  entryCount(node: number): number {
    return node < 0 ? 0 : this.nodes[2 * node + 3]! - this.nodes[2 * node + 1]!;
  }
}

import type { Keys } from './keys.js';
import { PUNCTUATION } from './traits.js';
import { pairBits, pairHash, pairPlace, type TrieArrays } from './trie.js';

/** A word and a key share one double while they are sorted. */
export const MOST_KEYS = 2 ** 26;
const BITS_PER_PAIR = 8;

/**
 * Builds the trie one level at a time, as a radix sort of the keys by their words. `queue` holds the keys that reach the
 * current level, grouped by node; until a node is visited, its place in `nodes` holds the size of its group.
 */
class TrieBuilder {
  private readonly keys: Keys;
  private readonly trie: Omit<TrieArrays, 'pairs' | 'singles'>;
  private readonly queue: Int32Array;
  private sorting = new Float64Array(0);
  private nodeCount: number;
  private entryCount = 0;
  private read = 0;
  private written = 0;

  constructor(keys: Keys) {
    this.keys = keys;
    this.nodeCount = keys.lexicon.size;
    this.queue = new Int32Array(keys.count);
    // Room that stays unused is never touched, and so takes no memory.
    const mostNodes = this.nodeCount + keys.words.length - keys.count;
    this.trie = {
      nodes: new Int32Array(2 * mostNodes + 2),
      edges: new Int32Array(mostNodes),
      rows: new Int32Array(keys.count),
      traits: new Uint16Array(keys.count),
    };
  }

  build(): TrieArrays {
    this.groupByFirstWord();
    for (let node = 0, depth = 1; node < this.nodeCount; depth++) {
      this.read = this.written = 0;
      for (const levelEnd = this.nodeCount; node < levelEnd; node++) this.visit(node, depth);
    }
    const { nodeCount, entryCount, trie } = this;
    trie.nodes.set([nodeCount, entryCount], 2 * nodeCount);
    return {
      nodes: trie.nodes.subarray(0, 2 * nodeCount + 2),
      edges: trie.edges.subarray(0, nodeCount),
      rows: trie.rows.subarray(0, entryCount),
      traits: trie.traits.subarray(0, entryCount),
      ...this.filters(),
    };
  }

  private filters(): Pick<TrieArrays, 'pairs' | 'singles'> {
    const { nodes, edges } = this.trie;
    const words = this.keys.lexicon.size;
    const bits = BITS_PER_PAIR * (nodes[2 * words]! - words);
    const pairs = new Int32Array(2 ** Math.ceil(Math.log2(1 + bits / 32)));
    const singles = new Int32Array((words >>> 5) + 1);
    for (let word = 0; word < words; word++) {
      if (nodes[2 * word + 3]! > nodes[2 * word + 1]!) singles[(word + 1) >>> 5]! |= 1 << (word + 1);
      for (let child = nodes[2 * word]!; child < nodes[2 * word + 2]!; child++) {
        const hash = pairHash(word, edges[child]!);
        pairs[pairPlace(hash, pairs)]! |= pairBits(hash);
      }
    }
    return { pairs, singles };
  }

  private groupByFirstWord(): void {
    const { keys, queue } = this;
    const { nodes } = this.trie;
    const firstWord = (key: number): number => keys.words.items[keys.bounds.items[key]!]!;
    for (let key = 0; key < keys.count; key++) nodes[2 * firstWord(key)]!++;
    const next = new Int32Array(this.nodeCount);
    for (let word = 1; word < next.length; word++) next[word] = next[word - 1]! + nodes[2 * word - 2]!;
    for (let key = 0; key < keys.count; key++) queue[next[firstWord(key)]!++] = key;
  }

  private visit(node: number, depth: number): void {
    const { nodes } = this.trie;
    const [words, bounds] = [this.keys.words.items, this.keys.bounds.items];
    const size = nodes[2 * node]!;
    nodes[2 * node] = this.nodeCount;
    nodes[2 * node + 1] = this.entryCount;
    if (size > this.sorting.length) this.sorting = new Float64Array(2 * size);
    let longer = 0;
    for (const end = this.read + size; this.read < end; this.read++) {
      const key = this.queue[this.read]!;
      const at = bounds[key]! + depth;
      if (at === bounds[key + 1]) this.addEntry(node, key);
      else this.sorting[longer++] = words[at]! * MOST_KEYS + key;
    }
    this.addChildren(longer);
  }

  /** A row that reaches one node twice keeps its first and best key, and allows the punctuation of both. */
  private addEntry(node: number, key: number): void {
    const { nodes, rows, traits } = this.trie;
    const row = this.keys.rows.items[key]!;
    const own = this.keys.traits.items[key]!;
    const last = this.entryCount - 1;
    if (last >= nodes[2 * node + 1]! && rows[last] === row) traits[last]! |= own & PUNCTUATION;
    else {
      rows[this.entryCount] = row;
      traits[this.entryCount++] = own;
    }
  }

  private addChildren(count: number): void {
    const { nodes, edges } = this.trie;
    if (count > 1) this.sorting.subarray(0, count).sort();
    for (let i = 0; i < count; i++) {
      const word = Math.floor(this.sorting[i]! / MOST_KEYS);
      if (i === 0 || edges[this.nodeCount - 1] !== word) edges[this.nodeCount++] = word;
      nodes[2 * this.nodeCount - 2]!++;
      this.queue[this.written++] = this.sorting[i]! - word * MOST_KEYS;
    }
  }
}

export function buildTrie(keys: Keys): TrieArrays {
  return new TrieBuilder(keys).build();
}

// A product is named by any identifying set of its tokens (federation paper, section 3.1). There are too many such sets
// to store, so each is grown in the text from an anchor: a model code, or a word that few products have.
import { memoize } from '../../model/collections.js';
import type { Compiled } from '../compiled.js';
import { parseProduct } from '../names/products.js';
import { ANCHOR, FORM } from '../trie/traits.js';
import { codesAt, type WrittenCode } from './codes.js';
import { CACHED_ROWS, confidenceIn, type Match, shareOut } from './match.js';
import { productOdds } from './product-odds.js';
import { likeness, type Product, productSigns, REACH, type Reading } from './product-signs.js';
import type { ScannedText } from './scanned.js';

/** A word or code that more products have than this is no anchor. */
const MOST_ANCHORED_ROWS = 50;
/** Weaker candidates than this are not even doubtful. */
const LEAST_ODDS = -2.5;
/** Products that differ in a word or a letter differ little in odds, yet the closer one is nearly always meant. */
const SHARPNESS = 3;

interface Run {
  row: number;
  first: number;
  last: number;
  odds: number;
}

export class Products {
  private readonly table: Compiled;
  private readonly anchor: number;
  private readonly product: (row: number) => Product;

  constructor(table: Compiled) {
    this.table = table;
    this.anchor = table.lexicon.wordOf(ANCHOR);
    this.product = memoize((row) => this.read(row), CACHED_ROWS);
  }

  matches(text: ScannedText): Match[] {
    if (this.anchor < 0) return [];
    const codes = new Map<number, WrittenCode[]>();
    for (let token = 0; token < text.count; token++) {
      const found = codesAt(text, token);
      if (found.length > 0) codes.set(token, found);
    }
    return contests(this.runs({ text, codes }));
  }

  private anchorOf(word: number): number {
    return word < 0 ? word : this.table.trie.child(word, this.anchor);
  }

  private rowsAnchoredBy(word: number): Iterable<number> {
    const { trie } = this.table;
    const node = this.anchorOf(word);
    const count = trie.entryCount(node);
    if (count === 0 || count > MOST_ANCHORED_ROWS) return [];
    return trie.rows.subarray(trie.firstEntry(node), trie.firstEntry(node) + count);
  }

  private read(row: number): Product {
    const { lexicon, trie, summary } = this.table;
    const entity = this.table.entity(row);
    const name = parseProduct(entity.name, entity.row);
    const rarity = (word: number): number => Math.log(1 + summary.size / (trie.entryCount(this.anchorOf(word)) || 1));
    const words = [...name.words].map((term) => lexicon.wordOf(term)).filter((word) => word >= 0);
    return { ...name, weights: new Map(words.map((word) => [word, rarity(word)])) };
  }

  /** For every anchor and each of its rows, the longest run of that row's words and codes around it. */
  private runs(reading: Reading): Run[] {
    const { text, codes } = reading;
    const { lexicon } = this.table;
    const runs: Run[] = [];
    const reached = new Map<number, number>();
    const grow = (row: number, first: number, last: number, byCode: boolean): void => {
      if ((reached.get(row) ?? -1) >= first) return;
      const product = this.product(row);
      const run = grown(reading, product, first, last);
      if (!byCode && run.first === run.last) return;
      reached.set(row, run.last);
      const odds = productOdds(productSigns(reading, product, run.first, run.last));
      if (odds >= LEAST_ODDS) runs.push({ row, ...run, odds });
    };
    for (let token = 0; token < text.count; token++) {
      for (const { last, code, stem } of codes.get(token)?.toReversed() ?? []) {
        for (const key of new Set([code, stem]))
          for (const row of this.rowsAnchoredBy(lexicon.wordOf(key))) grow(row, token, last, true);
      }
      const hasNeighbour = text.words[token - 1]! >= 0 || text.words[token + 1]! >= 0;
      if (hasNeighbour) for (const row of this.rowsAnchoredBy(text.words[token]!)) grow(row, token, token, false);
    }
    return runs;
  }
}

/** Only a space or a hyphen may stand inside a run; a dash too, before a code. */
function grown({ text, codes }: Reading, product: Product, first: number, last: number): Pick<Run, 'first' | 'last'> {
  const isOwn = (token: number): boolean => product.weights.has(text.words[token]!);
  while (text.punctuationBefore(first) === 0 && isOwn(first - 1) && last - first < 2 * REACH) first--;
  while (last - first < 2 * REACH) {
    const code = codes.get(last + 1)?.findLast((written) => written.whole && likeness(product, written) > 0);
    if (code && /^ (?:- )?$/.test(text.gapBefore(last + 1))) last = code.last;
    else if (text.punctuationBefore(last + 1) === 0 && isOwn(last + 1)) last++;
    else break;
  }
  return { first, last };
}

/** Tokens that fit several products alike identify none, so the match is true only if its best row is likely. */
function settle(match: Match): void {
  shareOut(
    match.candidates,
    match.candidates.map(({ odds }) => SHARPNESS * odds),
  );
  match.unsettled = confidenceIn(match, match.candidates[0]!) <= 0.5;
}

/** The best run takes its tokens, and those that overlap it become its rivals. */
function contests(runs: Run[]): Match[] {
  const matchAt = new Map<number, Match>();
  const matches: Match[] = [];
  for (const { row, first, last, odds } of runs.sort((a, b) => b.odds - a.odds || a.first - b.first || a.row - b.row)) {
    const tokens = Array.from({ length: last - first + 1 }, (_, i) => first + i);
    const candidate = { row, traits: FORM.code, odds, share: 1 };
    const rival = tokens.map((token) => matchAt.get(token)).find((match) => match !== undefined);
    if (rival) {
      if (!rival.candidates.some((other) => other.row === row)) rival.candidates.push(candidate);
      continue;
    }
    const match = { first, last, odds, candidates: [candidate], unsettled: false };
    matches.push(match);
    for (const token of tokens) matchAt.set(token, match);
  }
  for (const match of matches) settle(match);
  return matches.sort((a, b) => a.first - b.first);
}

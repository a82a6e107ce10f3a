import { memoize } from '../../model/collections.js';
import type { Mention, MentionOptions } from '../../model/table.js';
import type { Span } from '../../text/sentences.js';
import { terms } from '../../text/tokens.js';
import type { Compiled } from '../compiled.js';
import { CAPITALISED, EDGED, FORM, formOf } from '../trie/traits.js';
import { type Edges, edgesOf, lacksSign, widened } from './edges.js';
import { type Judge, Lookup } from './lookup.js';
import { type Candidate, confidenceIn, isTrue, type Match, merged } from './match.js';
import { Namesakes } from './namesakes.js';
import { untrainedOdds } from './odds.js';
import { Partials } from './partial.js';
import { Products } from './products.js';
import { ScannedText } from './scanned.js';
import { SignReader } from './signs.js';

/** The doubt that the lack of a name's sign brings, and the credit for having it. */
const SIGN_ODDS = 6;
/** A generated synonym with less confidence than this is not even worth weighing. */
const LEAST_SYNONYM_CONFIDENCE = 0.02;
const CACHED_ROWS = 20_000;

function kindOf({ traits, partial }: Candidate): Mention['kind'] {
  if (partial) return 'partial';
  return formOf(traits) === FORM.name ? 'name' : formOf(traits) === FORM.alias ? 'alias' : 'synonym';
}

const spanOf = (text: ScannedText, first: number, last: number): Span => ({
  start: text.starts[first]!,
  end: text.ends[last]!,
});

/** The rows that a page names in full and beyond doubt. */
function namedInFull(matches: readonly Match[]): number[] {
  const rows: number[] = [];
  for (const match of matches) {
    const [{ row, share, traits }] = match.candidates as [Candidate];
    const isSettled = match.candidates.length === 1 || (share > 0.5 && share < 1);
    if (traits & CAPITALISED && match.last > match.first && isTrue(match) && isSettled) rows.push(row);
  }
  return rows;
}

/** Finds a table's rows in texts: looks names up, judges each match, tells namesakes apart, and adds partial mentions. */
export class Matcher {
  private readonly table: Compiled;
  private readonly judge: Judge;
  private readonly namesakes: Namesakes;
  private readonly partials: Partials;
  private readonly products: Products;
  private readonly edges: (row: number) => Edges[];

  constructor(table: Compiled) {
    const signs = new SignReader(table);
    this.table = table;
    this.namesakes = new Namesakes(table);
    this.partials = new Partials(table);
    this.products = new Products(table);
    this.edges = memoize((row) => {
      const { name, aliases } = table.entity(row);
      return [name, name.replace(/ \(.*\)$/, ''), ...aliases].map(edgesOf);
    }, CACHED_ROWS);
    this.judge = (text, first, last, row, traits) =>
      untrainedOdds(signs.read(text, first, last, row, traits)) + this.signOdds(text, first, last, row, traits);
  }

  named(text: string): number[] {
    const { trie, lexicon } = this.table;
    const node = trie.nodeOf(terms(text).map((term) => lexicon.wordOf(term)));
    const entries = Array.from({ length: trie.entryCount(node) }, (_, i) => trie.firstEntry(node) + i);
    return entries.sort((a, b) => formOf(trie.traits[a]!) - formOf(trie.traits[b]!)).map((entry) => trie.rows[entry]!);
  }

  mentions(content: string, { all = false, known = [] }: MentionOptions = {}): Mention[] {
    const text = new ScannedText(content, this.table.lexicon);
    const found = new Lookup(this.table, text, this.judge).matches();
    const onPage = new Set([...known, ...namedInFull(found)]);
    this.namesakes.settle(text, all ? found : found.filter(isTrue), onPage);
    for (const row of namedInFull(found)) onPage.add(row);
    const mentions: Mention[] = [];
    for (const match of this.partials.add(text, merged(found, this.products.matches(text)), onPage)) {
      if (!all && !isTrue(match)) continue;
      for (const candidate of match.candidates) {
        const mention = this.mentionOf(text, match, candidate);
        const isBest = candidate === match.candidates[0];
        if (isBest || mention.kind !== 'synonym' || mention.confidence >= LEAST_SYNONYM_CONFIDENCE)
          mentions.push(mention);
        if (!all) break;
      }
    }
    return mentions;
  }

  private mentionOf(text: ScannedText, match: Match, candidate: Candidate): Mention {
    const { first, last, candidates } = match;
    // All the rows of a match have one span: that of the best.
    const edges = this.edgesAt(text, first, last, candidates[0]!.row, candidates[0]!.traits);
    const { start, end } = edges ? widened(text.text, spanOf(text, first, last), edges) : spanOf(text, first, last);
    return { entity: candidate.row, start, end, confidence: confidenceIn(match, candidate), kind: kindOf(candidate) };
  }

  private edgesAt(text: ScannedText, first: number, last: number, row: number, traits: number): Edges | undefined {
    if (!(traits & EDGED)) return undefined;
    const key = Array.from({ length: last - first + 1 }, (_, i) => text.termAt(first + i)).join(' ');
    return this.edges(row).find((edges) => edges.key === key);
  }

  private signOdds(text: ScannedText, first: number, last: number, row: number, traits: number): number {
    const edges = this.edgesAt(text, first, last, row, traits);
    if (!edges || !(edges.lead === '.' || /^[+#]/.test(edges.trail))) return 0;
    return lacksSign(text.text, spanOf(text, first, last), edges) ? -SIGN_ODDS : SIGN_ODDS;
  }
}

import type { Features, Model } from '../../learn/model.js';
import type { Mention, MentionOptions } from '../../model/table.js';
import type { Span } from '../../text/sentences.js';
import type { Compiled } from '../compiled.js';
import { CAPITALISED, FORM, formOf } from '../trie/traits.js';
import { Judge } from './judge.js';
import { Lookup } from './lookup.js';
import { type Candidate, confidenceIn, type Found, isTrue, type Match, merged } from './match.js';
import { Namesakes } from './namesakes.js';
import { Partials } from './partial.js';
import { Products } from './products.js';
import { ScannedText } from './scanned.js';

/** A generated synonym with less confidence than this is not even worth weighing. */
const LEAST_SYNONYM_CONFIDENCE = 0.02;

/** The paper's candidate mention: words that match some rows, before they are judged. */
export interface CandidateMention extends Span {
  rows: number[];
  features(): Features;
}

function kindOf({ traits, partial }: Candidate): Mention['kind'] {
  if (partial) return 'partial';
  return formOf(traits) === FORM.name ? 'name' : formOf(traits) === FORM.alias ? 'alias' : 'synonym';
}

function bestOf({ first, last, candidates }: Match): Found {
  const { row, traits } = candidates[0]!;
  return { first, last, row, traits };
}

/** Whether a match gives a proper name in full. */
function isFullName(match: Match): boolean {
  return match.last > match.first && (match.candidates[0]!.traits & CAPITALISED) !== 0 && isTrue(match);
}

/** Finds a table's rows in texts: looks names up, tells namesakes apart, then adds products and partial mentions. */
export class Matcher {
  private readonly table: Compiled;
  private readonly judge: Judge;
  private readonly namesakes: Namesakes;
  private readonly partials: Partials;
  private readonly products: Products;

  constructor(table: Compiled, model?: Model) {
    this.table = table;
    this.judge = new Judge(table, model);
    this.namesakes = new Namesakes(table);
    this.partials = new Partials(table);
    this.products = new Products(table);
  }

  /** Rows with this name come before those with this alias or synonym. */
  named(content: string): number[] {
    const { trie, lexicon } = this.table;
    const text = new ScannedText(content, lexicon);
    const node = trie.nodeOf([...text.words.subarray(0, text.count)]);
    const entries = Array.from({ length: trie.entryCount(node) }, (_, i) => trie.firstEntry(node) + i);
    entries.sort((a, b) => formOf(trie.traits[a]!) - formOf(trie.traits[b]!));
    if (entries.length > 0) return entries.map((entry) => trie.rows[entry]!);
    const whole = this.products.matches(text).find(({ first, last }) => last - first + 1 === text.count);
    return whole && isTrue(whole) ? [bestOf(whole).row] : [];
  }

  candidates(content: string): CandidateMention[] {
    const text = new ScannedText(content, this.table.lexicon);
    return new Lookup(this.table, text, this.judge).matches().map((match) => {
      match.candidates.sort((a, b) => b.odds - a.odds);
      const rows = match.candidates.map(({ row }) => row);
      return {
        ...this.judge.span(text, bestOf(match)),
        rows,
        features: () => this.judge.features(text, bestOf(match)),
      };
    });
  }

  mentions(content: string, { all = false, known = [] }: MentionOptions = {}): Mention[] {
    const text = new ScannedText(content, this.table.lexicon);
    const names = new Lookup(this.table, text, this.judge).matches();
    const full = names.filter(isFullName);
    const onPage = new Set(known);
    for (const match of full) if (match.candidates.length === 1) onPage.add(bestOf(match).row);
    this.namesakes.settle(text, names, onPage, all);
    for (const match of full) if (match.candidates[0]!.share > 0.5) onPage.add(bestOf(match).row);
    const mentions: Mention[] = [];
    for (const match of this.partials.add(text, merged(names, this.products.matches(text)), onPage)) {
      if (all || isTrue(match)) this.addMentions(mentions, text, match, all);
    }
    return mentions;
  }

  private addMentions(mentions: Mention[], text: ScannedText, match: Match, all: boolean): void {
    const { start, end } = this.judge.span(text, bestOf(match));
    for (const candidate of match.candidates) {
      const confidence = confidenceIn(match, candidate);
      const kind = kindOf(candidate);
      const isWorthKeeping = kind !== 'synonym' || confidence >= LEAST_SYNONYM_CONFIDENCE;
      if (isWorthKeeping || !all) mentions.push({ entity: candidate.row, start, end, confidence, kind });
      if (!all) return;
    }
  }
}

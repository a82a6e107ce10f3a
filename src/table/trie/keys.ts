import { IntList } from './int-list.js';
import { LexiconBuilder } from './lexicon.js';
import { FORM, formOf } from './traits.js';

/** Generated keys that a table may hold, so that its memory follows its own names. */
const MOST_SYNONYMS = 3_000_000;

/** Every name, alias and synonym of a table as a sequence of word numbers, in row order. */
export class Keys {
  readonly lexicon = new LexiconBuilder();
  readonly words = new IntList();
  /** Where each key's words start, and then where the last one's end. */
  readonly bounds = new IntList();
  readonly rows = new IntList();
  readonly traits = new IntList();
  /** The last form that is still kept. Whole forms are given up, so that a row's place in the table does not matter. */
  lastForm: number = FORM.part;
  private spare: number;

  constructor(mostSynonyms = MOST_SYNONYMS) {
    this.spare = mostSynonyms;
    this.bounds.push(0);
  }

  get count(): number {
    return this.rows.length;
  }

  add(terms: readonly string[], row: number, traits: number): void {
    if (terms.length === 0 || formOf(traits) > this.lastForm) return;
    for (const term of terms) this.words.push(this.lexicon.add(term));
    this.bounds.push(this.words.length);
    this.rows.push(row);
    this.traits.push(traits);
    if (formOf(traits) > FORM.alias) this.spare--;
    while (this.spare < 0) this.dropLastForm();
  }

  private dropLastForm(): void {
    const { words, bounds, rows, traits, count } = this;
    this.lastForm--;
    words.length = rows.length = traits.length = 0;
    bounds.length = 1;
    for (let key = 0, start = 0; key < count; key++) {
      const end = bounds.items[key + 1]!;
      if (formOf(traits.items[key]!) <= this.lastForm) {
        for (let at = start; at < end; at++) words.push(words.items[at]!);
        bounds.push(words.length);
        rows.push(rows.items[key]!);
        traits.push(traits.items[key]!);
      }
      start = end;
    }
    this.spare += count - this.count;
  }
}

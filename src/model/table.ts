import type { Warning } from './report.js';

export interface Entity {
  id: string;
  name: string;
  types: string[];
  aliases: string[];
  /** Every other column. */
  row: Record<string, unknown>;
}

/** A row found in a text, between UTF-16 offsets. */
export interface Mention {
  /** The row's number in its table. */
  entity: number;
  start: number;
  end: number;
  /** The probability that these words mean this row. */
  confidence: number;
  /** The row's name, one of its aliases, a generated synonym, or part of a name that the page gives in full. */
  kind: 'name' | 'alias' | 'synonym' | 'partial';
}

export interface MentionOptions {
  /** Keep doubtful mentions, and every row that shares the name, each with its own confidence. */
  all?: boolean;
  /** Rows that the rest of the page mentions, which a partial mention may mean too. */
  known?: Iterable<number>;
}

/** A compiled reference table. Rows are numbered from 0. */
export interface Table {
  readonly name: string;
  /** Changes whenever the rows or the way that they are matched does. */
  readonly fingerprint: string;
  readonly size: number;
  /** What the user should know about how the source was read. */
  readonly warnings: readonly Warning[];
  /** Each type, as the table spells it, with its number of rows. */
  readonly types: ReadonlyMap<string, number>;
  entity(row: number): Entity;
  typesOf(row: number): readonly string[];
  rowOf(id: string): number | undefined;
  /** The rows whose name, alias or synonym is the whole of this text. */
  named(text: string): number[];
  /** Up to `count` rows of a type, evenly spread and always the same. */
  sample(type: string, count: number): number[];
  /** Longest matches, in text order. */
  mentions(text: string, options?: MentionOptions): Mention[];
  /** Silo search: rows whose own text has all or any of the words, by BM25, best first. */
  search(words: string, options: { limit: number; match: 'all' | 'any' }): Promise<{ entity: number; score: number }[]>;
  close(): void;
}

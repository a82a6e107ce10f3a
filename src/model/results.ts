/** A passage, and the span in it (UTF-16 offsets into `text`) that counted. */
export interface Evidence {
  url: string;
  text: string;
  start: number;
  end: number;
  /** For `reverse`: the path of the record's attribute that was found. */
  attribute?: string;
  /** For `query`: the predicate that the passage supports, as written in the query. */
  predicate?: string;
}

/** One feature's part in a score. */
export interface Contribution {
  feature: string;
  value: number;
  /** The value times the feature's weight. The shares of a result add up to its score. */
  share: number;
}

interface Scored {
  score: number;
  /** With `explain`, under a learned ranker: every feature, largest share first. */
  explanation?: Contribution[];
}

export interface EntityRef {
  id: string;
  name: string;
}

export interface RowRef extends EntityRef {
  /** When the client has several tables: the one that holds this row. */
  table?: string;
}

export interface SearchResult extends Scored {
  url: string;
  title: string;
  snippet: string;
  providers: string[];
}

export interface ReverseResult extends Scored {
  url: string;
  title: string;
  snippet: string;
  /** Whether the page is about this very entity: `confidence` is at least one half. */
  match: boolean;
  confidence: number;
  evidence: Evidence[];
  /** When the client was given a table: its rows that the page mentions. */
  entities?: RowRef[];
}

export interface FederateResult extends Scored, RowRef {
  types: string[];
  /** The row's other columns. */
  row: Record<string, unknown>;
  /** Under a learned ranker: the probability that the row answers the query. */
  confidence?: number;
  evidence: Evidence[];
}

export interface QueryResult extends Scored {
  /** In SELECT order. */
  entities: EntityRef[];
  /** Under a learned ranker: the probability that the tuple is an answer. */
  confidence?: number;
  evidence: Evidence[];
}

export type AnyResult = SearchResult | ReverseResult | FederateResult | QueryResult;

/** A table's row found in a text, between UTF-16 offsets. */
export interface ExtractResult extends RowRef {
  start: number;
  end: number;
  confidence: number;
}

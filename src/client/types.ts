import type { CallOptions } from '../config/options/call.js';
import type { FederateOptions } from '../config/options/federate.js';
import type { QueryOptions } from '../config/options/query.js';
import type { ReverseOptions } from '../config/options/reverse.js';
import type { Report, Watch } from '../model/report.js';
import type { ExtractResult, FederateResult, QueryResult, ReverseResult, SearchResult } from '../model/results.js';

/** Every method rejects with an `EntrawlError`, and a failure is never reported as "no results". */
export interface Client {
  /** Searches every provider for the words, and fuses their results. */
  search(words: string, options?: CallOptions): Promise<Report<SearchResult>>;
  /** Finds the pages about this very entity, and tells them from its namesakes'. */
  reverse(record: object, options?: ReverseOptions): Promise<Report<ReverseResult>>;
  /** Ranks the table's rows by what the pages found for the words say. */
  federate(words: string, options?: FederateOptions): Promise<Report<FederateResult>>;
  /** Answers `SELECT x FROM PERSON x WHERE x:["Stanford"]` or `ow(customer service #phone)` with entity tuples. */
  query(query: string, options?: QueryOptions): Promise<Report<QueryResult>>;
  /** Finds the table's rows in a text. Nothing is searched. */
  extract(text: string, options?: Watch): Promise<ExtractResult[]>;
  /** Cancels the calls still running, and releases files and connections. */
  close(): Promise<void>;
}

export { createClient } from './client/create.js';
export type { Client } from './client/types.js';
export type { CallOptions } from './config/options/call.js';
export type { ClientOptions } from './config/options/client.js';
export type { FederateOptions } from './config/options/federate.js';
export type { QueryOptions } from './config/options/query.js';
export type { ReverseOptions } from './config/options/reverse.js';
export * from './crawl/index.js';
export { EntrawlError, type ErrorCode } from './model/errors.js';
export type { DirectProvider, HttpProvider, Provider, SearchCall, SearchReply } from './model/provider.js';
export type { Progress, Report } from './model/report.js';
export type {
  Evidence,
  ExtractResult,
  FederateResult,
  QueryResult,
  ReverseResult,
  SearchResult,
} from './model/results.js';

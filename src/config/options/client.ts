import { isObject } from '../../model/collections.js';
import type { Provider } from '../../model/provider.js';
import { either, type Shape, type Specs, type SpecsOf, TEXT } from '../spec.js';
import { CALL_OPTIONS, type CallOptions } from './call.js';
import { FEDERATE_OPTIONS, type FederateOptions } from './federate.js';
import { FETCH_OPTIONS, type FetchOptions } from './fetch.js';
import { PROVIDER_SETTINGS, type ProviderSettings } from './provider.js';
import { QUERY_OPTIONS, type QueryOptions } from './query.js';
import { REVERSE_OPTIONS, type ReverseOptions } from './reverse.js';
import { TABLE_OPTIONS, TABLE_SOURCE, type TableOptions, type TableSource } from './table.js';

export interface JobOptions {
  search: CallOptions;
  reverse: ReverseOptions;
  federate: FederateOptions;
  query: QueryOptions;
}

export type Job = keyof JobOptions;

export const JOBS: readonly Job[] = ['search', 'reverse', 'federate', 'query'];

export const JOB_OPTIONS: Readonly<Record<Job, Specs>> = {
  search: CALL_OPTIONS,
  reverse: { ...REVERSE_OPTIONS, ...CALL_OPTIONS },
  federate: { ...FEDERATE_OPTIONS, ...CALL_OPTIONS },
  query: { ...QUERY_OPTIONS, ...CALL_OPTIONS },
};

interface SetupOptions {
  /** Names such as `brave` or `searxng:URL`, or your own provider objects. By default, the demo corpus. */
  providers?: (string | Provider)[];
  /** The reference table, or several. By default, WordNet's named entities. */
  table?: string | TableSource | (string | TableSource)[];
  /** A config file in place of the usual ones, or false for none. */
  config?: string | false;
  /** By provider name: settings in place of its own, or the description of a JSON API. */
  providerSettings?: Record<string, ProviderSettings>;
  /** Entity types for structured queries, each a regular expression. */
  patterns?: Record<string, string>;
  /** The file that holds discovered search forms. */
  sources?: string;
}

/** What stays the same for a client's whole life. */
export interface ClientSettings extends SetupOptions, FetchOptions, TableOptions {}

/** A client's settings, and defaults for its calls: for all of them, or by job, as in `reverse: { pages: 0 }`. */
export interface ClientOptions
  extends ClientSettings,
    Omit<ReverseOptions & FederateOptions & QueryOptions, 'ranker'>,
    Partial<JobOptions> {
  /** A method's name or a model file, or one for each job. */
  ranker?: string | Partial<Record<Job, string>>;
}

const PROVIDER_OBJECT: Shape = {
  kind: 'code',
  expected: 'an object with a name, and either search() or request() and parse()',
  test: (value) =>
    isObject(value) &&
    typeof value.name === 'string' &&
    (typeof value.search === 'function' || (typeof value.request === 'function' && typeof value.parse === 'function')),
};

export const SETUP_OPTIONS: SpecsOf<SetupOptions> = {
  providers: {
    shape: { kind: 'list', of: either(TEXT, PROVIDER_OBJECT) },
    flag: '-p, --provider <name>',
    description: 'where to search: see "entrawl providers"',
  },
  table: {
    shape: either(TABLE_SOURCE, { kind: 'list', of: TABLE_SOURCE }),
    flag: '-t, --table <file|url>',
    description: 'the reference table',
  },
  config: { shape: either(TEXT, { kind: 'false' }), flag: '--config <file>', description: 'a config file' },
  providerSettings: {
    shape: { kind: 'map', of: { kind: 'object', fields: PROVIDER_SETTINGS } },
    description: 'by provider name: settings in place of its own, or the description of a JSON API',
  },
  patterns: {
    shape: { kind: 'map', of: TEXT },
    description: 'entity types for structured queries, each a regular expression',
  },
  sources: { shape: TEXT, flag: '--sources <file>', description: 'the file that holds discovered search forms' },
};

export const CLIENT_SETTINGS: Specs = { ...SETUP_OPTIONS, ...FETCH_OPTIONS, ...TABLE_OPTIONS };

const byJob = (spec: (job: Job) => Specs[string]): Specs => Object.fromEntries(JOBS.map((job) => [job, spec(job)]));

export const CLIENT_OPTIONS: Specs = {
  ...CLIENT_SETTINGS,
  ...Object.assign({}, ...Object.values(JOB_OPTIONS)),
  ranker: {
    ...CALL_OPTIONS.ranker,
    shape: either(TEXT, { kind: 'object', fields: byJob(() => CALL_OPTIONS.ranker) }),
  },
  ...byJob((job) => ({ shape: { kind: 'object', fields: JOB_OPTIONS[job] }, description: `defaults for ${job}` })),
};

export const CONFIG_FILE_OPTIONS: Specs = {
  $schema: { shape: TEXT, description: 'where an editor finds this schema' },
  ...Object.fromEntries(Object.entries(CLIENT_OPTIONS).filter(([name]) => name !== 'config')),
};

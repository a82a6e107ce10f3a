import { type Resolved, WATCH_OPTIONS } from '../config/options/call.js';
import type { ClientOptions, Job, JobOptions } from '../config/options/client.js';
import { checkOptions, loadSettings, type Settings } from '../config/settings.js';
import { createFetcher, type FetchHooks } from '../fetch/fetcher.js';
import type { JobContext } from '../jobs/context.js';
import { extract } from '../jobs/extract.js';
import { lazy } from '../model/collections.js';
import type { Vocabulary } from '../model/entity-index.js';
import type { Provider } from '../model/provider.js';
import type { Report, Watch } from '../model/report.js';
import type { Web } from '../model/session.js';
import type { Table } from '../model/table.js';
import { Calls } from './calls.js';
import { closeProviders, indexedProvider, openProviders } from './providers.js';
import { Rankers } from './rankers.js';
import { Resources } from './resources.js';
import type { Client } from './types.js';

/** The client as the project's own doors see it. */
export interface OpenClient extends Client {
  settings: Settings;
  providers: readonly Provider[];
  web: Web;
  ownTable: boolean;
  tables(watch?: Watch): Promise<readonly Table[]>;
}

type JobFunction<Name extends Job, Input, Result> = (
  input: Input,
  options: Resolved<JobOptions[Name]>,
  context: JobContext,
) => Promise<Report<Result>>;

const DEMO_WARNING =
  'No provider was named, so this uses the built-in demo corpus. For the live web, add --provider wikipedia; "entrawl providers" lists the others.';

/** The one place that wires things together. `hooks` lets a crawl or a server share and observe the fetcher's limits. */
export async function openClient(given: ClientOptions = {}, hooks: FetchHooks = {}): Promise<OpenClient> {
  const settings = await loadSettings(given);
  const resources = new Resources(settings.client);
  const fetcher = createFetcher(settings.client, hooks);
  const named = settings.client.providers ?? [];
  const { dryRun, offline } = settings.forJob('search');
  const providers = await openProviders(named.length > 0 ? named : ['demo'], {
    settings: settings.client.providerSettings ?? {},
    web: fetcher.web,
    folder: resources.folder,
    encoding: settings.client.encoding,
    sourcesFile: settings.client.sources,
    needsKeys: !dryRun && !offline,
  }).catch(async (error: unknown) => {
    await fetcher.close();
    throw error;
  });
  const calls = new Calls();
  const rankers = new Rankers();
  const tables = ({ onProgress }: Watch = {}): Promise<Table[]> => resources.tables(calls.closing, onProgress);

  async function contextFor(job: Job, options: Resolved<JobOptions[Job]>): Promise<JobContext> {
    const { ownTable } = resources;
    const shared = { signal: calls.closing, onProgress: options.onProgress, offline: options.offline };
    for (const provider of providers) if (!options.dryRun) await provider.prepare?.(shared);
    const session = fetcher.session(providers, options);
    if (named.length === 0) session.warn('demo_provider', DEMO_WARNING);
    for (const { code, message } of resources.warnings) session.warn(code, message);
    const warnedTables = lazy(async () => {
      const opened = await tables(options);
      for (const { code, message } of opened.flatMap((table) => table.warnings)) session.warn(code, message);
      return opened;
    });
    const vocabulary = async (): Promise<Vocabulary> => ({
      tables: await warnedTables(),
      patterns: settings.client.patterns ?? {},
      country: options.country,
    });
    const indexed = indexedProvider(providers);
    return {
      session,
      ownTable,
      tables: warnedTables,
      vocabulary,
      entityIndex: indexed && (() => indexed.entityIndex(vocabulary, { ...shared, ownTable })),
      ranker: (methods, name = options.ranker) => rankers.resolve(job, methods, name),
    };
  }

  /** A job's code is loaded on first use, so that a command pays only for its own. */
  function method<Name extends Job, Input, Result>(job: Name, load: () => Promise<JobFunction<Name, Input, Result>>) {
    return async (input: Input, own?: JobOptions[Name]): Promise<Report<Result>> => {
      const resolved = settings.forJob(job, own);
      return calls.run(resolved.signal, async (signal) => {
        const options = { ...resolved, signal };
        const [run, context] = await Promise.all([load(), contextFor(job, options)]);
        return run(input, options, context);
      });
    };
  }

  return {
    settings,
    providers,
    web: fetcher.web,
    ownTable: resources.ownTable,
    tables,
    search: method('search', async () => (await import('../jobs/search.js')).search),
    reverse: method('reverse', async () => (await import('../jobs/reverse.js')).reverse),
    federate: method('federate', async () => (await import('../jobs/federate.js')).federate),
    query: method('query', async () => (await import('../jobs/query.js')).query),
    extract: async (text, own = {}) => {
      checkOptions(WATCH_OPTIONS, own);
      const watch = settings.forJob('search', own);
      return calls.run(watch.signal, () => extract(text, () => tables(watch)));
    },
    close: lazy(async () => {
      await calls.close();
      await closeProviders(providers);
      await fetcher.close();
      await resources.close();
    }),
  };
}

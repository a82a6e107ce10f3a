import { EntrawlError } from '../model/errors.js';
import type { Capabilities, DirectProvider, ProviderResult, SearchCall, SearchReply } from '../model/provider.js';
import { type Filters, queryText } from '../model/query.js';
import { Recording } from './recording.js';
import { RECORDING_FILES, type RecordedSearch, type Replaying, readManifest } from './recording-format.js';

const CAPABILITIES: Capabilities = {
  pageSize: 1000,
  depth: 1000,
  operators: ['phrase', 'or'],
  filters: ['language', 'country', 'freshness'],
  price: 0,
  rate: 0,
  concurrency: 64,
  cacheSeconds: 0,
};

function filtersKey({ language, country, freshness, includeDomains = [], excludeDomains = [] }: Filters = {}): string {
  return JSON.stringify([language, country, freshness, includeDomains, excludeDomains]);
}

/** Narrows the searches by each preference that some of them meet, and takes the latest of what is left. */
function closest(searches: RecordedSearch[], call: SearchCall): RecordedSearch | undefined {
  const text = queryText(call.query);
  const preferences: ((search: RecordedSearch) => boolean)[] = [
    ({ query }) => query === text,
    ({ options }) => filtersKey(options) === filtersKey(call.filters),
    ({ status }) => status !== 'failed',
    ({ options }) => options?.depth === call.count,
    ({ results }) => results.length >= call.count,
  ];
  const narrowed = preferences.reduce((left, prefers) => (left.some(prefers) ? left.filter(prefers) : left), searches);
  return narrowed.at(-1);
}

function resultOf({ url, title, snippet, text }: ProviderResult): ProviderResult {
  return { url, title: String(title ?? ''), snippet: String(snippet ?? ''), ...(typeof text === 'string' && { text }) };
}

function replyOf(search: RecordedSearch | undefined, call: SearchCall, name: string): SearchReply {
  if (!search) return { results: [], more: false, miss: true };
  if (search.status === 'failed') {
    // Whatever the fault was, asking a recording again cannot mend it.
    const message = `${name}: this query failed when it was recorded. ${search.error?.message ?? ''}`;
    throw new EntrawlError('query_rejected', message.trim(), { provider: name });
  }
  const results = search.results.slice(0, call.count).map(resultOf);
  return { results, more: false, ...(search.degraded && { degraded: String(search.degraded) }) };
}

function replayOf(recording: Recording, name: string, only?: string): DirectProvider & Replaying {
  const counts = ({ status, provider }: RecordedSearch): boolean =>
    status !== 'miss' && (only === undefined || provider === only);
  const recordedSearch = async (call: SearchCall): Promise<RecordedSearch | undefined> =>
    closest((await recording.searches(queryText(call.query))).filter(counts), call);
  return {
    name,
    capabilities: CAPABILITIES,
    recordedSearch,
    prepare: () => recording.load('serps'),
    search: async (call) => replyOf(await recordedSearch(call), call, name),
    page: (url) => recording.page(url),
    close: () => recording.close(),
  };
}

/** One provider for each that was recorded, so that their results are fused and budgeted as they were then. */
export async function replayProviders(folder: string): Promise<(DirectProvider & Replaying)[]> {
  const manifest = await readManifest(folder);
  const recording = new Recording(folder);
  if (!manifest && !recording.fileOf('serps')) {
    await recording.close();
    const message = `${folder} is not a recording: it has no ${RECORDING_FILES.serps}. Make one with --record FOLDER.`;
    throw new EntrawlError('file_not_found', message, { place: { file: folder } });
  }
  const name = `replay:${folder}`;
  const providers = manifest?.providers ?? [];
  if (providers.length <= 1) return [{ ...replayOf(recording, name), recorded: providers[0] }];
  return providers.map((recorded) => ({ ...replayOf(recording, `${name}#${recorded.name}`, recorded.name), recorded }));
}

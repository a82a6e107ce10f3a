import type { EntityIndex, Indexed } from '../model/entity-index.js';
import type { RawPage } from '../model/page.js';
import type { Capabilities, DirectProvider, SearchReply } from '../model/provider.js';
import type { Warning, Watch } from '../model/report.js';
import type { EntityIndexes } from './entity/choose.js';
import { MOST_CLAUSES } from './keyword/clauses.js';
import { searchWords } from './keyword/search.js';
import { type CacheKey, cachedIndex } from './store/cache.js';
import { asDocument, documentAt } from './store/documents.js';
import type { IndexFile } from './store/file.js';
import { SharedWork } from './store/shared-work.js';

/** Open documents, and the key under which their entity indexes are cached. */
export interface Corpus {
  file: IndexFile;
  key: Omit<CacheKey, 'part'>;
}

const CAPABILITIES: Partial<Capabilities> = {
  pageSize: 1000,
  depth: 1000,
  maxQueryWords: MOST_CLAUSES,
  operators: ['phrase', 'or'],
  filters: ['includeDomains', 'excludeDomains'],
  price: 0,
  rate: 0,
  cacheSeconds: 0,
};

/** Raise it when the demo's pages change. */
const DEMO_EDITION = '4';

function corpusProvider(
  name: string,
  folder: () => string,
  open: (watch: Watch) => Promise<Corpus>,
): DirectProvider & Indexed {
  const [corpora, indexes] = [new SharedWork<Corpus>(), new SharedWork<EntityIndexes>()];
  const corpus = (watch: Watch = {}): Promise<Corpus> => corpora.get(name, () => open(watch));
  return {
    name,
    capabilities: CAPABILITIES,
    async prepare(watch): Promise<void> {
      await corpus(watch);
    },
    async search(call): Promise<SearchReply> {
      const { file } = await corpus();
      return { ...searchWords(file, call), warnings: file.note<Warning[]>('warnings') };
    },
    async page(url): Promise<RawPage | undefined> {
      const { file } = await corpus();
      const found = documentAt(file, url);
      return found && { url, title: found.title, text: found.text, anchors: asDocument(file, found).anchors };
    },
    async entityIndex(vocabulary, options): Promise<EntityIndex> {
      const own = await indexes.get(name, async () => {
        const { EntityIndexes } = await import('./entity/choose.js');
        return new EntityIndexes(await corpus(options), folder);
      });
      return own.open(await vocabulary(), options);
    },
    async close(): Promise<void> {
      for (const own of await indexes.settled()) await own.close();
      for (const { file } of await corpora.settled()) file.close();
    },
  };
}

export function localProvider(path: string, folder: () => string, encoding?: string): DirectProvider & Indexed {
  return corpusProvider(`local:${path}`, folder, async (watch) =>
    (await import('./local.js')).openLocal(path, folder, { ...watch, encoding }),
  );
}

export function demoProvider(folder: () => string): DirectProvider & Indexed {
  const key = { corpus: 'demo', state: DEMO_EDITION };
  return corpusProvider('demo', folder, async (watch) => ({
    key,
    file: await cachedIndex(folder(), { ...key, part: 'words' }, async (draft) => {
      await (await import('./demo/build.js')).buildDemo(draft, watch);
    }),
  }));
}

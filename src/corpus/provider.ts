import type { Indexed } from '../model/entity-index.js';
import type { Capabilities, DirectProvider } from '../model/provider.js';
import type { Watch } from '../model/report.js';
import { MOST_CLAUSES } from './keyword/clauses.js';
import { searchWords } from './keyword/search.js';
import { type CacheKey, cachedIndex } from './store/cache.js';
import { documentAt } from './store/documents.js';
import type { IndexFile } from './store/format.js';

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
  filters: [],
  price: 0,
  rate: 0,
  cacheSeconds: 0,
};

/** Raise it when the demo's pages change. */
const DEMO_EDITION = '1';

function corpusProvider(name: string, open: (watch: Watch) => Promise<Corpus>): DirectProvider & Indexed {
  let opening: Promise<Corpus> | undefined;
  const corpus = (watch: Watch = {}): Promise<Corpus> => {
    opening ??= open(watch).catch((error: unknown) => {
      opening = undefined;
      throw error;
    });
    return opening;
  };
  return {
    name,
    capabilities: CAPABILITIES,
    prepare: async (watch) => {
      await corpus(watch);
    },
    search: async (call) => searchWords((await corpus()).file, call),
    page: async (url) => {
      const found = documentAt((await corpus()).file, url);
      return found && { url, title: found.title, text: found.text };
    },
    entityIndex: () => {
      throw new Error('SEAM');
    },
    close: async () => (await opening?.catch(() => undefined))?.file.close(),
  };
}

export function localProvider(path: string, folder: () => string): DirectProvider & Indexed {
  return corpusProvider(`local:${path}`, async (watch) => (await import('./local.js')).openLocal(path, folder, watch));
}

export function demoProvider(folder: () => string): DirectProvider & Indexed {
  const key = { corpus: 'demo', state: DEMO_EDITION };
  return corpusProvider('demo', async (watch) => ({
    key,
    file: await cachedIndex(folder(), { ...key, part: 'words' }, async (draft) => {
      await (await import('./demo/build.js')).buildDemo(draft, watch);
    }),
  }));
}

import type { Provider } from '../model/provider.js';
import type { Service } from './http/service.js';
import type { ProviderContext } from './registry.js';

interface Listed {
  /** As it is typed: its name, and what follows the colon. */
  usage: string;
  about: string;
}

/** A provider that needs no network. */
interface OwnEntry extends Listed {
  open(argument: string, context: ProviderContext): Promise<Provider | Provider[]>;
}

export interface ServiceEntry extends Listed {
  /** Left out, the user gives it after the colon. */
  endpoint?: string;
  key?: 'required' | 'optional';
  load(): Promise<(service: Service, context: ProviderContext) => Provider>;
}

export type Entry = OwnEntry | ServiceEntry | Listed;

/** Each provider's code is loaded only when it is named. */
export const CATALOGUE: readonly Entry[] = [
  {
    usage: 'demo',
    about: 'a built-in corpus',
    open: async (_, { folder }) => (await import('../corpus/provider.js')).demoProvider(folder),
  },
  {
    usage: 'local:PATH',
    about: 'your documents, or an index',
    open: async (path, { folder, encoding }) =>
      (await import('../corpus/provider.js')).localProvider(path, folder, encoding),
  },
  {
    usage: 'replay:FOLDER',
    about: 'a recording',
    open: async (folder) => (await import('./replay.js')).replayProviders(folder),
  },
  {
    usage: 'wikipedia[:LANG]',
    about: 'Wikipedia',
    endpoint: 'https://en.wikipedia.org/w/api.php',
    load: async () => (await import('./apis/mediawiki.js')).wikipedia,
  },
  {
    usage: 'mediawiki:URL',
    about: "a wiki's api.php",
    load: async () => (await import('./apis/mediawiki.js')).mediawiki,
  },
  {
    usage: 'searxng:URL',
    about: 'a SearXNG or searx instance',
    load: async () => (await import('./apis/searxng.js')).searxng,
  },
  {
    usage: 'opensearch:URL',
    about: 'an RSS or Atom search feed',
    load: async () => (await import('./opensearch/provider.js')).opensearch,
  },
  {
    usage: 'elasticsearch:URL',
    about: 'an Elasticsearch index',
    key: 'optional',
    load: async () => (await import('./apis/elasticsearch.js')).elasticsearch,
  },
  {
    usage: 'brave',
    about: "the web, by Brave's index",
    endpoint: 'https://api.search.brave.com/res/v1/web/search',
    key: 'required',
    load: async () => (await import('./apis/brave.js')).brave,
  },
  {
    usage: 'serper',
    about: "the web, by Google's results",
    endpoint: 'https://google.serper.dev/search',
    key: 'required',
    load: async () => (await import('./apis/serper.js')).serper,
  },
  {
    usage: 'serpapi',
    about: "the web, by Google's results",
    endpoint: 'https://serpapi.com/search.json',
    key: 'required',
    load: async () => (await import('./apis/serpapi.js')).serpapi,
  },
  {
    usage: 'tavily',
    about: 'the web, with long snippets',
    endpoint: 'https://api.tavily.com/search',
    key: 'required',
    load: async () => (await import('./apis/tavily.js')).tavily,
  },
  {
    usage: 'exa',
    about: 'the web, by meaning',
    endpoint: 'https://api.exa.ai/search',
    key: 'required',
    load: async () => (await import('./apis/exa.js')).exa,
  },
  {
    usage: 'mojeek',
    about: "the web, by Mojeek's index",
    endpoint: 'https://www.mojeek.com/search',
    key: 'required',
    load: async () => (await import('./apis/mojeek.js')).mojeek,
  },
  // The client opens this one, since it is built on the fetcher.
  { usage: 'sources:DOMAIN', about: 'discovered search forms' },
];

import type { Command } from 'commander';

/** Gives a command its arguments, flags, examples and action. */
type Definition = (command: Command) => void;

interface Entry {
  summary: string;
  load(): Promise<Definition>;
}

/** The commands, under their headings in the help. Defining all their flags takes longer than starting Node. */
export const CATALOGUE: Readonly<Record<string, Readonly<Record<string, Entry>>>> = {
  'Ask:': {
    reverse: {
      summary: 'find the pages about a record, and not about its namesakes',
      load: async () => (await import('./commands/jobs.js')).defineJob,
    },
    federate: {
      summary: "rank a table's rows by what the web says about some words",
      load: async () => (await import('./commands/jobs.js')).defineJob,
    },
    query: {
      summary: 'answer a structured query with entity tuples',
      load: async () => (await import('./commands/jobs.js')).defineJob,
    },
    search: {
      summary: 'search every provider, and fuse the results',
      load: async () => (await import('./commands/jobs.js')).defineJob,
    },
    extract: {
      summary: "find a table's rows in a text",
      load: async () => (await import('./commands/jobs.js')).defineExtract,
    },
    demo: {
      summary: 'show the three main jobs on the built-in corpus, offline',
      load: async () => (await import('./commands/jobs.js')).defineDemo,
    },
  },
  'Run many:': {
    crawl: {
      summary: 'run thousands of jobs within a budget; run it again to resume',
      load: async () => (await import('./commands/crawl.js')).defineCrawl,
    },
    export: {
      summary: "write a crawl's results beside your own columns, or as a report",
      load: async () => (await import('./commands/crawl.js')).defineExport,
    },
    worker: {
      summary: 'run the jobs of crawls that were given --queue',
      load: async () => (await import('./commands/crawl.js')).defineWorker,
    },
    serve: {
      summary: 'serve a web page, an HTTP API and a SearXNG-compatible search',
      load: async () => (await import('./commands/serve.js')).defineServe,
    },
    mcp: {
      summary: 'offer the jobs as MCP tools, on standard input and output',
      load: async () => (await import('./commands/serve.js')).defineMcp,
    },
  },
  'Choose what is searched:': {
    providers: {
      summary: 'list the providers, with their prices, limits and keys',
      load: async () => (await import('./commands/providers.js')).defineProviders,
    },
    index: {
      summary: 'index your own documents by word and by entity, in one file',
      load: async () => (await import('./commands/index.js')).defineIndex,
    },
    sources: {
      summary: "find sites' search forms, and query them as one",
      load: async () => (await import('./commands/sources.js')).defineSources,
    },
    cache: {
      summary: 'show, prune or clear the cache',
      load: async () => (await import('./commands/cache.js')).defineCache,
    },
  },
  'Improve the ranking:': {
    train: {
      summary: 'train a ranker on your own labels',
      load: async () => (await import('./commands/learning.js')).defineTrain,
    },
    eval: {
      summary: 'compare rankers on labelled cases, or score a TREC run',
      load: async () => (await import('./commands/learning.js')).defineEval,
    },
  },
};

import type { Command } from 'commander';
import { CALL_OPTIONS } from '../../config/options/call.js';
import type { ClientOptions } from '../../config/options/client.js';
import { FEDERATE_OPTIONS } from '../../config/options/federate.js';
import { QUERY_OPTIONS } from '../../config/options/query.js';
import { REVERSE_OPTIONS } from '../../config/options/reverse.js';
import { TEXTS } from '../../config/spec.js';
import { type CrawlOptions, OWN_OPTIONS } from '../../crawl/options.js';
import {
  addExamples,
  addFlags,
  addFormatFlag,
  CACHE_FLAGS,
  type Format,
  givenOptions,
  PROVIDER_FLAGS,
  TABLE_FLAGS,
} from '../flags.js';

export function defineCrawl(command: Command): void {
  command.argument('<jobs>', 'a table of records, JSON Lines of {id, entity} or {id, query}, or - for standard input');
  const { dryRun, ...forEachJob } = CALL_OPTIONS;
  addFlags(addFormatFlag(command, ['table', 'json', 'jsonl']), 'Options:', {
    ...OWN_OPTIONS,
    dryRun: { ...dryRun, description: 'estimate calls, cost and time, and send nothing' },
    exports: { shape: TEXTS, flag: '--export <file>', description: 'then write a .csv, .xlsx or .html file' },
  });
  addFlags(command, 'Each job:', { ...forEachJob, ...REVERSE_OPTIONS, ...FEDERATE_OPTIONS, ...QUERY_OPTIONS });
  addFlags(command, 'Providers:', PROVIDER_FLAGS);
  addFlags(command, 'Jobs file and table:', TABLE_FLAGS);
  addExamples(
    command,
    'entrawl crawl companies.xlsx --out research --provider brave --dry-run',
    'entrawl crawl companies.xlsx --out research --provider brave --total-cost 40 --export research.xlsx',
    `entrawl crawl companies.csv --out founders -p brave --template 'SELECT x FROM PERSON x WHERE x:["founded", "{company}"]'`,
  ).action(async (jobs: string) => {
    const { exports = [], ...options } = givenOptions<CrawlOptions & { exports?: string[] }>(command);
    const { runCrawl } = await import('../crawl/run.js');
    await runCrawl(jobs, options, exports, command.opts<{ format: Format }>().format);
  });
}

export function defineExport(command: Command): void {
  command
    .argument('<folder>', "the crawl's folder: finished, paused or running")
    .argument('<files...>', 'each ending in .csv, .xlsx or .html');
  addExamples(command, 'entrawl export research results.xlsx report.html').action(
    async (folder: string, files: string[]) => (await import('../crawl/export.js')).runExport(folder, files),
  );
}

export function defineWorker(command: Command): void {
  addFlags(command, 'Options:', { queue: OWN_OPTIONS.queue, concurrency: OWN_OPTIONS.concurrency, ...CACHE_FLAGS });
  addExamples(command, 'BRAVE_API_KEY=... entrawl worker --queue redis://queue.internal:6379').action(async () => {
    const { work } = await import('../crawl/worker.js');
    await work(givenOptions<ClientOptions & Pick<CrawlOptions, 'queue' | 'concurrency'>>(command));
  });
}

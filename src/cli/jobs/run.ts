import type { ClientOptions, Job } from '../../config/options/client.js';
import type { Report } from '../../model/report.js';
import type { AnyResult } from '../../model/results.js';
import { plural } from '../../text/figures.js';
import { EXIT } from '../exit.js';
import type { Format } from '../flags.js';
import { printRows } from '../output.js';
import { withClient } from '../run.js';
import { note, printWarnings } from '../terminal.js';
import { recordArgument, textArgument } from './input.js';
import { printReport } from './print.js';

const MENTION_HEADINGS = ['text', 'id', 'name', 'start', 'end', 'confidence'];

async function ask(job: Job, argument: string, options: ClientOptions): Promise<Report<AnyResult>> {
  if (job === 'reverse') {
    const record = await recordArgument(argument, options);
    // As in a crawl, the flags for columns describe the record's file unless there is a table.
    const { table, nameColumn, nameField = table ? undefined : nameColumn } = options;
    return withClient(options, (client) => client.reverse(record, { nameField }));
  }
  const text = job === 'query' ? await textArgument(argument, options) : argument;
  return withClient<Report<AnyResult>>(options, (client) => client[job](text));
}

export async function runJob(job: Job, argument: string, options: ClientOptions, format: Format): Promise<void> {
  const report = await ask(job, argument, options);
  if (!report.complete) process.exitCode = EXIT.partial;
  printReport(job, report, format);
}

export async function runExtract(argument: string, options: ClientOptions, format: Format): Promise<void> {
  const text = await textArgument(argument, options);
  // Nothing is searched, so a provider in the config file must not ask for its key.
  const [mentions, tables] = await withClient(
    { ...options, providers: [] },
    async (client) => [await client.extract(text), await client.tables()] as const,
  );
  const rows = mentions.map((mention) => {
    if (format === 'json' || format === 'jsonl') return { ...mention };
    return {
      text: text.slice(mention.start, mention.end),
      ...mention,
      confidence: Number(mention.confidence.toFixed(2)),
    };
  });
  printRows(format, rows, format === 'csv' && rows.length === 0 ? MENTION_HEADINGS : undefined);
  printWarnings(tables.flatMap((table) => table.warnings));
  if (format === 'table') note(plural(mentions.length, 'mention'));
}

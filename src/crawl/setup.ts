import { resolve } from 'node:path';
import { CLIENT_OPTIONS, type ClientOptions } from '../config/options/client.js';
import { READ_OPTIONS } from '../config/options/reading.js';
import { checkOptions, loadSettings, pick } from '../config/settings.js';
import type { RowOptions } from '../files/rows.js';
import { EntrawlError } from '../model/errors.js';
import { readManifest, requireManifest } from './folder/manifest.js';
import type { Naming } from './input/layout.js';
import { CRAWL_OPTIONS, type CrawlOptions } from './options.js';
import type { Warn } from './types.js';

/** A crawl's options, checked and dealt out to the parts that read them. */
export interface Setup {
  options: CrawlOptions;
  client: ClientOptions;
  reading: RowOptions;
  naming: Naming;
  dryRun: boolean;
  warn: Warn;
}

const refuse = (message: string): EntrawlError => new EntrawlError('invalid_option', message);

function checkFolders({ out, since }: CrawlOptions): void {
  if (out === undefined) throw refuse('Say where the results go, as in --out research.');
  readManifest(out);
  if (since === undefined) return;
  if (resolve(since) === resolve(out)) throw refuse('--since and --out name one folder. Give --out a new one.');
  requireManifest(since);
}

/** A provider's terms are heard of even by a program that does not listen. */
function warner({ onWarning }: CrawlOptions): Warn {
  return (code, message) => {
    if (onWarning) onWarning({ code, message });
    else if (code === 'restricted_terms') process.emitWarning(message, { code });
  };
}

export async function setUp(options: CrawlOptions): Promise<Setup> {
  checkOptions(CRAWL_OPTIONS, options);
  checkFolders(options);
  // The options for reading a file describe the jobs. Those for columns do too, unless there is a reference table.
  const { nameColumn, idColumn } = options.table === undefined ? options : ({} as CrawlOptions);
  const taken = pick(CLIENT_OPTIONS, { ...pick(READ_OPTIONS, options), nameColumn, idColumn });
  const forClient = Object.entries(pick(CLIENT_OPTIONS, options)).filter(([name]) => !(name in taken));
  // The scheduler alone follows the signal, so that replies on their way are still stored.
  const client: ClientOptions = { ...Object.fromEntries(forClient), signal: undefined };
  const settings = await loadSettings(client);
  if (!settings.client.providers?.length) {
    throw refuse('A crawl needs its provider named, as in --provider wikipedia, or --provider demo to try it offline.');
  }
  const { nameField = nameColumn, dryRun = false, offline, refresh } = settings.forJob('reverse');
  // The cache would answer with what the earlier crawl saw.
  if (options.since !== undefined && !offline) client.refresh = refresh ?? true;
  const warn = warner(options);
  const reading: RowOptions = {
    ...pick(READ_OPTIONS, options),
    headings: [nameField, idColumn],
    signal: options.signal,
    onWarning: ({ code, message }) => warn(code, message),
  };
  return { options, client, reading, naming: { nameField, idColumn }, dryRun, warn };
}

import type { Command } from 'commander';
import { CALL_OPTIONS } from '../../config/options/call.js';
import type { ClientOptions } from '../../config/options/client.js';
import { EntrawlError } from '../../model/errors.js';
import { addExamples, addFlags, addFormatFlag, CACHE_FLAGS, type Format, givenOptions, TABLE_FLAGS } from '../flags.js';
import { printJson } from '../output.js';
import { watched } from '../run.js';
import { note, plural, printWarnings } from '../terminal.js';

interface IndexFlags {
  out: string;
  remove?: string[];
  categoryType?: Record<string, string>;
  format: Format;
}

function addCategoryType(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, type, pattern] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (!type || pattern === undefined) {
    throw new EntrawlError('invalid_option', `--category-type must be TYPE=PATTERN, such as 'PERSON=births$'.`);
  }
  return {
    ...earlier,
    [type]: pattern && Object.hasOwn(earlier, type) && earlier[type] ? `${earlier[type]}|${pattern}` : pattern,
  };
}

async function runIndex(add: string[], options: ClientOptions, flags: IndexFlags): Promise<void> {
  const { out, remove = [], categoryType: categoryTypes, format } = flags;
  const [{ loadSettings }, { Resources }, { updateIndex }] = await Promise.all([
    import('../../config/settings.js'),
    import('../../client/resources.js'),
    import('../../corpus/update.js'),
  ]);
  const settings = await loadSettings(options);
  const { patterns = {}, encoding } = settings.client;
  const resources = new Resources(settings.client);
  const summary = await watched((watch) =>
    updateIndex(out, {
      ...watch,
      add,
      remove,
      encoding,
      categoryTypes,
      patterns,
      country: settings.forJob('query').country,
      ownTable: resources.ownTable,
      folder: resources.folder(),
      tables: () => resources.tables(watch.signal, watch.onProgress),
    }),
  ).finally(() => resources.close());
  printWarnings(summary.warnings);
  if (format === 'json') return printJson({ file: out, ...summary });
  const changes = (['added', 'replaced', 'removed', 'unchanged'] as const).filter((change) => summary[change] > 0);
  const counts = changes.map((change) => `${summary[change].toLocaleString('en-US')} ${change}`).join(', ');
  const entities = plural(summary.entities, 'entity').replace('entitys', 'entities');
  note(`${out}: ${plural(summary.documents, 'document')}${counts && ` (${counts})`}, ${entities}.`);
  note(`Search it with --provider local:${out}`);
}

export function addIndexCommand(program: Command): void {
  const command = program
    .command('index')
    .description('index your own documents by word and by entity, in one file')
    .argument('[corpus...]', 'folders or files of HTML, Markdown, text or PDF; JSON Lines; MediaWiki XML dumps')
    .requiredOption('-o, --out <file>', 'the index to make, or to change if it exists')
    .option(
      '--remove <url|path>',
      'remove a document, or all from a folder (repeats)',
      (text, earlier: string[] = []) => [...earlier, text],
    )
    .option('--category-type <type=pattern>', "type a dump's articles by their categories (repeats)", addCategoryType);
  addFlags(addFormatFlag(command, ['table', 'json']), 'Options:', { country: CALL_OPTIONS.country, ...CACHE_FLAGS });
  addFlags(command, 'Table:', TABLE_FLAGS);
  addExamples(
    command,
    'entrawl index reports/ --table companies.csv --out reports.index',
    'entrawl index --remove reports/2019 --out reports.index',
    "entrawl index enwiki.xml.gz --category-type 'PERSON=births$' --out wiki.index",
  );
  command.action((add: string[], flags: IndexFlags) => runIndex(add, givenOptions<ClientOptions>(command), flags));
}

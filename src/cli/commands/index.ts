import type { Command } from 'commander';
import { CALL_OPTIONS } from '../../config/options/call.js';
import type { ClientOptions } from '../../config/options/client.js';
import { EntrawlError } from '../../model/errors.js';
import { addExamples, addFlags, addFormatFlag, CACHE_FLAGS, givenOptions, TABLE_FLAGS } from '../flags.js';
import type { IndexFlags } from '../indexing.js';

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

export function defineIndex(command: Command): void {
  command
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
  command.action(async (add: string[], flags: IndexFlags) =>
    (await import('../indexing.js')).runIndex(add, givenOptions<ClientOptions>(command), flags),
  );
}

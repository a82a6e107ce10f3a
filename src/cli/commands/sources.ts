import type { Command } from 'commander';
import { CALL_OPTIONS } from '../../config/options/call.js';
import type { ClientOptions } from '../../config/options/client.js';
import type { Specs } from '../../config/spec.js';
import { addExamples, addFlags, addFormatFlag, type Format, givenOptions, PROVIDER_FLAGS } from '../flags.js';

const only = (specs: Specs, ...names: string[]): Specs => Object.fromEntries(names.map((name) => [name, specs[name]!]));

const FILE_FLAGS = only(PROVIDER_FLAGS, 'sources', 'config');
const WEB_FLAGS = { ...FILE_FLAGS, ...only(PROVIDER_FLAGS, 'cache', 'rate', 'timeoutMs', 'allowPrivate', 'contact') };

const given = (command: Command): ClientOptions => givenOptions<ClientOptions>(command);

function addDiscover(sources: Command): void {
  const command = sources
    .command('discover')
    .description("find sites' search forms, and add them to the repository")
    .argument('[url...]', 'home pages to start from')
    .option('--about <words>', 'also start from the sites that a search for these words finds')
    .action(async (urls: string[], flags: { about?: string; format: Format }) =>
      (await import('../sources/discover.js')).runDiscover(urls, flags.about, given(command), flags.format),
    );
  addFlags(addFormatFlag(command), 'Options:', {
    pages: { ...CALL_OPTIONS.pages, description: 'most pages to read on each site (default: 30)' },
    limit: { ...CALL_OPTIONS.limit, description: 'most search results to start from, with --about' },
    ...only(PROVIDER_FLAGS, 'providers'),
    ...only(CALL_OPTIONS, 'maxCalls', 'maxCost'),
    ...WEB_FLAGS,
  });
}

function addQuery(sources: Command): void {
  const command = sources
    .command('query')
    .description("put one query to all of a domain's forms, and merge the records")
    .argument('<domain>', 'as "entrawl sources list" names it')
    .argument('<condition...>', 'words, attribute=value, attribute==exact value, or attribute=low..high')
    .action(async (domain: string, conditions: string[], { format }: { format: Format }) =>
      (await import('../sources/query.js')).runQuery(domain, conditions, given(command), format),
    );
  const flags = only(CALL_OPTIONS, 'limit', 'depth', 'maxCalls', 'dryRun', 'refresh', 'offline');
  addFlags(addFormatFlag(command), 'Options:', { ...flags, ...WEB_FLAGS });
}

function addRepositoryCommands(sources: Command): void {
  const load = (): Promise<typeof import('../sources/repository.js')> => import('../sources/repository.js');
  const add = (usage: string, description: string): Command =>
    addFlags(sources.command(usage).description(description), 'Options:', FILE_FLAGS);
  addFormatFlag(add('list', 'list the domains, with their attributes and sources')).action(
    async ({ format }, command) => (await load()).runList(given(command), format),
  );
  addFormatFlag(add('show [name]', "print a domain's unified interface, or one source's form")).action(
    async (name, { format }, command) => (await load()).runShow(name, given(command), format),
  );
  add('enable <id...>', 'allow a source that posts, sends to another site, or that robots.txt disallows').action(
    async (ids, _, command) => (await load()).runSwitch(ids, true, given(command)),
  );
  add('disable <id...>', 'never ask a source').action(async (ids, _, command) =>
    (await load()).runSwitch(ids, false, given(command)),
  );
}

export function defineSources(sources: Command): void {
  for (const add of [addDiscover, addRepositoryCommands, addQuery]) add(sources);
  addExamples(
    sources,
    'entrawl sources discover https://library.example.org https://books.example.com',
    'entrawl sources query books author=Austen price=..20',
    'entrawl search "sense and sensibility" --provider sources:books',
  );
}

import type { Command } from 'commander';
import type { ClientOptions } from '../../config/options/client.js';
import { addExamples, addFlags, addFormatFlag, type Format, givenOptions, PROVIDER_FLAGS } from '../flags.js';

async function run(names: string[], flags: { check?: boolean; format: Format }, command: Command): Promise<void> {
  const given = givenOptions<ClientOptions>(command);
  const providers = [...names, ...(given.providers ?? [])];
  const options = { ...given, ...(providers.length > 0 && { providers }) };
  if (flags.check) await (await import('../providers/check.js')).checkProviders(options, flags.format);
  else await (await import('../providers/list.js')).listProviders(options, flags.format);
}

export function defineProviders(command: Command): void {
  const { record: _, ...flags } = PROVIDER_FLAGS;
  command
    .argument('[name...]', 'only these providers')
    .option('--check', 'send one query to each provider that you name; a paid one charges for it')
    .action(run);
  addFlags(addFormatFlag(command), 'Providers:', flags);
  addExamples(command, 'entrawl providers', 'entrawl providers --check brave searxng:http://localhost:8888');
}

import type { Command, Option } from 'commander';
import { SETUP_OPTIONS } from '../config/options/client.js';
import { FETCH_OPTIONS } from '../config/options/fetch.js';
import { TABLE_OPTIONS } from '../config/options/table.js';
import { allows, fromText, type Spec, type Specs } from '../config/spec.js';
import { faultOf } from '../config/validate.js';
import { EntrawlError } from '../model/errors.js';
import { commander } from './commander.js';

const { providers, config, sources, table } = SETUP_OPTIONS;

export const PROVIDER_FLAGS: Specs = { providers, ...FETCH_OPTIONS, sources, config };
export const CACHE_FLAGS: Specs = { cache: FETCH_OPTIONS.cache, config };
export const TABLE_FLAGS: Specs = { table, ...TABLE_OPTIONS };

/** For each command, the option that each of commander's attributes stands for. */
const optionNames = new WeakMap<Command, Map<string, string>>();

function optionFor(flag: string, { shape, description }: Spec): Option {
  const repeats = allows(shape, 'list');
  const note = shape.kind === 'choice' ? `: ${shape.choices.join(', ')}` : repeats ? ' (repeats)' : '';
  const option = new commander.Option(flag, description + note);
  if (!option.required) return option;
  const itemShape = shape.kind === 'list' ? shape.of : shape;
  return option.argParser((text, earlier: unknown) => {
    const value = fromText(itemShape, text);
    const fault = faultOf(itemShape, value, option.long ?? flag);
    if (fault) throw new EntrawlError('invalid_option', fault);
    return repeats ? [earlier ?? [], value].flat() : value;
  });
}

/** Adds a flag for each option that has one, under a heading in the help. */
export function addFlags(command: Command, heading: string, specs: Specs): Command {
  const names = optionNames.get(command) ?? new Map<string, string>();
  optionNames.set(command, names);
  for (const [name, spec] of Object.entries(specs)) {
    if (!spec.flag) continue;
    const option = optionFor(spec.flag, spec).helpGroup(heading);
    command.addOption(option);
    names.set(option.attributeName(), name);
    if (allows(spec.shape, 'false'))
      command.addOption(new commander.Option(`--no-${name}`, `use no ${name}`).helpGroup(heading));
  }
  return command;
}

/** The options that the user typed, of those that `addFlags` added, under their names in the library. */
export function givenOptions<Options>(command: Command): Options {
  const typed = [...(optionNames.get(command) ?? [])].filter(([key]) => command.getOptionValueSource(key) === 'cli');
  return Object.fromEntries(typed.map(([key, name]) => [name, command.getOptionValue(key)])) as Options;
}

export type Format = 'table' | 'json' | 'jsonl' | 'csv';

export function addFormatFlag(command: Command, formats: Format[] = ['table', 'json', 'jsonl', 'csv']): Command {
  return command.addOption(
    new commander.Option('-f, --format <format>', 'how to print').choices(formats).default('table'),
  );
}

/** Adds lines that show the command in use to the end of its help. */
export function addExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((line) => `  ${line}`).join('\n')}`);
}

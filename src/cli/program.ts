import type { Command } from 'commander';
import { asEntrawlError } from '../model/errors.js';
import { packageVersion } from '../model/package.js';
import { CATALOGUE } from './catalogue.js';
import { commander } from './commander.js';
import { EXIT, exitCodeOf } from './exit.js';
import { overview } from './overview.js';
import { printError } from './terminal.js';

/** Every command is known by name, and only the first that the arguments name is defined. */
async function programFor(args: readonly string[]): Promise<Command> {
  const program = new commander.Command('entrawl')
    .version(packageVersion())
    .exitOverride()
    .configureOutput({ outputError: (text) => printError(text.replace(/^error: /, '').trim()) });
  program.helpInformation = overview;
  const entries = new Map(Object.values(CATALOGUE).flatMap((group) => Object.entries(group)));
  const named = args.find((arg) => entries.has(arg));
  for (const [name, { summary, load }] of entries) {
    const command = program.command(name).description(summary);
    if (name === named) (await load())(command);
  }
  return program;
}

export async function run(args: readonly string[]): Promise<void> {
  try {
    await (await programFor(args)).parseAsync(args, { from: 'user' });
  } catch (thrown) {
    if (thrown instanceof commander.CommanderError) {
      process.exitCode = thrown.exitCode === 0 ? EXIT.complete : EXIT.badInput;
      return;
    }
    const error = asEntrawlError(thrown);
    printError(error.message);
    if (error.code === 'internal' && process.env.ENTRAWL_DEBUG) throw thrown;
    process.exitCode = exitCodeOf(error);
  }
}

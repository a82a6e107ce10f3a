#!/usr/bin/env node
import type { Command } from 'commander';
import { asEntrawlError } from '../model/errors.js';
import { packageVersion } from '../model/package.js';
import { CATALOGUE } from './catalogue.js';
import { commander } from './commander.js';
import { EXIT, exitCodeOf } from './exit.js';
import { printError } from './terminal.js';

const EPILOGUE = `
Examples:
  entrawl reverse '{"name": "Georgia", "capital": "Tbilisi"}' --provider wikipedia
  entrawl federate "light gaming laptop" --table laptops.csv --provider brave
  entrawl query 'SELECT x FROM COMPOSER x WHERE x:["Austrian"]'

"entrawl COMMAND --help" gives a command's arguments and flags.
Exit codes: 0 complete, 1 failed, 2 bad input or usage, 3 partial.`;

/** Every command is listed, and only the first that the arguments name is defined. */
async function programFor(args: readonly string[]): Promise<Command> {
  const program = new commander.Command('entrawl')
    .description('Entity search over ordinary web search, with the evidence for every answer.')
    .version(packageVersion())
    .addHelpText('after', EPILOGUE)
    .exitOverride()
    .configureOutput({ outputError: (text) => printError(text.replace(/^error: /, '').trim()) });
  const names = Object.values(CATALOGUE).flatMap(Object.keys);
  const named = args.find((arg) => names.includes(arg));
  for (const [heading, entries] of Object.entries(CATALOGUE)) {
    for (const [name, { summary, load }] of Object.entries(entries)) {
      const command = program.command(name).description(summary).helpGroup(heading);
      if (name === named) (await load())(command);
    }
  }
  return program.configureHelp({ visibleCommands: ({ commands }) => [...commands] });
}

// A reader that has had enough, as `head` does, is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && stream === process.stdout) printError(asEntrawlError(error).message);
    process.exit(error.code === 'EPIPE' ? undefined : EXIT.failed);
  });
}

try {
  await (await programFor(process.argv.slice(2))).parseAsync();
} catch (thrown) {
  if (thrown instanceof commander.CommanderError) {
    process.exitCode = thrown.exitCode === 0 ? EXIT.complete : EXIT.badInput;
  } else {
    const error = asEntrawlError(thrown);
    printError(error.message);
    if (error.code === 'internal' && process.env.ENTRAWL_DEBUG) throw thrown;
    process.exitCode = exitCodeOf(error);
  }
}

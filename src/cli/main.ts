#!/usr/bin/env node
import type { Command } from 'commander';
import { asEntrawlError, isInputError } from '../model/errors.js';
import { packageVersion } from '../model/package.js';
import { commander } from './commander.js';
import { addCacheCommand } from './commands/cache.js';
import { addCrawlCommands } from './commands/crawl.js';
import { addIndexCommand } from './commands/index.js';
import { addJobCommands } from './commands/jobs.js';
import { addLearningCommands } from './commands/learning.js';
import { addProvidersCommand } from './commands/providers.js';
import { addServeCommands } from './commands/serve.js';
import { addSourcesCommand } from './commands/sources.js';
import { addExamples } from './flags.js';
import { printError } from './terminal.js';

const program: Command = new commander.Command('entrawl')
  .description('Entity search over ordinary web search, with the evidence for every answer.')
  .version(packageVersion())
  .exitOverride()
  .configureOutput({ outputError: (text) => printError(text.replace(/^error: /, '').trim()) });

for (const add of [
  addJobCommands,
  addCrawlCommands,
  addIndexCommand,
  addLearningCommands,
  addSourcesCommand,
  addProvidersCommand,
  addCacheCommand,
  addServeCommands,
]) {
  add(program);
}

addExamples(
  program,
  `entrawl reverse '{"name": "Georgia", "capital": "Tbilisi"}' --provider wikipedia`,
  'entrawl federate "light gaming laptop" --table laptops.csv --provider brave',
  `entrawl query 'SELECT x FROM COMPOSER x WHERE x:["Austrian"]'`,
);
program.addHelpText('after', '\nExit codes: 0 complete, 1 failed, 2 bad input or usage, 3 partial.');

// A reader that has had enough, as `head` does, is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && stream === process.stdout) printError(asEntrawlError(error).message);
    process.exit(error.code === 'EPIPE' ? undefined : 1);
  });
}

try {
  await program.parseAsync();
} catch (thrown) {
  if (thrown instanceof commander.CommanderError) process.exitCode = thrown.exitCode === 0 ? 0 : 2;
  else {
    const error = asEntrawlError(thrown);
    printError(error.message);
    if (error.code === 'internal' && process.env.ENTRAWL_DEBUG) throw thrown;
    process.exitCode = isInputError(error) ? 2 : 1;
  }
}

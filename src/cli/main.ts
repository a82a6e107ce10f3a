#!/usr/bin/env node
import { overview } from './overview.js';

let isStopping = false;
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', ({ code }: NodeJS.ErrnoException) => {
    // A reader that has had enough, as `head` does, is no fault. Work that is still running stops as on a signal.
    if (code === 'EPIPE') {
      isStopping ||= process.emit('SIGTERM', 'SIGTERM');
      if (isStopping) return;
      process.exit();
    }
    if (stream === process.stdout)
      process.stderr.write(`error: Cannot write the output (${code}). Check where it goes, and the room there.\n`);
    process.exit(1);
  });
}

const args: string[] = process.argv.slice(2);
if (args.length === 1 && ['--help', '-h'].includes(args[0]!)) process.stdout.write(overview());
else await (await import('./program.js')).run(args);

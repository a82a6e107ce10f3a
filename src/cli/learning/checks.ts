import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { ClientOptions } from '../../config/options/client.js';
import { makeFolder } from '../../files/folder.js';
import { EntrawlError } from '../../model/errors.js';

export function usageError(message: string): EntrawlError {
  return new EntrawlError('invalid_option', message);
}

const asFlag = (name: string): string =>
  `--${name === 'rankers' ? 'ranker' : name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** The one mode that the flags choose. `modes` lists the other flags that go with each. */
export function chosenMode<Mode extends string>(flags: object, modes: Record<Mode, readonly string[]>): Mode {
  const names = Object.keys(modes) as Mode[];
  const [mode, other] = names.filter((name) => name in flags);
  if (!mode) throw usageError(`Give one of ${names.map(asFlag).join(', ')}. See --help for examples.`);
  const stray = other ?? Object.keys(flags).find((name) => ![mode, 'format', ...modes[mode]].includes(name));
  if (stray) throw usageError(`${asFlag(stray)} does not go with ${asFlag(mode)}.`);
  return mode;
}

/** The files that the client's options name. */
export function filesIn({ table = [], providers = [], config }: ClientOptions): string[] {
  const corpora = providers.map((name) => typeof name === 'string' && /^local:(.+)/s.exec(name)?.[1]);
  return [table, corpora, config].flat().filter((file) => typeof file === 'string');
}

/** Finds out before any work is paid for that a file can be written, and that it is not one of the others named. */
export function checkOutput(file: string, others: readonly (string | undefined)[]): void {
  if (others.some((other) => other !== undefined && resolve(other) === resolve(file))) {
    throw usageError(`${file} is named twice, and would be overwritten. Write to another file.`);
  }
  try {
    makeFolder(dirname(file));
    accessSync(existsSync(file) ? file : dirname(file), constants.W_OK);
  } catch (error) {
    throw usageError(`Cannot write ${file} (${(error as NodeJS.ErrnoException).code}). Check its folder.`);
  }
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) throw usageError(`${file} is a folder. Name a file.`);
}

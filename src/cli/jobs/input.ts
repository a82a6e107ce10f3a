import { statSync } from 'node:fs';
import type { ReadOptions } from '../../config/options/reading.js';
import { EntrawlError, messageOf } from '../../model/errors.js';

function isFile(argument: string): boolean {
  try {
    return !statSync(argument).isDirectory();
  } catch {
    return false;
  }
}

/** A lone word with a file's ending is a mistyped path, and not text to search. */
const looksLikeFile = (argument: string): boolean => /^\S+\.(txt|md|ssq|sql|html?|gz)$/i.test(argument);

/** The argument itself, or the text of the file that it names. */
export async function textArgument(argument: string, { encoding }: ReadOptions): Promise<string> {
  if (argument !== '-' && !isFile(argument) && !looksLikeFile(argument)) return argument;
  return (await import('../../files/text.js')).readText(argument, { encoding });
}

function inlineRecord(json: string): object {
  try {
    return JSON.parse(json) as object;
  } catch (error) {
    const fix = `Write it as '{"name": "Ada Lovelace"}', in single quotes.`;
    throw new EntrawlError('invalid_input', `The record is not JSON: ${messageOf(error)}. ${fix}`);
  }
}

/** The record typed as the argument, or the one row of the file that it names. */
export async function recordArgument(argument: string, _options: ReadOptions): Promise<object> {
  if (argument.trimStart().startsWith('{') && !isFile(argument)) return inlineRecord(argument);
  return (await (await import('../../files/json.js')).readJson(argument)) as object;
}

import { statSync } from 'node:fs';
import { READ_OPTIONS, type ReadOptions } from '../../config/options/reading.js';
import { pick } from '../../config/settings.js';
import { parseJson } from '../../files/json/parse.js';
import { readText } from '../../files/text.js';
import type { Warning } from '../../model/report.js';
import { printWarnings } from '../terminal.js';

function isFile(argument: string): boolean {
  try {
    return !statSync(argument).isDirectory();
  } catch {
    return false;
  }
}

/** A lone word with a file's ending is a mistyped path, and not text to search. */
const looksLikeFile = (argument: string): boolean =>
  /^\S+\.(txt|md|ssq|sql|html?|xml|jsonl?|[ct]sv|pdf|docx?|gz)$/i.test(argument);

const onWarning = (warning: Warning): void => printWarnings([warning]);

/** The argument itself, or the text of the file that it names. */
export async function textArgument(argument: string, { encoding }: ReadOptions): Promise<string> {
  if (argument !== '-' && !isFile(argument) && !looksLikeFile(argument)) return argument;
  return readText(argument, { encoding, onWarning });
}

/** The record typed as the argument, or the one row of the file that it names. */
export async function recordArgument(argument: string, options: ReadOptions): Promise<object> {
  if (/^\s*(\[\s*)?\{/.test(argument) && !isFile(argument)) return parseJson(argument, 'The record') as object;
  return (await import('../../files/record.js')).readRecord(argument, { ...pick(READ_OPTIONS, options), onWarning });
}

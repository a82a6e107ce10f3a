import { messageOf } from '../../model/errors.js';
import { quoted } from '../../text/escape.js';
import { fileFault } from '../faults.js';
import { countLineBreaks } from '../streams.js';

const MAX_NESTING = 100;
const BACKSLASH = 0x5c;

/** The index of the quote that closes the string opened at `start`, or -1. */
function stringEnd(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((end - before) % 2 === 1) return end;
  }
  return -1;
}

/** Each bracket and number outside strings. */
function* tokens(text: string): Generator<RegExpExecArray> {
  const token = /["[\]{}]|-?\d[\d.eE+-]*/g;
  for (let found = token.exec(text); found; found = token.exec(text)) {
    if (found[0] !== '"') yield found;
    else token.lastIndex = stringEnd(text, found.index) + 1 || text.length;
  }
}

export function nestsTooDeeply(text: string): boolean {
  // Most texts have too few brackets to need a closer look.
  let brackets = 0;
  for (const bracket of '[{') {
    for (let at = text.indexOf(bracket); at >= 0 && brackets <= MAX_NESTING; at = text.indexOf(bracket, at + 1))
      brackets++;
  }
  if (brackets <= MAX_NESTING) return false;
  let depth = 0;
  for (const [token] of tokens(text)) {
    if (token === ']' || token === '}') depth--;
    else if ((token === '[' || token === '{') && ++depth > MAX_NESTING) return true;
  }
  return false;
}

/** Valid JSON with quotes round each integer that a double would change, such as a 64-bit id. */
function withBigIntegersQuoted(text: string): string {
  let result = '';
  let copied = 0;
  for (const { 0: token, index } of tokens(text)) {
    if (!/^-?\d{16,}$/.test(token) || Number.isSafeInteger(Number(token))) continue;
    result += `${text.slice(copied, index)}"${token}"`;
    copied = index + token.length;
  }
  return result + text.slice(copied);
}

/** Where the text stops being the start of some JSON: its length if it is only cut short, undefined if V8 does not say. */
function statedFault(text: string): number | undefined {
  try {
    JSON.parse(text);
    return text.length;
  } catch (error) {
    if (messageOf(error).startsWith('Unexpected end')) return text.length;
    const position = / JSON at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(messageOf(error))?.[1];
    return position === undefined ? undefined : Number(position);
  }
}

/** V8 gives no position for an unexpected token, so that is found by bisection. */
function faultOffset(text: string): number {
  const stated = statedFault(text);
  if (stated !== undefined) return stated;
  let [good, bad] = [0, text.length];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (statedFault(text.slice(0, middle)) === middle) good = middle;
    else bad = middle;
  }
  return good;
}

function faultAt(text: string, offset: number): string {
  const found = text[offset];
  if (found === undefined) return 'it ends too soon. Close its quotes and brackets';
  if (found === '\n') return 'a string is not closed on its line';
  if (found === '`') return 'remove the code fence round it';
  if (/^(NaN|Infinity|None|undefined)/.test(text.slice(offset, offset + 9))) return 'write a missing value as null';
  if ('/#'.includes(found)) return 'it cannot hold comments';
  if ("'“”‘’".includes(found)) return 'its strings need straight double quotes';
  if (']}'.includes(found) && text.slice(0, offset).trimEnd().endsWith(','))
    return `remove the comma before "${found}"`;
  return `${found === '"' ? 'a quote' : quoted(found)} is not expected here`;
}

/** `JSON.parse` with bounded nesting, big integers as text, and errors placed in the file where the text starts. */
export function parseJson(text: string, file: string, line = 1, column = 1): unknown {
  if (text.length > MAX_NESTING && nestsTooDeeply(text)) {
    throw fileFault(
      { file, line },
      `the JSON is nested over ${MAX_NESTING} levels deep. Flatten it.`,
      'limit_exceeded',
    );
  }
  try {
    const value: unknown = JSON.parse(text);
    return /\d{16}/.test(text) ? JSON.parse(withBigIntegersQuoted(text)) : value;
  } catch {
    const trimmed = text.trimEnd();
    const offset = faultOffset(trimmed);
    const before = trimmed.slice(0, offset);
    const breaks = countLineBreaks(before);
    const at = { file, line: line + breaks, column: breaks > 0 ? offset - before.lastIndexOf('\n') : column + offset };
    throw fileFault(at, `this is not valid JSON: ${faultAt(trimmed, offset)}.`);
  }
}

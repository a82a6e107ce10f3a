import type { Bytes } from './bytes.js';
import { textOf } from './decode.js';
import { fileFault } from './faults.js';
import { csvGrid } from './grid/csv.js';
import { findDelimiter } from './grid/delimiter.js';
import { gridRows } from './grid/rows.js';
import { jsonRows } from './json/rows.js';
import type { Row, RowOptions } from './row.js';
import { extensionOf } from './source.js';
import { rejoined, type Stream, take } from './streams.js';
import { emptyFile } from './text.js';

const HEAD_LENGTH = 16_384;
const LINES_EXTENSIONS = ['jsonl', 'ndjson'];
/** Narrower than a bracket alone, since `[id],[name]` is a header. */
const JSON_START = /^\s*(\{\s*["}]|\[\s*[{"\]])/;
const MARKUP_START = /^\s*<(\?xml|!doctype|html|table)/i;

export function startsLikeJson(head: string): boolean {
  return JSON_START.test(head);
}

/** Content decides. Where it is unclear, the extension picks the format whose error will help. */
function isJson(head: string, extension: string): boolean {
  if (startsLikeJson(head) || /^\s*\{/.test(head)) return true;
  const isNamedJson = extension === 'json' || LINES_EXTENSIONS.includes(extension);
  return isNamedJson && (/^ {0,8}[[{]/m.test(head) || !/^[^\n,;\t]*[,;\t][^\n]*\n./.test(head));
}

/** Rows from JSON, JSON Lines or delimited text. */
export async function* textRows(bytes: Bytes, options: RowOptions): Stream<Row[]> {
  const { file } = bytes;
  const rest = textOf(bytes, options);
  const start = (await take(rest, HEAD_LENGTH)).join('');
  const extension = extensionOf(bytes.source);
  const isNamedLines = LINES_EXTENSIONS.includes(extension);
  if (start.length < HEAD_LENGTH && start.trim() === '') {
    // That is how JSON Lines spells no rows.
    if (isNamedLines) return;
    throw emptyFile(file);
  }
  if (MARKUP_START.test(start)) throw fileFault({ file }, 'this is HTML or XML. Save it as CSV, JSON or .xlsx.');
  if (isJson(start, extension)) {
    return yield* jsonRows({ head: start, texts: rejoined([start], rest), isNamedLines }, file, options);
  }

  const { delimiter, head } = findDelimiter(start, options);
  yield* gridRows(csvGrid(rejoined([head], rest), delimiter, file), { file }, options);
}

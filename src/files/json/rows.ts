import { isObject } from '../../model/collections.js';
import { fileFault, reportBadRow } from '../faults.js';
import { isUsualHeading } from '../headings.js';
import { LIST_HEADING, type Row, type RowOptions } from '../row.js';
import { countLineBreaks, rejoined, type Stream, take } from '../streams.js';
import { parseJson } from './parse.js';
import { type Piece, splitLines, splitValues } from './split.js';

const LIST_KEY = /^(rows|records|data)$/i;

/** The list in `{"count": 2, "companies": [...]}`. An object with a name or an id of its own is a row. */
function wrappedRows(object: Record<string, unknown>): Record<string, unknown>[] | undefined {
  const entries = Object.entries(object);
  const lists = entries.filter(([, value]) => Array.isArray(value) && value.length > 0 && value.every(isObject));
  if (lists.length !== 1) return undefined;
  const [listKey, list] = lists[0]!;
  const isRow = entries.some(([key]) => key !== listKey && isUsualHeading(key));
  return isRow && !LIST_KEY.test(listKey) ? undefined : (list as Record<string, unknown>[]);
}

function rowOf({ text, line: firstLine, column }: Piece, file: string, options: RowOptions): Row | undefined {
  const start = text[0] === '{' ? 0 : text.search(/\S/);
  if (start < 0) return undefined;
  const line = start === 0 ? firstLine : firstLine + countLineBreaks(text.slice(0, start));
  try {
    // Files joined end to end keep their byte-order marks.
    const value = parseJson(text[0] === '\ufeff' ? text.slice(1) : text, file, firstLine, column);
    if (isObject(value)) return { line, values: value };
    if (typeof value === 'string') return { line, values: { [LIST_HEADING]: value } };
    throw fileFault({ file, line }, 'a row must be a JSON object, such as {"name": "Ada Lovelace"}.');
  } catch (error) {
    reportBadRow(options, error, line);
    return undefined;
  }
}

async function* parsed(pieces: Stream<Piece[]>, file: string, options: RowOptions): Stream<Row[]> {
  for await (const batch of pieces) yield batch.map((piece) => rowOf(piece, file, options)).filter((row) => !!row);
}

/** Whether each value has a line to itself, judged by the first two lines, of which one may be broken. */
function isOnePerLine(head: string, isNamedLines: boolean): boolean {
  const [first = '', second = ''] = head
    .trimStart()
    .split(/\n\s*/, 2)
    .map((line) => line.trimEnd());
  if (first.startsWith('[') || first === '{' || first.endsWith('},') || first.includes('}{')) return false;
  return isNamedLines || (second.startsWith('{') && !/[[,:]$/.test(first));
}

/** Rows from JSON Lines, a list, one object, or an object that wraps one list. `head` is the start of `texts`. */
export async function* jsonRows(
  { head, texts, isNamedLines }: { head: string; texts: Stream<string>; isNamedLines: boolean },
  file: string,
  options: RowOptions,
): Stream<Row[]> {
  const split = isOnePerLine(head, isNamedLines) ? splitLines : splitValues;
  const batches = parsed(split(texts, file), file, options);
  if (isNamedLines || options.keepWrapper || !/^\s*\{/.test(head)) return yield* batches;

  const first = (await take(batches, 2)).flat();
  const wrapped = first.length === 1 ? wrappedRows(first[0]!.values) : undefined;
  yield* rejoined([wrapped?.map((values, index) => ({ line: index + 1, values })) ?? first], batches);
}

import { resolve } from 'node:path';
import { type Row, type RowOptions, readRows, sourceName } from '../../files/rows.js';
import { isUrl, STDIN } from '../../files/source.js';
import { isObject } from '../../model/collections.js';
import { EntrawlError } from '../../model/errors.js';
import type { CrawlJobs } from '../types.js';

/** A row, or one that could not be read, with any values that it had for the exports to show. */
export type InputRow = Row & { unreadable?: EntrawlError };

export interface Input {
  /** As messages name it. */
  name: string;
  /** The same, but a file's whole path. */
  place: string;
  /** Whether more rows may be a long time coming, so that jobs should not wait for the last. */
  isLive: boolean;
  batches: AsyncGenerator<InputRow[], void>;
}

const ROWS_NAME = 'the jobs';
const LIST_BATCH = 500;

async function* fileBatches(source: string, options: RowOptions): Input['batches'] {
  const bad: InputRow[] = [];
  const onBadRow: RowOptions['onBadRow'] = (unreadable, line, values = {}) => bad.push({ line, values, unreadable });
  for await (const batch of readRows(source, { ...options, onBadRow })) {
    yield [...batch, ...bad.splice(0)].sort((a, b) => a.line - b.line);
  }
  if (bad.length > 0) yield bad;
}

function isStorable(values: unknown): values is Row['values'] {
  try {
    return isObject(values) && JSON.stringify(values) !== undefined;
  } catch {
    return false;
  }
}

async function* givenBatches(rows: Iterable<unknown> | AsyncIterable<unknown>): Input['batches'] {
  const size = Array.isArray(rows) ? LIST_BATCH : 1;
  const batch: InputRow[] = [];
  let line = 0;
  for await (const values of rows) {
    line++;
    if (isStorable(values)) batch.push({ line, values });
    else {
      const message = `${ROWS_NAME}, line ${line}: a row must be an object that JSON can hold, such as { name: 'Ada' }.`;
      batch.push({ line, values: {}, unreadable: new EntrawlError('invalid_input', message) });
    }
    if (batch.length === size) yield batch.splice(0);
  }
  if (batch.length > 0) yield batch;
}

export function openInput(jobs: CrawlJobs, options: RowOptions): Input {
  if (typeof jobs === 'string' && jobs !== '') {
    const name = sourceName(jobs);
    const place = jobs === STDIN || isUrl(jobs) ? name : resolve(jobs);
    return { name, place, isLive: jobs === STDIN, batches: fileBatches(jobs, options) };
  }
  if (typeof jobs !== 'object' || jobs === null || !(Symbol.iterator in jobs || Symbol.asyncIterator in jobs)) {
    throw new EntrawlError('invalid_input', 'Give the jobs as a file name, or as an iterable of rows.');
  }
  return { name: ROWS_NAME, place: ROWS_NAME, isLive: !Array.isArray(jobs), batches: givenBatches(jobs) };
}

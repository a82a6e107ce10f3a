import { EntrawlError } from '../model/errors.js';
import { fileFault } from './faults.js';
import { type Row, type RowOptions, readRows, sourceName } from './rows.js';

function withHint(error: unknown): unknown {
  if (!(error instanceof EntrawlError) || error.code !== 'file_not_found') return error;
  const message = `${error.message} The record itself is accepted too: '{"name": "..."}'.`;
  return new EntrawlError(error.code, message, { place: error.place });
}

/** One record: a JSON object, or the only row of any table. */
export async function readRecord(source: string, options: RowOptions = {}): Promise<Record<string, unknown>> {
  const file = sourceName(source);
  let record: Row | undefined;
  try {
    for await (const batch of readRows(source, { ...options, keepWrapper: true })) {
      const second = record ? batch[0] : batch[1];
      if (second) {
        const cause = 'this is a second record, and one is expected. To search for each, use `entrawl crawl`.';
        throw fileFault({ file, line: second.line }, cause, 'invalid_input');
      }
      record = batch[0];
    }
  } catch (error) {
    throw withHint(error);
  }
  if (!record)
    throw fileFault({ file }, 'it holds no record. Give a JSON object, or one row under headings.', 'invalid_input');
  return record.values;
}

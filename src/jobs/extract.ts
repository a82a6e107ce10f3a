import { EntrawlError } from '../model/errors.js';
import type { ExtractResult } from '../model/results.js';
import type { Table } from '../model/table.js';

const LONGEST_TEXT = 20_000_000;

export async function extract(text: string, openTables: () => Promise<readonly Table[]>): Promise<ExtractResult[]> {
  if (typeof text !== 'string') throw new EntrawlError('invalid_input', 'Give the text to extract from as a string.');
  if (text.length > LONGEST_TEXT) {
    throw new EntrawlError('limit_exceeded', 'The text has over 20 million characters. Extract from it in parts.');
  }
  const tables = await openTables();
  const found = tables.flatMap((table) =>
    table.mentions(text).map(({ entity, start, end, confidence }) => {
      const { id, name } = table.entity(entity);
      return { id, name, start, end, confidence, ...(tables.length > 1 && { table: table.name }) };
    }),
  );
  return found.sort((a, b) => a.start - b.start);
}

import { isObject } from '../../model/collections.js';
import { type Span, type Status, statusOf } from '../folder/results.js';
import type { View } from '../folder/view.js';
import type { CrawlJob, CrawlLine } from '../types.js';

/** A row of the input, with what became of it. */
export interface Entry {
  job: CrawlJob;
  /** The user's own columns. */
  columns: Record<string, unknown>;
  status: Status | 'pending';
  line?: CrawlLine;
}

type Stored = { seq: number; job: string; row: string } & (Span | { start: null });

/** The fields of an `entity` are columns like any other. */
function columnsOf(row: Record<string, unknown>): Record<string, unknown> {
  const { entity, ...rest } = row;
  if (!isObject(entity)) return row;
  const fields = Object.entries(entity).map(([key, value]) => [
    Object.hasOwn(rest, key) ? `entity.${key}` : key,
    value,
  ]);
  return { ...rest, ...Object.fromEntries(fields) };
}

/** In the input's order. */
export function* entriesOf({ database, results }: View): Generator<Entry, void> {
  const sql = 'SELECT seq, job, row, start, length FROM jobs LEFT JOIN finished USING (id) WHERE seq > ?';
  for (const stored of database.walk<Stored>(sql)) {
    const line = stored.start === null ? undefined : results.lineAt(stored);
    const status = line ? statusOf(line) : 'pending';
    yield { job: JSON.parse(stored.job), columns: columnsOf(JSON.parse(stored.row)), status, line };
  }
}

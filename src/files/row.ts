import type { ReadOptions } from '../config/options/reading.js';
import type { Listener } from './faults.js';

export interface Row {
  /** Where it starts in its file, or its number in a database; from 1. */
  line: number;
  /** By heading, as the source spells it. */
  values: Record<string, unknown>;
}

export interface RowOptions extends ReadOptions, Listener {
  /** Headings that the caller will ask for, which mark the header as the usual ones do. */
  headings?: readonly (string | undefined)[];
  /** Whether a lone JSON object is one row even if it only wraps a list of others. */
  keepWrapper?: boolean;
  signal?: AbortSignal;
}

/** In characters. A row is held whole, so this bounds memory. */
export const MAX_ROW_LENGTH = 64 * 2 ** 20;
/** The heading of a bare list's one column. */
export const LIST_HEADING = 'name';

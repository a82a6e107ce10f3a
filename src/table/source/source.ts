import type { Warning } from '../../model/report.js';
import type { SourceRow } from '../store/rows.js';

/** Where a table's rows come from. */
export interface Source {
  /** As messages name it. */
  label: string;
  /** Tells it from other sources, whatever its rows are today. */
  identity: unknown;
  /** Changes when its rows may have; undefined when only reading them can tell. */
  stamp: unknown;
  rows(warn: (warning: Warning) => void): AsyncIterable<SourceRow[]> | Iterable<SourceRow[]>;
}

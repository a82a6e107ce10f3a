import { headingKey } from '../../files/headings.js';
import { resultRow } from '../../files/result-rows.js';
import type { View } from '../folder/view.js';
import { type Entry, entriesOf } from './entries.js';

/** A row for each result, and one for a job that has none, so that no row of the input is lost. */
function foundCells({ job, status, line }: Entry): Record<string, unknown>[] {
  const about = { job_id: job.id, status, error: line?.error?.message };
  const results = line && !line.error ? line.results : [];
  if (results.length === 0) return [about];
  return results.map((result, i) => ({ ...resultRow(result), ...about, rank: i + 1 }));
}

/** The user's headings stay as they are. One of ours that a spreadsheet would take for the same gives way. */
function besideOwn(own: readonly string[], found: readonly string[]): string[] {
  const taken = new Set(own.map(headingKey));
  return found.map((heading) => {
    let free = heading;
    while (taken.has(headingKey(free))) free = `result_${free}`;
    taken.add(headingKey(free));
    return free;
  });
}

/** The headings, then the rows. The results are read twice, since the last may bring a new column. */
export function* gridOf(view: View): Generator<unknown[], void> {
  const [ownSet, foundSet] = [new Set<string>(), new Set(['job_id', 'status', 'rank'])];
  for (const entry of entriesOf(view)) {
    for (const heading of Object.keys(entry.columns)) ownSet.add(heading);
    for (const heading of foundCells(entry).flatMap(Object.keys)) foundSet.add(heading);
  }
  foundSet.delete('error');
  const [own, found] = [[...ownSet], [...foundSet, 'error']];
  const under = (headings: string[], cells: Record<string, unknown>): unknown[] =>
    headings.map((heading) => (Object.hasOwn(cells, heading) ? cells[heading] : undefined));
  yield [...own, ...besideOwn(own, found)];
  for (const entry of entriesOf(view)) {
    for (const cells of foundCells(entry)) yield [...under(own, entry.columns), ...under(found, cells)];
  }
}

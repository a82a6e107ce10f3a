import { digest } from '../../providers/http/endpoint.js';
import { quoted } from '../../text/escape.js';
import type { Draft, JobReader } from '../input/jobs.js';
import type { InputRow } from '../input/rows.js';
import type { CrawlJob, JobId } from '../types.js';
import type { Database } from './database.js';

/** This run's input, as jobs with unique ids. */
export class JobList {
  size = 0;
  /** The rows that are no job, and the first of them. */
  readonly bad: { count: number; first?: Draft['fault'] } = { count: 0 };
  readonly kinds = new Set<string>();
  private readonly database: Database;
  private readonly reader: JobReader;

  constructor(database: Database, reader: JobReader) {
    this.database = database;
    this.reader = reader;
  }

  add(rows: readonly InputRow[]): void {
    this.database.transaction(() => {
      for (const row of rows) this.insert(this.withoutRepeatedId(this.reader.read(row)));
    });
  }

  /** Copies the rows that follow the first `count` to the folder, for exports and for the next run to compare. */
  keep(count = 0): void {
    const { database } = this;
    database.transaction(() => {
      database.run('DELETE FROM jobs WHERE seq > ?', count);
      database.run('INSERT INTO jobs SELECT * FROM input WHERE seq > ?', count);
    });
  }

  /** Those that had no result when this run began, of the rows that follow the first `count`. */
  *pending(count = 0): Generator<CrawlJob, void> {
    const sql = 'SELECT seq, job FROM input WHERE id NOT IN (SELECT id FROM finished) AND seq > ?';
    for (const { job } of this.database.walk<{ seq: number; job: string }>(sql, count)) yield JSON.parse(job);
  }

  private find(id: JobId): CrawlJob | undefined {
    const found = this.database.get<{ job: string }>('SELECT job FROM input WHERE id = ?', String(id));
    return found && JSON.parse(found.job);
  }

  private withoutRepeatedId(draft: Draft): Draft {
    const { id, line, values } = draft;
    const first = id === undefined ? undefined : this.find(id);
    if (!first) return draft;
    const message = `The id ${quoted(String(id))} is already used on line ${first.line}. Give each row its own.`;
    return { line, values, fault: this.reader.faultAt(line, { code: 'invalid_input', message }) };
  }

  private unused(base: string): string {
    let id = base;
    while (this.find(id)) {
      const sql = 'INSERT INTO repeats VALUES (?, 2) ON CONFLICT DO UPDATE SET count = count + 1 RETURNING count';
      id = `${base}-${this.database.get<{ count: number }>(sql, base)!.count}`;
    }
    return id;
  }

  /** A missing id comes from what the row asks, so it survives sorting and inserting. */
  private insert({ values, ...draft }: Draft): void {
    const mark = digest(JSON.stringify(draft.fault ?? draft.work));
    const id = draft.id ?? this.unused(draft.fault ? `line-${draft.line}` : `row-${mark}`);
    const [job, row] = [JSON.stringify({ ...draft, id }), JSON.stringify(values)];
    this.database.run('INSERT INTO input VALUES (?, ?, ?, ?, ?)', ++this.size, String(id), mark, job, row);
    if (draft.fault) {
      this.bad.count++;
      this.bad.first ??= draft.fault;
    } else this.kinds.add(draft.work.job);
  }
}

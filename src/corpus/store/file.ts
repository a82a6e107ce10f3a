import type { DatabaseSyncInstance, StatementSyncInstance } from '@photostructure/sqlite';
import { attach, detach, type Mode } from '../../files/database/attached.js';
import { entryOf } from '../../model/collections.js';
import { checkFormatVersion, EntrawlError, messageOf } from '../../model/errors.js';
import { FORMAT_VERSION, indexVersion, SCHEMA } from './format.js';

type Value = string | number | Uint8Array | null;

/** An open index file. SQLite's faults leave it as errors that name the file and the fix. */
export class IndexFile {
  private readonly path: string;
  private readonly database: DatabaseSyncInstance;
  private readonly statements = new Map<string, StatementSyncInstance>();

  private constructor(path: string, mode: Mode, setUp: (file: IndexFile) => void) {
    this.path = path;
    this.database = this.guarded(() => attach(path, mode, { defensive: false }));
    try {
      this.exec('PRAGMA trusted_schema = OFF');
      setUp(this);
      this.database.enableDefensive(true);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** An index is replaced and never changed in place, so a reader needs no locks. */
  static read(path: string): IndexFile {
    checkFormatVersion('index', path, indexVersion(path), FORMAT_VERSION);
    return new IndexFile(path, 'ro&immutable=1', (file) => file.count('notes'));
  }

  /** Opens a draft, which nobody else sees and a fault discards, so that it needs no journal. */
  static draft(path: string): IndexFile {
    return new IndexFile(path, 'rwc', (file) => {
      file.exec(
        'PRAGMA store.journal_mode = OFF; PRAGMA store.synchronous = OFF; PRAGMA store.cache_size = -32000; BEGIN',
      );
      if (file.count('store.sqlite_schema') === 0) file.exec(SCHEMA);
    });
  }

  get<Row>(sql: string, ...values: Value[]): Row | undefined {
    return this.all<Row>(`${sql} LIMIT 1`, ...values)[0];
  }

  /** A row that a sound index has. */
  one<Row>(sql: string, ...values: Value[]): Row {
    const row = this.get<Row>(sql, ...values);
    if (!row) throw this.damaged();
    return row;
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.guarded(() => this.statement(sql).all(...values) as Row[]);
  }

  count(from: string, ...values: Value[]): number {
    return this.one<{ count: number }>(`SELECT count(*) AS count FROM ${from}`, ...values).count;
  }

  /** Returns the id of the row that it inserted, if any. */
  run(sql: string, ...values: Value[]): number {
    return this.guarded(() => Number(this.statement(sql).run(...values).lastInsertRowid));
  }

  exec(sql: string): void {
    this.guarded(() => this.database.exec(sql));
  }

  note<Note>(name: string): Note | undefined {
    const row = this.get<{ value: string }>('SELECT value FROM notes WHERE name = ?', name);
    return row && this.parsed<Note>(row.value);
  }

  setNote(name: string, value: unknown): void {
    this.run('INSERT OR REPLACE INTO notes VALUES (?, ?)', name, JSON.stringify(value));
  }

  /** JSON that the file holds. */
  parsed<Stored>(json: string): Stored {
    return this.decoding(() => JSON.parse(json) as Stored);
  }

  /** Runs work that trusts what the file holds. SQLite has no checksums, so changed bytes show only as nonsense. */
  decoding<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw error instanceof EntrawlError ? error : this.damaged();
    }
  }

  close(): void {
    if (this.database.isOpen) detach(this.database);
  }

  private damaged(): EntrawlError {
    const message = `The index ${this.path} is damaged. Delete it and build it again.`;
    return new EntrawlError('invalid_file', message, { place: { file: this.path } });
  }

  private statement(sql: string): StatementSyncInstance {
    return entryOf(this.statements, sql, () => this.database.prepare(sql));
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      const [reason, place] = [messageOf(error), { file: this.path }];
      if (/malformed|corrupt|not a database|no such (table|column)|parse error/i.test(reason)) throw this.damaged();
      if (!/disk|unable to open|readonly/i.test(reason)) throw error;
      throw new EntrawlError('storage_failed', `Cannot use ${this.path}: ${reason}. Check its space and permissions.`, {
        place,
      });
    }
  }
}

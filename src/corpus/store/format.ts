import { closeSync, openSync, readSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { DatabaseSyncInstance, StatementSyncInstance } from '@photostructure/sqlite';
import { entryOf } from '../../model/collections.js';
import { checkFormatVersion, EntrawlError, messageOf } from '../../model/errors.js';

/** Raise it when the tables, the encoding of lists, the tokeniser or the stemmer change. */
export const FORMAT_VERSION = 1;

/** "enix", in the four bytes that SQLite's header keeps for the application. */
const APPLICATION_ID = 0x656e6978;

const SCHEMA = `
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${FORMAT_VERSION};
  CREATE TABLE notes (name TEXT PRIMARY KEY, value TEXT NOT NULL);

  CREATE TABLE documents (
    id INTEGER PRIMARY KEY, url TEXT NOT NULL UNIQUE, title TEXT NOT NULL, marks TEXT NOT NULL, text TEXT NOT NULL
  );
  CREATE VIRTUAL TABLE words USING fts5(title, text, content = '', tokenize = 'ascii');
  CREATE VIRTUAL TABLE titles USING fts5(title, content = '', tokenize = 'ascii');
  CREATE TABLE table_rows (name TEXT NOT NULL, id TEXT NOT NULL, row TEXT NOT NULL, UNIQUE (name, id));

  CREATE TABLE segments (id INTEGER PRIMARY KEY, last INTEGER NOT NULL, small INTEGER NOT NULL, layout BLOB NOT NULL);
  CREATE TABLE annotations (document INTEGER PRIMARY KEY, subject TEXT, bytes BLOB NOT NULL);
  CREATE TABLE labels (segment INTEGER, number INTEGER, label TEXT NOT NULL, UNIQUE (segment, number));
  CREATE TABLE entities (
    id TEXT, segment INTEGER, number INTEGER NOT NULL, documents INTEGER NOT NULL, PRIMARY KEY (id, segment)
  ) WITHOUT ROWID;
  CREATE TABLE lists (
    segment INTEGER, term TEXT, type TEXT, start INTEGER, postingBytes INTEGER, directoryBytes INTEGER,
    postings INTEGER, entities INTEGER, entries INTEGER, PRIMARY KEY (segment, term, type)
  ) WITHOUT ROWID;
  CREATE TABLE blocks (segment INTEGER, number INTEGER, bytes BLOB NOT NULL, UNIQUE (segment, number));`;

type Value = string | number | Uint8Array | null;

/** The format version in a file's header, or undefined if it is not an index. Reading the bytes cannot change them. */
export function indexVersion(path: string): number | undefined {
  const header = Buffer.alloc(72);
  const file = openSync(path, 'r');
  try {
    readSync(file, header, 0, header.length, 0);
  } finally {
    closeSync(file);
  }
  const isIndex = header.toString('latin1', 0, 15) === 'SQLite format 3' && header.readInt32BE(68) === APPLICATION_ID;
  return isIndex ? header.readInt32BE(60) : undefined;
}

/** An open index file. SQLite's faults leave it as errors that name the file and the fix. */
export class IndexFile {
  private readonly path: string;
  private readonly database: DatabaseSyncInstance;
  private readonly statements = new Map<string, StatementSyncInstance>();

  private constructor(path: string, readOnly: boolean) {
    const { DatabaseSync } = createRequire(import.meta.url)(
      '@photostructure/sqlite',
    ) as typeof import('@photostructure/sqlite');
    this.path = path;
    this.database = this.guarded(() => new DatabaseSync(path, { readOnly }));
  }

  static read(path: string): IndexFile {
    checkFormatVersion('index', path, indexVersion(path), FORMAT_VERSION);
    return new IndexFile(path, true);
  }

  /** Opens a draft, which nobody else sees and a fault discards, so that it needs no journal. */
  static draft(path: string): IndexFile {
    const file = new IndexFile(path, false);
    file.exec('PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -32000; BEGIN');
    if (!file.get('SELECT 1 FROM sqlite_schema')) file.exec(SCHEMA);
    return file;
  }

  get<Row>(sql: string, ...values: Value[]): Row | undefined {
    return this.all<Row>(`${sql} LIMIT 1`, ...values)[0];
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.guarded(() => this.statement(sql).all(...values) as Row[]);
  }

  count(from: string, ...values: Value[]): number {
    return this.get<{ count: number }>(`SELECT count(*) AS count FROM ${from}`, ...values)!.count;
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
    return row && (JSON.parse(row.value) as Note);
  }

  setNote(name: string, value: unknown): void {
    this.run('INSERT OR REPLACE INTO notes VALUES (?, ?)', name, JSON.stringify(value));
  }

  close(): void {
    if (this.database.isOpen) this.database.close();
  }

  private statement(sql: string): StatementSyncInstance {
    return entryOf(this.statements, sql, () => this.database.prepare(sql));
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      const [reason, place] = [messageOf(error), { file: this.path }];
      if (/malformed|corrupt|not a database|no such table/i.test(reason)) {
        throw new EntrawlError('invalid_file', `The index ${this.path} is damaged. Delete it and build it again.`, {
          place,
        });
      }
      if (!/disk|unable to open|readonly/i.test(reason)) throw error;
      throw new EntrawlError('storage_failed', `Cannot use ${this.path}: ${reason}. Check its space and permissions.`, {
        place,
      });
    }
  }
}

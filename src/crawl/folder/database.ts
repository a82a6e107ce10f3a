import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';
import { entryOf } from '../../model/collections.js';
import { asEntrawlError, EntrawlError, messageOf } from '../../model/errors.js';
import { FILES } from './manifest.js';

type Value = string | number | null;

const JOB_COLUMNS = 'seq INTEGER PRIMARY KEY, id TEXT UNIQUE, digest TEXT, job TEXT, row TEXT';

/** This run's own tables, in a file that goes with the process: the input as it is now, and an index of the results. */
const SCRATCH = `
  CREATE TABLE input (${JOB_COLUMNS});
  CREATE TABLE repeats (id TEXT PRIMARY KEY, count INTEGER) WITHOUT ROWID;
  CREATE TABLE finished (id TEXT UNIQUE, status TEXT, retry INTEGER, start INTEGER PRIMARY KEY, length INTEGER);`;

/** The folder's tables: the input as it last was, every reply, the spend, and what earlier crawls reported. */
const KEPT = `
  CREATE TABLE IF NOT EXISTS kept.jobs (${JOB_COLUMNS});
  CREATE TABLE IF NOT EXISTS kept.replies (key TEXT PRIMARY KEY, reply TEXT);
  CREATE TABLE IF NOT EXISTS kept.spend AS SELECT 0 AS calls, 0 AS money;
  CREATE TABLE IF NOT EXISTS kept.seen (id TEXT, key TEXT, PRIMARY KEY (id, key));`;

const LOCK_WAIT_MS = 5000;

/** Says which folder could not be used, whether SQLite or the file system found out. */
export function storageFault(folder: string, error: unknown): EntrawlError {
  if (error instanceof EntrawlError) return error;
  const reason = messageOf(error);
  if (/disk is full|disk I\/O|ENOSPC|EDQUOT|EFBIG/.test(reason)) {
    const message = `Cannot write to ${folder}: the disk is full or failing. Free some space; nothing finished is lost.`;
    return new EntrawlError('storage_failed', message);
  }
  if (!/database/.test(reason)) return asEntrawlError(error);
  return new EntrawlError('storage_failed', `Cannot use the crawl in ${folder} (${reason}). Check the folder.`);
}

/** Holds the folder until the returned function is called. The system lets go of it if the process dies. */
export function lockFolder(folder: string): () => void {
  const lock = new DatabaseSync(join(folder, FILES.lock), { timeout: 200 });
  try {
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
  } catch (error) {
    lock.close();
    if (!/locked/.test(messageOf(error))) throw error;
    throw new EntrawlError('in_use', `Another crawl is running in ${folder}. Wait for it, or stop it first.`);
  }
  return () => lock.close();
}

/** Whatever grows with the number of jobs is here, and not in memory. */
export class Database {
  private readonly connection: DatabaseSyncInstance = new DatabaseSync('', { timeout: LOCK_WAIT_MS });
  private readonly statements = new Map<string, StatementSyncInstance>();
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
    this.exec(SCRATCH);
  }

  /** Adds the folder's tables. To a reader, a folder that has none yet is as good as empty. */
  attach(purpose: 'read' | 'write'): void {
    const file = join(this.folder, FILES.state);
    this.run('ATTACH ? AS kept', purpose === 'write' || existsSync(file) ? file : '');
    if (purpose === 'write') this.exec('PRAGMA kept.journal_mode = WAL; PRAGMA kept.synchronous = NORMAL');
    this.exec(KEPT);
  }

  /** Returns the number of rows changed. */
  run(sql: string, ...values: Value[]): number {
    return this.guarded(() => Number(this.statement(sql).run(...values).changes));
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.guarded(() => this.statement(sql).all(...values));
  }

  get<Row>(sql: string, ...values: Value[]): Row | undefined {
    return this.all<Row>(sql, ...values)[0];
  }

  count(from: string): number {
    return this.get<{ count: number }>(`SELECT count(*) AS count FROM ${from}`)!.count;
  }

  /** The rows of a query that ends in `seq > ?`, in order. No statement stays open, so others may write meanwhile. */
  *walk<Row extends { seq: number }>(sql: string, after = 0): Generator<Row, void> {
    for (let last = after; ; ) {
      const rows = this.all<Row>(`${sql} ORDER BY seq LIMIT 100`, last);
      if (rows.length === 0) return;
      yield* rows;
      last = rows.at(-1)!.seq;
    }
  }

  transaction(work: () => void): void {
    this.exec('BEGIN');
    try {
      work();
      this.exec('COMMIT');
    } finally {
      if (this.connection.isTransaction) this.exec('ROLLBACK');
    }
  }

  close(): void {
    this.connection.close();
  }

  private exec(sql: string): void {
    this.guarded(() => this.connection.exec(sql));
  }

  private statement(sql: string): StatementSyncInstance {
    return entryOf(this.statements, sql, () => this.connection.prepare(sql));
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw storageFault(this.folder, error);
    }
  }
}

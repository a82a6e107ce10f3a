import { join } from 'node:path';
import type { DatabaseSyncInstance, StatementSyncInstance } from '@photostructure/sqlite';
import { attach, detach } from '../../files/database/attached.js';
import { makeFolder } from '../../files/folder.js';
import { checkFormatVersion } from '../../model/errors.js';
import { CACHE_VERSION, type Holding, KINDS } from './format.js';

export const SQLITE_FILE = 'entrawl-cache.sqlite';
const LOCK_WAIT_MS = 3000;
/** A sweep follows this many writes, or writes of this share of the cap, and leaves room for as much again. */
const SWEEP = { writes: 200, share: 0.05 };
/** What a row takes beyond its value: its key, and its places in two indexes. */
const ROW_BYTES = 160;

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS store.entries (
    key TEXT PRIMARY KEY, kind TEXT NOT NULL, expires INTEGER NOT NULL, bytes INTEGER NOT NULL, value TEXT NOT NULL
  );
  CREATE INDEX IF NOT EXISTS store.by_expiry ON entries (kind, expires, bytes);
  PRAGMA store.user_version = ${CACHE_VERSION};`;

/** Replies go last, since they were paid for. */
const EVICTION_ORDER = ['page', 'robots', 'reply'];
const EVICT_ONE =
  'DELETE FROM entries WHERE rowid = (SELECT rowid FROM entries WHERE kind = ? ORDER BY expires LIMIT 1)';

function pragma(database: DatabaseSyncInstance, name: string): number {
  return database.prepare(`PRAGMA store.${name}`).get()[name];
}

function usedBytes(database: DatabaseSyncInstance): number {
  return (pragma(database, 'page_count') - pragma(database, 'freelist_count')) * pragma(database, 'page_size');
}

/** SQLite does not wait for the lock that changing to WAL needs, so processes that start together take turns here. */
function enterWal(database: DatabaseSyncInstance): void {
  for (const giveUpAt = performance.now() + LOCK_WAIT_MS; ; ) {
    try {
      database.exec('PRAGMA store.auto_vacuum = FULL; PRAGMA store.journal_mode = WAL');
      return;
    } catch (error) {
      if (!/locked/.test(String(error)) || performance.now() > giveUpAt) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

function open(file: string): DatabaseSyncInstance {
  const database = attach(file, 'rwc', { timeout: LOCK_WAIT_MS });
  try {
    const version = pragma(database, 'user_version');
    if (version === 0) {
      enterWal(database);
      database.exec(`BEGIN IMMEDIATE; ${SCHEMA} COMMIT`);
    } else checkFormatVersion('cache', file, version, CACHE_VERSION);
    database.exec('PRAGMA store.synchronous = NORMAL; PRAGMA store.journal_size_limit = 4194304');
    return database;
  } catch (error) {
    detach(database);
    throw error;
  }
}

/** A keyv store in one SQLite file, which several processes may share. It sweeps itself to stay under its cap. */
export class SqliteStore {
  private readonly database: DatabaseSyncInstance;
  private readonly maxBytes: number;
  private readonly read: StatementSyncInstance;
  private readonly write: StatementSyncInstance;
  /** Starts full, so that even a process that writes once sweeps. */
  private unswept = { writes: SWEEP.writes, bytes: 0 };

  constructor(folder: string, megabytes: number) {
    makeFolder(folder);
    this.database = open(join(folder, SQLITE_FILE));
    this.maxBytes = megabytes * 2 ** 20;
    try {
      this.read = this.database.prepare('SELECT value FROM entries WHERE key = ?');
      this.write = this.database.prepare('INSERT OR REPLACE INTO entries VALUES (?, ?, ?, ?, ?)');
    } catch (error) {
      this.disconnect();
      throw error;
    }
  }

  get(key: string): string | undefined {
    return this.read.get(key)?.value;
  }

  set(key: string, value: string, ttl: number): void {
    const bytes = Buffer.byteLength(value) + ROW_BYTES;
    if (bytes > this.maxBytes / 2) return;
    this.write.run(key, key.split(':', 1)[0], Math.min(Date.now() + ttl, Number.MAX_SAFE_INTEGER), bytes, value);
    this.unswept = { writes: this.unswept.writes + 1, bytes: this.unswept.bytes + bytes };
    if (this.unswept.writes >= SWEEP.writes || this.unswept.bytes >= this.maxBytes * SWEEP.share) this.prune();
  }

  delete(key: string): boolean {
    return this.database.prepare('DELETE FROM entries WHERE key = ?').run(key).changes > 0;
  }

  clear(): void {
    this.database.exec('DELETE FROM entries');
  }

  disconnect(): void {
    detach(this.database);
  }

  holdings(): Holding[] {
    const sql = `SELECT kind, count(*) AS entries, sum(expires <= ?) AS expired, sum(bytes) AS bytes
      FROM entries GROUP BY kind`;
    return this.database.prepare(sql).all(Date.now());
  }

  /** Removes what has expired, then what would expire soonest until the rest fits. */
  prune(): void {
    const { database } = this;
    const evict = database.prepare(EVICT_ONE);
    this.unswept = { writes: 0, bytes: 0 };
    // After a fault the store is closed, which rolls this back.
    database.exec('BEGIN IMMEDIATE');
    for (const kind of KINDS)
      database.prepare('DELETE FROM entries WHERE kind = ? AND expires <= ?').run(kind, Date.now());
    for (const kind of EVICTION_ORDER)
      while (usedBytes(database) > this.maxBytes * (1 - SWEEP.share)) if (evict.run(kind).changes === 0) break;
    database.exec('COMMIT');
  }
}

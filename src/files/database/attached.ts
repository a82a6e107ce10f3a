import { pathToFileURL } from 'node:url';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';

/**
 * Opens a SQLite file as the schema `store`. The driver keeps a closed connection's own file open until its statements
 * are collected, which leaks descriptors and bars removing it on Windows. An attached file is let go at once.
 */
export function attach(path: string, mode: 'ro' | 'rwc', lockWaitMs: number): DatabaseSyncInstance {
  const database = new DatabaseSync(':memory:', { timeout: lockWaitMs });
  try {
    database.prepare('ATTACH ? AS store').run(`${pathToFileURL(path).href}?mode=${mode}`);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Closes what `attach` opened, and undoes any transaction that is still open. */
export function detach(database: DatabaseSyncInstance): void {
  try {
    database.exec(`${database.isTransaction ? 'ROLLBACK; ' : ''}DETACH store`);
  } catch {
    // A statement that failed may still hold the file, and its own error is the one to tell.
  }
  database.close();
}

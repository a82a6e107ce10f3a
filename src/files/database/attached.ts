import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { DatabaseSyncInstance, DatabaseSyncOptions } from '@photostructure/sqlite';

/** `immutable` promises that nobody changes the file, so that reading takes no locks. */
export type Mode = 'ro' | 'ro&immutable=1' | 'rwc';

/**
 * Opens a SQLite file as the schema `store`. The driver keeps a closed connection's own file open until its statements
 * are collected, which leaks descriptors and bars removing it on Windows. An attached file is let go at once.
 */
export function attach(path: string, mode: Mode, options: DatabaseSyncOptions = {}): DatabaseSyncInstance {
  const driver = createRequire(import.meta.url)('@photostructure/sqlite') as typeof import('@photostructure/sqlite');
  const database = new driver.DatabaseSync(':memory:', options);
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

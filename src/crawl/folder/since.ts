import type { AnyResult } from '../../model/results.js';
import { urlKey } from '../../text/url-key.js';
import type { CrawlLine } from '../types.js';
import type { Database } from './database.js';
import { viewFolder } from './view.js';

function keyOf(result: AnyResult): string {
  if ('url' in result) return urlKey(result.url);
  return JSON.stringify('row' in result ? [result.table, result.id] : result.entities.map(({ id }) => id));
}

/** Notes what an earlier crawl reported, and what it left out as old, so that each crawl can name the last. */
export function rememberEarlier(database: Database, folder: string): Promise<void> {
  const note = (id: string, key: string): number => database.run('INSERT OR IGNORE INTO seen VALUES (?, ?)', id, key);
  return viewFolder(folder, (earlier) =>
    database.transaction(() => {
      database.run('DELETE FROM seen');
      const sql = 'SELECT rowid AS seq, id, key FROM seen WHERE seq > ?';
      for (const { id, key } of earlier.database.walk<{ seq: number; id: string; key: string }>(sql)) note(id, key);
      for (const line of earlier.results.lines()) {
        for (const result of line.error ? [] : line.results) note(String(line.id), keyOf(result));
      }
    }),
  );
}

export function onlyNew(database: Database, line: CrawlLine): CrawlLine {
  if (line.error) return line;
  const isNew = (result: AnyResult): boolean =>
    !database.get('SELECT 1 FROM seen WHERE id = ? AND key = ?', String(line.id), keyOf(result));
  return { ...line, results: line.results.filter(isNew) };
}

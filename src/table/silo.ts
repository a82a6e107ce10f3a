// The federation paper's silo search: the table's own text, in an FTS5 index that is built when first needed.

import { existsSync, rmSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DatabaseSyncInstance as Database } from '@photostructure/sqlite';
import { attach, detach } from '../files/database/attached.js';
import { publish } from '../files/publish.js';
import { checkFormatVersion, EntrawlError, messageOf, throwIfAborted } from '../model/errors.js';
import type { Watch } from '../model/report.js';
import type { Table } from '../model/table.js';
import { stem, stems } from '../text/stem.js';
import { isStopword } from '../text/stopwords.js';
import { terms } from '../text/tokens.js';
import type { Compiled } from './compiled.js';
import { detailsOf } from './row-text.js';

const VERSION = 1;
const ROWS_AT_ONCE = 5000;
const MOST_QUERY_WORDS = 64;

// The text is already in stems, and the ASCII tokeniser parts it at spaces alone. A name counts double.
const SCHEMA = `PRAGMA store.journal_mode = OFF; PRAGMA store.synchronous = OFF; PRAGMA store.user_version = ${VERSION};
  CREATE VIRTUAL TABLE store.silo USING fts5(names, details, content = '', tokenize = 'ascii')`;
const SEARCH = `SELECT rowid AS entity, -bm25(silo, 2, 1) AS score FROM silo WHERE silo MATCH ?
  ORDER BY score DESC, rowid LIMIT ?`;

type Search = Table['search'];

/** Function words count only in a query that has no others. */
function queryStems(words: string): string[] {
  const all = terms(words);
  const telling = all.filter((term) => !isStopword(term));
  return [...new Set((telling.length > 0 ? telling : all).map(stem))].slice(0, MOST_QUERY_WORDS);
}

export class Silo {
  private readonly table: Compiled;
  private readonly path: string;
  private readonly label: string;
  private readonly watch: Watch;
  private opening?: Promise<Database>;
  private database?: Database;

  constructor(table: Compiled, label: string, watch: Watch) {
    this.table = table;
    this.path = table.path.replace(/\.bin$/, `-${table.summary.digest}.silo`);
    this.label = `Indexing the text of ${label}`;
    this.watch = watch;
  }

  async search(words: string, { limit, match }: Parameters<Search>[1]): ReturnType<Search> {
    const phrases = queryStems(words).map((word) => `"${word.replaceAll('"', '""')}"`);
    if (phrases.length === 0) return [];
    const run = async (): ReturnType<Search> => {
      this.opening ??= this.open();
      const found = (await this.opening)
        .prepare(SEARCH)
        .all(phrases.join(match === 'all' ? ' AND ' : ' OR '), Math.min(limit, this.table.summary.size));
      return found.map(({ entity, score }) => ({ entity: Number(entity), score: Number(score) }));
    };
    try {
      return await run();
    } catch (error) {
      this.discard(error);
    }
    // What SQLite could not read was damaged, and is built once more.
    return run().catch((error: unknown) => {
      this.discard(error);
      throw new EntrawlError('storage_failed', `Cannot keep an index at ${this.path}: ${messageOf(error)}.`);
    });
  }

  private discard(error: unknown): void {
    this.close();
    if (error instanceof EntrawlError) throw error;
    rmSync(this.path, { force: true });
  }

  close(): void {
    if (this.database) detach(this.database);
    this.database = this.opening = undefined;
  }

  private async open(): Promise<Database> {
    if (!existsSync(this.path)) await publish(this.path, (draft) => this.build(draft));
    this.database = attach(this.path, 'ro');
    const version = Number(this.database.prepare('PRAGMA store.user_version').get()?.user_version);
    if (version > 0) checkFormatVersion('silo index', this.path, version, VERSION);
    return this.database;
  }

  private async build(path: string): Promise<void> {
    const { table, label, watch } = this;
    const total = table.summary.size;
    const database = attach(path, 'rwc', { defensive: false });
    try {
      database.exec(`${SCHEMA}; BEGIN`);
      const insert = database.prepare('INSERT INTO silo (rowid, names, details) VALUES (?, ?, ?)');
      for (let done = 0; done < total; ) {
        for (const end = Math.min(total, done + ROWS_AT_ONCE); done < end; done++) {
          const entity = table.entity(done);
          const names = [entity.name, ...entity.aliases].join('\n');
          insert.run(done, stems(names).join(' '), stems(detailsOf(entity)).join(' '));
        }
        watch.onProgress?.({ type: 'build', label, done, total });
        await nextTurn();
        throwIfAborted(watch.signal);
      }
      database.exec('COMMIT');
    } finally {
      detach(database);
    }
  }
}

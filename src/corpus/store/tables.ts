// An index keeps the rows of its tables, so that it can take more documents, or other patterns, with nothing beside it.
import type { Entity, Table } from '../../model/table.js';
import type { TableContext } from '../../table/open.js';
import type { SourceRow } from '../../table/store/rows.js';
import type { IndexFile } from './file.js';
import { Steps } from './steps.js';

const BATCH_ROWS = 2000;
/** The table of a MediaWiki dump's entities. The name of a user's table starts with its number. */
export const ARTICLES = 'articles';

/** A row replaces the one that has its id, and keeps that one's place. */
export function keepRow(file: IndexFile, table: string, entity: Entity): void {
  const sql = 'INSERT INTO table_rows VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET row = excluded.row';
  file.run(sql, table, entity.id, JSON.stringify(entity));
}

/** Replaces all the rows that the index keeps. */
export async function keepTables(file: IndexFile, tables: readonly Table[], context: TableContext): Promise<void> {
  file.run('DELETE FROM table_rows');
  for (const [i, table] of tables.entries()) {
    const steps = new Steps(`Copying ${table.name}`, context, table.size);
    for (let row = 0; row < table.size; row++) {
      await steps.step();
      keepRow(file, `${i + 1} ${table.name}`, table.entity(row));
    }
    steps.finish();
  }
}

export function keepsTables(file: IndexFile): boolean {
  return file.get('SELECT 1 FROM table_rows') !== undefined;
}

export function keepsOwnTables(file: IndexFile): boolean {
  return file.get('SELECT 1 FROM table_rows WHERE name < ?', ARTICLES) !== undefined;
}

function* rowsOf(file: IndexFile, table: string): Generator<SourceRow[]> {
  const sql = `SELECT rowid AS line, row FROM table_rows WHERE +name = ? AND rowid > ? ORDER BY rowid LIMIT ${BATCH_ROWS}`;
  for (let after = 0; ; ) {
    const batch = file.all<{ line: number; row: string }>(sql, table, after);
    if (batch.length === 0) return;
    yield batch.map(({ line, row }) => ({ ...file.parsed<Entity>(row), line }));
    after = batch.at(-1)!.line;
  }
}

/** Lends the kept tables to some work. Without a `state` they are compiled afresh. */
export async function withKeptTables<Result>(
  file: IndexFile,
  { corpus, state, ...context }: TableContext & { corpus: string; state?: string },
  work: (tables: readonly Table[]) => Promise<Result>,
): Promise<Result> {
  const { openSource } = await import('../../table/open.js');
  const tables: Table[] = [];
  try {
    for (const { name } of file.all<{ name: string }>('SELECT DISTINCT name FROM table_rows ORDER BY name')) {
      const source = {
        label: "the index's table",
        identity: [corpus, name],
        stamp: state,
        rows: () => rowsOf(file, name),
      };
      tables.push(await openSource(name, source, {}, context));
    }
    return await work(tables);
  } finally {
    for (const table of tables) table.close();
  }
}

import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createAnnotator } from '../extract/annotate.js';
import { makeFolder } from '../files/folder.js';
import { sourceFingerprint } from '../files/source.js';
import type { Vocabulary } from '../model/entity-index.js';
import { EntrawlError } from '../model/errors.js';
import type { Warning } from '../model/report.js';
import type { Table } from '../model/table.js';
import type { TableContext } from '../table/open.js';
import { quoted } from '../text/escape.js';
import { type BuildOptions, forgetDocument, indexEntities } from './entity/build.js';
import { recognition } from './entity/choose.js';
import type { StoredDocument } from './store/documents.js';
import { writeIndex } from './store/drafts.js';
import { IndexFile } from './store/file.js';
import { indexVersion } from './store/format.js';
import { type Change, mergeWords, removeDocument } from './store/load.js';
import { type CorpusOptions, readCorpus } from './store/read-corpus.js';
import { keepsTables, keepTables, withKeptTables } from './store/tables.js';

interface Update extends Omit<CorpusOptions, 'onChange'>, Omit<Vocabulary, 'tables'>, TableContext, BuildOptions {
  /** Corpora whose documents are added, or replace those with the same URLs. */
  add: readonly string[];
  /** URLs, or the files and folders that documents came from. They are removed first. */
  remove: readonly string[];
  /** The user's tables if `ownTable`, and otherwise WordNet's. */
  tables(): Promise<readonly Table[]>;
}

type Counts = Record<Change | 'removed', number>;

interface UpdateSummary extends Counts {
  documents: number;
  /** Those that some document mentions, recognised values included. */
  entities: number;
  warnings: Warning[];
}

/** Only a sound index that this release can read is ever replaced. */
function checkReplaceable(path: string): void {
  if (!statSync(path).isFile() || indexVersion(path) === undefined) {
    const message = `${path} exists and is not an entrawl index, so it was left alone. Give --out another name.`;
    throw new EntrawlError('invalid_file', message, { place: { file: path } });
  }
  IndexFile.read(path).close();
}

/** The document with this URL, or those that came from this file or from below this folder. */
function idsFor(file: IndexFile, target: string): number[] {
  const own = pathToFileURL(resolve(target)).href;
  // "0" is the character after "/", so the range holds exactly the URLs below the folder.
  const sql = "SELECT id FROM documents WHERE url IN (?1, ?2) OR (url >= ?2 || '/' AND url < ?2 || '0')";
  const found = file.all<{ id: number }>(sql, target, own);
  if (found.length === 0) {
    throw new EntrawlError(
      'not_found',
      `The index has no document ${quoted(target, 200)}. Give its URL as search shows it.`,
    );
  }
  return found.map(({ id }) => id);
}

async function changeDocuments(file: IndexFile, update: Update): Promise<Counts & { warnings: Warning[] }> {
  const counts = { added: 0, replaced: 0, unchanged: 0, removed: 0 };
  const onChange = (id: number, change: keyof Counts): void => {
    counts[change]++;
    if (change === 'replaced' || change === 'removed') forgetDocument(file, id);
  };
  for (const id of new Set(update.remove.flatMap((target) => idsFor(file, target)))) {
    removeDocument(file, file.one<StoredDocument>('SELECT * FROM documents WHERE id = ?', id));
    onChange(id, 'removed');
  }
  const warnings: Warning[] = [];
  for (const path of update.add) warnings.push(...(await readCorpus(file, path, { ...update, onChange })));
  if (update.add.length === 0) mergeWords(file);
  return { ...counts, warnings };
}

async function changeEntities(file: IndexFile, path: string, update: Update): Promise<void> {
  const { patterns, country, folder, signal, onProgress } = update;
  const index = (tables: readonly Table[]): Promise<void> =>
    indexEntities(file, file, createAnnotator({ tables, patterns, country }), update);
  if (update.ownTable) await keepTables(file, await update.tables(), update);
  if (update.ownTable || !keepsTables(file)) await index(await update.tables());
  else await withKeptTables(file, { corpus: path, folder, signal, onProgress }, index);
  file.setNote('recognition', recognition(update));
}

/** Makes an index file, or changes one. Whatever goes wrong, the file that was there stays as it was. */
export async function updateIndex(out: string, update: Update): Promise<UpdateSummary> {
  const exists = existsSync(out);
  if (exists) checkReplaceable(out);
  else if (update.add.length === 0) {
    throw new EntrawlError('file_not_found', `There is no ${out}. Name a corpus to make it from.`, {
      place: { file: out },
    });
  }
  // A table that cannot be read should say so before the documents have taken their time.
  const tableWarnings = update.ownTable ? (await update.tables()).flatMap(({ warnings }) => warnings) : [];
  const path = exists ? realpathSync(out) : resolve(out);
  makeFolder(dirname(path));
  const before = sourceFingerprint(path);
  const beforeReplacing = (): void => {
    if (sourceFingerprint(path) === before) return;
    throw new EntrawlError(
      'in_use',
      `Another process changed ${out} meanwhile, and its work was kept. Run this again.`,
    );
  };
  const write = async (file: IndexFile): Promise<UpdateSummary> => {
    const changes = await changeDocuments(file, update);
    await changeEntities(file, path, update);
    return {
      documents: file.count('documents'),
      entities: file.count('(SELECT DISTINCT id FROM entities)'),
      ...changes,
      warnings: [...tableWarnings, ...changes.warnings],
    };
  };
  return writeIndex(path, write, { copy: exists, beforeReplacing });
}

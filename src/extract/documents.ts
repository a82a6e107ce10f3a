import { stat } from 'node:fs/promises';
import type { ReadOptions } from '../config/options/reading.js';
import { openBytes } from '../files/bytes.js';
import { fileFault } from '../files/faults.js';
import { readRows, rowsIn } from '../files/rows.js';
import { isPostgres, sourceName } from '../files/source.js';
import { throwIfAborted } from '../model/errors.js';
import type { CorpusDocument } from '../model/page.js';
import type { Warning } from '../model/report.js';
import type { Entity } from '../model/table.js';
import { fileDocument, kindOf, opening } from './documents/file.js';
import { folderDocuments } from './documents/folder.js';
import { rowDocuments } from './documents/rows.js';

export interface DocumentOptions extends ReadOptions {
  /** For a MediaWiki dump: by type, a regular expression over category names. */
  categoryTypes?: Readonly<Record<string, string>>;
  /** For a MediaWiki dump: takes each article as an entity, with its redirects as aliases, before any document. */
  onEntity?(entity: Entity): void;
  onWarning?(warning: Warning): void;
  signal?: AbortSignal;
}

const DUMP_START = /^\s*(<\?xml[^>]*>\s*)?<mediawiki[\s>]/;

async function* documentsAt(path: string, options: DocumentOptions): AsyncGenerator<CorpusDocument> {
  const file = sourceName(path);
  if (isPostgres(path)) return yield* rowDocuments(readRows(path, options), file, options);
  const stats = await stat(path).catch(() => undefined);
  if (stats?.isDirectory()) return yield* folderDocuments(path, options);

  const bytes = await openBytes(path);
  try {
    if (DUMP_START.test(opening(bytes))) {
      if (!stats?.isFile()) throw fileFault({ file }, 'a MediaWiki dump is read twice, so it must be a file.');
      return yield* (await import('./wiki/articles.js')).wikiDocuments(path, options);
    }
    const kind = kindOf(bytes);
    if (kind) yield await fileDocument(bytes, kind, options);
    else yield* rowDocuments(rowsIn(bytes, options), file, options);
  } finally {
    await bytes.close();
  }
}

/** Streams a corpus: rows of `{url, title, text}` or `{url, html}`, a folder, one document, or a MediaWiki dump. */
export async function* readDocuments(path: string, options: DocumentOptions = {}): AsyncGenerator<CorpusDocument> {
  for await (const document of documentsAt(path, options)) {
    throwIfAborted(options.signal);
    yield document;
  }
}

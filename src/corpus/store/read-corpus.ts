import { basename } from 'node:path';
import { type DocumentOptions, readDocuments } from '../../extract/documents.js';
import { sourceName } from '../../files/source.js';
import { EntrawlError } from '../../model/errors.js';
import type { Warning, Watch } from '../../model/report.js';
import type { IndexFile } from './file.js';
import { type Change, loadDocuments } from './load.js';
import { ARTICLES, keepRow, keepsOwnTables } from './tables.js';

export interface CorpusOptions extends Watch, Pick<DocumentOptions, 'encoding' | 'categoryTypes'> {
  /** Whether to leave out a MediaWiki dump's own entities. */
  ownTable?: boolean;
  onChange?(id: number, change: Change): void;
}

const MOST_WARNINGS = 20;

/** The reader of rows advises flags that, beside a corpus, go to the table. */
function forCorpus<Said extends { message: string }>(said: Said): Said {
  if (/ --(sheet|sql|delimiter|header-row)\b/.test(said.message)) {
    said.message += ' A corpus takes no such flag, so give its rows as JSON Lines.';
  }
  return said;
}

/** Reads a user's corpus into a draft, and returns what the user should know about how that went. */
export async function readCorpus(file: IndexFile, path: string, options: CorpusOptions): Promise<Warning[]> {
  const { encoding, categoryTypes, signal, onProgress } = options;
  const name = sourceName(path);
  const warnings: Warning[] = [];
  const ids = new Set<number>();
  let [documents, unsaid] = [0, 0];
  const stream = readDocuments(path, {
    encoding,
    categoryTypes,
    signal,
    onEntity: options.ownTable || keepsOwnTables(file) ? undefined : (entity) => keepRow(file, ARTICLES, entity),
    onWarning: (warning) => (warnings.length < MOST_WARNINGS ? warnings.push(forCorpus(warning)) : unsaid++),
  });
  const onChange = (id: number, change: Change): void => {
    documents++;
    ids.add(id);
    options.onChange?.(id, change);
  };
  await loadDocuments(file, stream, { label: `Indexing ${basename(name)}`, signal, onProgress, onChange }).catch(
    (error: unknown) => {
      throw error instanceof EntrawlError ? forCorpus(error) : error;
    },
  );
  if (documents === 0) {
    const message = `${name} holds no documents. ${warnings[0]?.message ?? 'Give HTML, Markdown, text or PDF files, JSON Lines, or a MediaWiki dump.'}`;
    throw new EntrawlError('invalid_file', message, { place: { file: name } });
  }
  if (unsaid > 0) warnings.push({ code: 'more_warnings', message: `${name} gave ${unsaid} more warnings.` });
  if (ids.size < documents) {
    const message = `${name} repeats a URL in ${documents - ids.size} of its documents. The last with each URL was kept.`;
    warnings.push({ code: 'repeated_url', message });
  }
  return warnings;
}

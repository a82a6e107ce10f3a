import { basename } from 'node:path';
import { type DocumentOptions, readDocuments } from '../../extract/documents.js';
import { sourceName } from '../../files/source.js';
import { EntrawlError } from '../../model/errors.js';
import type { Warning, Watch } from '../../model/report.js';
import type { IndexFile } from './file.js';
import { type Change, loadDocuments } from './load.js';
import { keepRow } from './tables.js';

export interface CorpusOptions extends Watch, Pick<DocumentOptions, 'encoding' | 'categoryTypes'> {
  /** Whether to leave out a MediaWiki dump's own entities. */
  ownTable?: boolean;
  onChange?(id: number, change: Change): void;
}

const MOST_WARNINGS = 20;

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
    onEntity: options.ownTable ? undefined : (entity) => keepRow(file, 'articles', entity),
    onWarning: (warning) => (warnings.length < MOST_WARNINGS ? warnings.push(warning) : unsaid++),
  });
  const onChange = (id: number, change: Change): void => {
    documents++;
    ids.add(id);
    options.onChange?.(id, change);
  };
  await loadDocuments(file, stream, { label: `Indexing ${basename(name)}`, signal, onProgress, onChange });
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

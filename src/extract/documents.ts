import type { CorpusDocument } from '../model/page.js';
import type { Warning } from '../model/report.js';
import type { Entity } from '../model/table.js';

export interface DocumentOptions {
  encoding?: string;
  /** For a MediaWiki dump: by type, a regular expression over category names. */
  categoryTypes?: Readonly<Record<string, string>>;
  /** For a MediaWiki dump: takes each article as an entity, with its redirects as aliases, before any document. */
  onEntity?(entity: Entity): void;
  onWarning?(warning: Warning): void;
  signal?: AbortSignal;
}

/** Streams a corpus: rows of `{url, title, text}` or `{url, html}`, a folder, one document, or a MediaWiki dump. */
export function readDocuments(_path: string, _options: DocumentOptions = {}): AsyncGenerator<CorpusDocument> {
  throw new Error('SEAM');
}

import { readRows } from '../files/rows.js';
import type { CorpusDocument } from '../model/page.js';
import type { Warning } from '../model/report.js';
import type { Entity } from '../model/table.js';
import { readPage } from './page/read.js';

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
export async function* readDocuments(path: string, options: DocumentOptions = {}): AsyncGenerator<CorpusDocument> {
  for await (const batch of readRows(path, options)) {
    for (const { values } of batch) {
      if (typeof values.html !== 'string') yield values as unknown as CorpusDocument;
      else {
        const { url, title, body } = await readPage({ url: String(values.url), html: values.html });
        yield { url, title, text: body };
      }
    }
  }
}

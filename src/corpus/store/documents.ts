import type { CorpusDocument } from '../../model/page.js';
import type { IndexFile } from './file.js';

export interface StoredDocument {
  id: number;
  url: string;
  title: string;
  text: string;
  /** The rest of the document, such as its mentions, as JSON. */
  marks: string;
}

export function asDocument(file: IndexFile, { url, title, text, marks }: StoredDocument): CorpusDocument {
  return { ...file.parsed<Partial<CorpusDocument>>(marks), url, title, text };
}

export function documentAt(file: IndexFile, url: string): StoredDocument | undefined {
  return file.get('SELECT * FROM documents WHERE url = ?', url);
}

export function textOf(file: IndexFile, id: number): Pick<StoredDocument, 'url' | 'title' | 'text'> {
  return file.one('SELECT url, title, text FROM documents WHERE id = ?', id);
}

import type { CorpusDocument } from '../../model/page.js';
import { stems } from '../../text/stem.js';
import type { IndexFile } from './format.js';

export interface StoredDocument {
  id: number;
  url: string;
  title: string;
  text: string;
  /** The rest of the document, such as its mentions, as JSON. */
  marks: string;
}

export function asDocument({ url, title, text, marks }: StoredDocument): CorpusDocument {
  return { ...(JSON.parse(marks) as Partial<CorpusDocument>), url, title, text };
}

export function documentAt(file: IndexFile, url: string): StoredDocument | undefined {
  return file.get('SELECT * FROM documents WHERE url = ?', url);
}

/** FTS5 is fed our own stems, so that it agrees with every other stage on what a word is. It keeps no copy of them. */
function changeWords(file: IndexFile, command: 'delete' | null, { id, title, text }: StoredDocument): void {
  const [titleStems, textStems] = [stems(title).join(' '), stems(text).join(' ')];
  file.run('INSERT INTO words (words, rowid, title, text) VALUES (?, ?, ?, ?)', command, id, titleStems, textStems);
  file.run('INSERT INTO titles (titles, rowid, title) VALUES (?, ?, ?)', command, id, titleStems);
}

export function removeDocument(file: IndexFile, document: StoredDocument): void {
  changeWords(file, 'delete', document);
  file.run('DELETE FROM documents WHERE id = ?', document.id);
}

/** SQLite cuts text at a NUL. A space keeps the offsets of mentions true. */
const storable = (text: string): string => text.replaceAll('\0', ' ');

export type Change = 'added' | 'replaced' | 'unchanged';

/** A document replaces the one that has its URL, and keeps that one's place. */
export function putDocument(file: IndexFile, document: CorpusDocument): { id: number; change: Change } {
  const [url, title, text] = [storable(document.url), storable(document.title), storable(document.text)];
  const marks = JSON.stringify({ ...document, url: undefined, title: undefined, text: undefined });
  const old = documentAt(file, url);
  if (old?.title === title && old.text === text && old.marks === marks) return { id: old.id, change: 'unchanged' };
  if (old) removeDocument(file, old);
  const id = file.run('INSERT INTO documents VALUES (?, ?, ?, ?, ?)', old?.id ?? null, url, title, marks, text);
  changeWords(file, null, { id, url, title, text, marks });
  return { id, change: old ? 'replaced' : 'added' };
}

/** Merges what FTS5 wrote in pieces, and drops the words of removed documents. */
export function mergeWords(file: IndexFile): void {
  file.exec("INSERT INTO words (words) VALUES ('optimize'); INSERT INTO titles (titles) VALUES ('optimize')");
}

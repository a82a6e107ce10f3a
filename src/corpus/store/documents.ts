import type { CorpusDocument } from '../../model/page.js';
import { stems } from '../../text/stem.js';
import type { IndexFile } from './format.js';

export interface StoredDocument {
  id: number;
  url: string;
  title: string;
  text: string;
  /** JSON. */
  mentions: string | null;
}

export function documentAt(file: IndexFile, url: string): StoredDocument | undefined {
  return file.get('SELECT * FROM documents WHERE url = ?', url);
}

export function countDocuments(file: IndexFile): number {
  return file.get<{ count: number }>('SELECT count(*) AS count FROM documents')!.count;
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
  const mentions = document.mentions ? JSON.stringify(document.mentions) : null;
  const old = documentAt(file, url);
  if (old?.title === title && old.text === text && old.mentions === mentions)
    return { id: old.id, change: 'unchanged' };
  if (old) removeDocument(file, old);
  const id = file.run('INSERT INTO documents VALUES (?, ?, ?, ?, ?)', old?.id ?? null, url, title, mentions, text);
  changeWords(file, null, { id, url, title, text, mentions });
  return { id, change: old ? 'replaced' : 'added' };
}

/** Merges what FTS5 wrote in pieces, and drops the words of removed documents. */
export function mergeWords(file: IndexFile): void {
  file.exec("INSERT INTO words (words) VALUES ('optimize'); INSERT INTO titles (titles) VALUES ('optimize')");
}

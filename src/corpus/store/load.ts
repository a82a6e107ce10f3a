import { MAX_PAGE_LENGTH } from '../../extract/page/limits.js';
import { EntrawlError } from '../../model/errors.js';
import type { CorpusDocument } from '../../model/page.js';
import type { Watch } from '../../model/report.js';
import { quoted } from '../../text/escape.js';
import { figure } from '../../text/figures.js';
import { stem } from '../../text/stem.js';
import { Scanner } from '../../text/tokens.js';
import { documentAt, type StoredDocument } from './documents.js';
import type { IndexFile } from './file.js';
import { Steps } from './steps.js';
import { byWord } from './word-map.js';

const stemOf: (scanner: Scanner) => string = byWord(stem);

function stemmed(text: string): string {
  const stems: string[] = [];
  for (const scanner = new Scanner(text); scanner.next(); ) stems.push(stemOf(scanner));
  return stems.join(' ');
}

/** FTS5 is fed our own stems, so that it agrees with every other stage on what a word is. It keeps no copy of them. */
function changeWords(file: IndexFile, command: 'delete' | null, { id, title, text }: StoredDocument): void {
  const [titleStems, textStems] = [stemmed(title), stemmed(text)];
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

/** A document is annotated whole, which takes some tens of bytes of memory for each of its characters. */
function checkLength({ url, title, text }: CorpusDocument): void {
  if (Math.max(title.length, text.length) <= MAX_PAGE_LENGTH) return;
  const message = `The document ${quoted(url, 200)} is longer than ${figure(MAX_PAGE_LENGTH)} characters. Split it up.`;
  throw new EntrawlError('limit_exceeded', message);
}

/** A document replaces the one that has its URL, and keeps that one's place. */
function putDocument(file: IndexFile, document: CorpusDocument): { id: number; change: Change } {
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

/** Streams documents into a draft, and says what became of each. */
export async function loadDocuments(
  file: IndexFile,
  documents: AsyncIterable<CorpusDocument> | readonly CorpusDocument[],
  { label, onChange, ...watch }: Watch & { label: string; onChange?(id: number, change: Change): void },
): Promise<void> {
  const steps = new Steps(label, watch, 'length' in documents ? documents.length : undefined);
  for await (const document of documents) {
    await steps.step();
    checkLength(document);
    const { id, change } = putDocument(file, document);
    onChange?.(id, change);
  }
  mergeWords(file);
  steps.finish();
}

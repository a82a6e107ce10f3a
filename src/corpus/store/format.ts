import { closeSync, openSync, readSync } from 'node:fs';

/** Raise it when the tables, the encoding of lists, the tokeniser or the stemmer change. */
export const FORMAT_VERSION = 1;

/** "enix", in the four bytes that SQLite's header keeps for the application. */
const APPLICATION_ID = 0x656e6978;

/** For a file that is attached as `store`. docs/corpora.md describes the tables. */
export const SCHEMA = `
  PRAGMA store.application_id = ${APPLICATION_ID};
  PRAGMA store.user_version = ${FORMAT_VERSION};
  CREATE TABLE store.notes (name TEXT PRIMARY KEY, value TEXT NOT NULL);

  CREATE TABLE store.documents (
    id INTEGER PRIMARY KEY, url TEXT NOT NULL UNIQUE, title TEXT NOT NULL, marks TEXT NOT NULL, text TEXT NOT NULL
  );
  CREATE VIRTUAL TABLE store.words USING fts5(title, text, content = '', tokenize = 'ascii');
  INSERT INTO words (words, rank) VALUES ('hashsize', 16000000);
  CREATE VIRTUAL TABLE store.titles USING fts5(title, content = '', tokenize = 'ascii');
  CREATE TABLE store.table_rows (name TEXT NOT NULL, id TEXT NOT NULL, row TEXT NOT NULL, UNIQUE (name, id));

  CREATE TABLE store.segments (id INTEGER PRIMARY KEY, last INTEGER NOT NULL, size INTEGER NOT NULL, layout BLOB NOT NULL);
  CREATE TABLE store.annotations (document INTEGER PRIMARY KEY, subject TEXT, bytes BLOB NOT NULL);
  CREATE TABLE store.labels (segment INTEGER, number INTEGER, label TEXT NOT NULL, UNIQUE (segment, number));
  CREATE TABLE store.entities (
    id TEXT, segment INTEGER, number INTEGER NOT NULL, documents INTEGER NOT NULL, PRIMARY KEY (id, segment)
  ) WITHOUT ROWID;
  CREATE TABLE store.lists (
    segment INTEGER, term TEXT, type TEXT, start INTEGER, postingBytes INTEGER, directoryBytes INTEGER,
    postings INTEGER, entities INTEGER, entries INTEGER, PRIMARY KEY (segment, term, type)
  ) WITHOUT ROWID;
  CREATE TABLE store.blocks (segment INTEGER, number INTEGER, bytes BLOB NOT NULL, UNIQUE (segment, number));`;

/** The format version in a file's header, or undefined if it is not an index. Reading the bytes cannot change them. */
export function indexVersion(path: string): number | undefined {
  const header = Buffer.alloc(72);
  const file = openSync(path, 'r');
  try {
    readSync(file, header, 0, header.length, 0);
  } finally {
    closeSync(file);
  }
  const isIndex = header.toString('latin1', 0, 15) === 'SQLite format 3' && header.readInt32BE(68) === APPLICATION_ID;
  return isIndex ? header.readInt32BE(60) : undefined;
}

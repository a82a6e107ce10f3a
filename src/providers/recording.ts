import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { readRows } from '../files/rows.js';
import { isObject } from '../model/collections.js';
import { EntrawlError } from '../model/errors.js';
import type { Anchor, RawPage } from '../model/page.js';
import { urlKey } from '../text/url-key.js';
import { RECORDING_FILES, type RecordedSearch } from './recording-format.js';

type Part = 'serps' | 'pages';
type Line = Record<string, unknown>;

function looseQuery(query: string): string {
  return query.replace(/["“”]/g, ' ').toLowerCase().replace(/\s+/g, ' ').trim();
}

const isResult = (value: unknown): boolean => isObject(value) && typeof value.url === 'string';

/** For each file: what a line must be, and the key under which a line that is so is found. */
const PARTS: Readonly<Record<Part, { shape: string; keyOf(line: Line): string | undefined }>> = {
  serps: {
    shape: '{query, results: [{url, title, snippet}]}',
    keyOf: ({ query, results }) =>
      typeof query === 'string' && Array.isArray(results) && results.every(isResult) ? looseQuery(query) : undefined,
  },
  pages: {
    shape: '{url, base64} or {url, title, text}',
    keyOf: ({ url, base64, html, text }) =>
      typeof url === 'string' && typeof (base64 ?? html ?? text) === 'string' ? urlKey(url) : undefined,
  },
};

function isAnchor(value: unknown): value is Anchor {
  return isObject(value) && typeof value.url === 'string' && Number.isInteger(value.offset);
}

function rawPage(page: Line, url: string): RawPage {
  const { base64, html, text, title, anchors, contentType, servedFrom } = page;
  if (typeof base64 !== 'string') {
    if (typeof html === 'string') return { url, html };
    const links = Array.isArray(anchors) && { anchors: anchors.filter(isAnchor) };
    return { url, title: String(title ?? ''), text: String(text), ...links };
  }
  return {
    url: typeof servedFrom === 'string' ? servedFrom : url,
    bytes: Buffer.from(base64, 'base64'),
    ...(typeof contentType === 'string' && { contentType }),
  };
}

/** A recording's lines by key. Each file is read on first use into a temporary database, so memory stays bounded. */
export class Recording {
  private readonly folder: string;
  private readonly loading: Partial<Record<Part, Promise<void>>> = {};
  private readonly closing = new AbortController();
  private readonly database = new DatabaseSync('');

  constructor(folder: string) {
    this.folder = folder;
    this.database.exec(`PRAGMA journal_mode = OFF;
      CREATE TABLE lines (part TEXT, key TEXT, line TEXT);
      CREATE INDEX by_key ON lines (part, key)`);
  }

  fileOf(part: Part): string | undefined {
    const file = join(this.folder, RECORDING_FILES[part]);
    return [file, `${file}.gz`].find(existsSync);
  }

  load(part: Part): Promise<void> {
    this.loading[part] ??= this.read(part);
    return this.loading[part];
  }

  private async read(part: Part): Promise<void> {
    const file = this.fileOf(part);
    if (!file) return;
    const insert = this.database.prepare('INSERT INTO lines VALUES (?, ?, ?)');
    // A recorder that was killed leaves half a last line, which is passed over. Any other bad line is an error.
    const mayBeCut = existsSync(join(this.folder, RECORDING_FILES.manifest));
    let bad: { error: EntrawlError; line: number } | undefined;
    const onBadRow = (error: EntrawlError, line: number): void => {
      if (bad || !mayBeCut) throw bad?.error ?? error;
      bad = { error, line };
    };
    for await (const rows of readRows(file, { signal: this.closing.signal, onBadRow })) {
      for (const { line, values } of rows) {
        if (bad && line > bad.line) throw bad.error;
        const key = PARTS[part].keyOf(values);
        if (key === undefined) {
          const message = `${file}, line ${line}: expected ${PARTS[part].shape}.`;
          throw new EntrawlError('invalid_file', message, { place: { file, line } });
        }
        insert.run(part, key, JSON.stringify(values));
      }
    }
  }

  private async find<Found>(part: Part, key: string): Promise<Found[]> {
    await this.load(part);
    const select = this.database.prepare('SELECT line FROM lines WHERE part = ? AND key = ? ORDER BY rowid');
    return select.all(part, key).map(({ line }: { line: string }) => JSON.parse(line) as Found);
  }

  /** The searches that differ from this query at most in quotes, case or spacing, oldest first. */
  searches(query: string): Promise<RecordedSearch[]> {
    return this.find('serps', looseQuery(query));
  }

  async page(url: string): Promise<RawPage | undefined> {
    const pages = await this.find<Line>('pages', urlKey(url));
    const page = pages.findLast((other) => other.url === url) ?? pages.at(-1);
    return page && rawPage(page, url);
  }

  async close(): Promise<void> {
    if (this.closing.signal.aborted) return;
    this.closing.abort();
    await Promise.allSettled(Object.values(this.loading));
    this.database.close();
  }
}

import { appendFileSync, closeSync, existsSync, fsyncSync, ftruncateSync, openSync, readSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isObject } from '../../model/collections.js';
import type { CrawlLine } from '../types.js';
import { type Database, storageFault } from './database.js';
import { FILES } from './manifest.js';
import { replaceFile } from './replace.js';

export type Status = 'done' | 'partial' | 'failed';

/** Where a line is, in bytes, with its line break. */
export interface Span {
  start: number;
  length: number;
}

const CHUNK_BYTES = 2 ** 18;
const LINE_FEED = 10;

export function statusOf(line: CrawlLine): Status {
  return line.error ? 'failed' : line.complete ? 'done' : 'partial';
}

function lineIn(bytes: Buffer): CrawlLine | undefined {
  try {
    const line: unknown = JSON.parse(bytes.toString());
    if (!isObject(line) || line.id === undefined) return undefined;
    return isObject(line.error) || [line.results, line.queries].every(Array.isArray) ? (line as CrawlLine) : undefined;
  } catch {
    return undefined;
  }
}

/** Only those that end in a line feed: any other was cut short while it was being written. */
function* wholeLines(descriptor: number): Generator<{ start: number; bytes: Buffer }> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const pieces: Buffer[] = [];
  for (let [start, position] = [0, 0]; ; ) {
    let rest = buffer.subarray(0, readSync(descriptor, buffer, 0, CHUNK_BYTES, position));
    if (rest.length === 0) return;
    position += rest.length;
    for (let end = rest.indexOf(LINE_FEED) + 1; end > 0; end = rest.indexOf(LINE_FEED) + 1) {
      const bytes = Buffer.concat([...pieces.splice(0), rest.subarray(0, end)]);
      yield { start, bytes };
      start += bytes.length;
      rest = rest.subarray(end);
    }
    pieces.push(Buffer.from(rest));
  }
}

/** results.jsonl. A job is finished exactly when it has a whole line here, so no second record can disagree. */
export class Results {
  private readonly folder: string;
  private readonly file: string;
  private readonly database: Database;
  private descriptor?: number;
  /** Where the next line goes, once the file is open for writing. */
  private end?: number;

  constructor(folder: string, database: Database) {
    this.folder = folder;
    this.file = join(folder, FILES.results);
    this.database = database;
  }

  /** Fills the `finished` table. Returns how many lines were damaged, or repeats. */
  index(): number {
    const { database } = this;
    let damaged = 0;
    this.close();
    if (!existsSync(this.file)) return 0;
    this.descriptor = openSync(this.file, 'r');
    database.transaction(() => {
      database.run('DELETE FROM finished');
      for (const { start, bytes } of wholeLines(this.descriptor!)) {
        const line = lineIn(bytes);
        if (!line || !this.enter(line, { start, length: bytes.length })) damaged++;
      }
    });
    return damaged;
  }

  lineAt(span: Span): CrawlLine {
    return lineIn(this.bytesAt(span))!;
  }

  /** The lines that are in the `finished` table, in the file's order. */
  *lines(): Generator<CrawlLine, void> {
    for (const bytes of this.indexed()) yield lineIn(bytes)!;
  }

  /** Cuts the file down to the lines that are still in the `finished` table. */
  async openToAppend(): Promise<void> {
    const sql = 'SELECT total(length) AS size, coalesce(max(start + length), 0) AS end FROM finished';
    const { size, end } = this.database.get<{ size: number; end: number }>(sql)!;
    if (size < end) {
      await replaceFile(this.file, async (draft) => {
        await writeFile(draft, this.indexed());
        this.close();
      });
      this.index();
    }
    this.close();
    this.descriptor = openSync(this.file, 'a+');
    ftruncateSync(this.descriptor, size);
    this.end = size;
  }

  append(line: CrawlLine): void {
    const bytes = Buffer.from(`${JSON.stringify(line)}\n`);
    try {
      appendFileSync(this.descriptor!, bytes);
      this.end! += bytes.length;
    } catch (error) {
      ftruncateSync(this.descriptor!, this.end);
      throw storageFault(this.folder, error);
    }
  }

  close(): void {
    const { descriptor, end } = this;
    this.descriptor = this.end = undefined;
    if (descriptor === undefined) return;
    if (end !== undefined) fsyncSync(descriptor);
    closeSync(descriptor);
  }

  private enter(line: CrawlLine, { start, length }: Span): boolean {
    const retry = line.error !== undefined || line.queries.some((query) => query?.status === 'failed');
    const sql = 'INSERT OR IGNORE INTO finished VALUES (?, ?, ?, ?, ?)';
    return this.database.run(sql, String(line.id), statusOf(line), Number(retry), start, length) > 0;
  }

  private *indexed(): Generator<Buffer> {
    const sql = 'SELECT start AS seq, start, length FROM finished WHERE seq > ?';
    for (const span of this.database.walk<Span & { seq: number }>(sql, -1)) yield this.bytesAt(span);
  }

  private bytesAt({ start, length }: Span): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(this.descriptor!, bytes, 0, length, start));
  }
}

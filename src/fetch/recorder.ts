import { appendFileSync, closeSync, existsSync, fstatSync, ftruncateSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder } from '../files/folder.js';
import { MAX_ROW_LENGTH } from '../files/row.js';
import { writeWhole } from '../files/write-whole.js';
import { EntrawlError } from '../model/errors.js';
import type { RawPage } from '../model/page.js';
import { type Filters, queryText } from '../model/query.js';
import {
  RECORDING_FILES,
  RECORDING_VERSION,
  type RecordedPage,
  type RecordedProvider,
  type RecordedSearch,
  readManifest,
} from '../providers/recording-format.js';
import { Recent } from './recent.js';
import type { Chains, Channel } from './search/channel.js';
import type { Listing } from './search/listing.js';

const PAGES_REMEMBERED = 10_000;

function searchLine(listing: Listing, options: Filters & { depth: number }): RecordedSearch | undefined {
  const { channel, query, results, record, error, answered, cutBy, callsTaken } = listing;
  const line = {
    query: queryText(query),
    provider: channel.name,
    options,
    calls: callsTaken,
    results: [...results.values()],
  };
  // A replay is free, so it has to be told where the money ran out.
  const ending = cutBy === 'money' ? { code: 'budget_spent' as const, message: 'The money ran out.' } : undefined;
  const fault = error ? { code: error.code, message: error.message } : ending;
  if (!record && !fault) return undefined;
  return {
    ...line,
    status: answered && error ? 'ok' : (record?.status ?? 'failed'),
    degraded: answered ? (error?.message ?? listing.degraded) : undefined,
    error: fault,
    last: listing.losesProvider || undefined,
  };
}

function pageLine(url: string, page: RawPage): RecordedPage {
  if ('html' in page) return { url, html: page.html };
  if ('text' in page) return { url, title: page.title, text: page.text, anchors: page.anchors };
  const servedFrom = page.url === url ? undefined : page.url;
  return { url, servedFrom, contentType: page.contentType, base64: Buffer.from(page.bytes).toString('base64') };
}

function isJson(text: string): boolean {
  try {
    return JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

/** Ends the file's last line, or drops it if a kill or a full disk left only half of it. */
function mendEnd(file: string): void {
  const handle = openSync(file, 'a+');
  try {
    const { size } = fstatSync(handle);
    const tail = (length: number): Buffer => {
      const bytes = Buffer.alloc(Math.min(length, size));
      readSync(handle, bytes, 0, bytes.length, size - bytes.length);
      return bytes;
    };
    if (size === 0 || tail(1).toString() === '\n') return;
    const end = tail(MAX_ROW_LENGTH);
    const line = end.subarray(end.lastIndexOf('\n') + 1);
    if (line.toString('latin1', 0, 1) === '{' && !isJson(line.toString())) ftruncateSync(handle, size - line.length);
    else appendFileSync(handle, '\n');
  } finally {
    closeSync(handle);
  }
}

function entryFor({ name, weight, paging }: Channel, placeInChain: number): RecordedProvider {
  return { name, weight, pageSize: paging.pageSize, depth: paging.depth, fallback: placeInChain > 0 || undefined };
}

/** Writes what `replay:` reads. It adds to a recording that is there, a whole line at a time. */
export class Recorder {
  private readonly folder: string;
  private readonly recordedPages = new Recent<true>(PAGES_REMEMBERED);

  private constructor(folder: string) {
    this.folder = folder;
  }

  static async open(folder: string, chains: Chains): Promise<Recorder> {
    const known = (await readManifest(folder))?.providers ?? [];
    const files = [RECORDING_FILES.serps, RECORDING_FILES.pages].map((name) => join(folder, name));
    const packed = files.map((file) => `${file}.gz`).find(existsSync);
    if (packed) {
      const message = `${packed} is compressed, so nothing can be added to it. Unzip it, or record in another folder.`;
      throw new EntrawlError('invalid_file', message, { place: { file: packed } });
    }
    makeFolder(folder);
    for (const file of files) mendEnd(file);
    const entries = [...known, ...chains.flatMap((chain) => chain.map(entryFor))];
    const providers = [...new Map(entries.map((entry) => [entry.name, entry])).values()];
    writeWhole(
      join(folder, RECORDING_FILES.manifest),
      `${JSON.stringify({ version: RECORDING_VERSION, providers }, null, 2)}\n`,
    );
    return new Recorder(folder);
  }

  addSearch(listing: Listing, options: Filters & { depth: number }): void {
    const line = searchLine(listing, options);
    if (line) this.append(RECORDING_FILES.serps, line);
  }

  /** Under the result's URL, which is what a replay asks for. */
  addPage(url: string, page: RawPage): void {
    if (this.recordedPages.get(url)) return;
    this.append(RECORDING_FILES.pages, pageLine(url, page));
    this.recordedPages.set(url, true);
  }

  private append(name: string, line: RecordedSearch | RecordedPage): void {
    appendFileSync(join(this.folder, name), `${JSON.stringify(line)}\n`);
  }
}

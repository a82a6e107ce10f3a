import { on } from 'node:events';
import type { Worker } from 'node:worker_threads';
import pLimit from 'p-limit';
import { EntrawlError } from '../../model/errors.js';
import type { Page } from '../../model/page.js';
import { fieldText } from './layout.js';
import { MAX_PAGE_LENGTH, MAX_PDF_MEMORY, MAX_PDF_PAGES, PDF_TIME_MS, unreadable } from './limits.js';
import { type PdfMessage, startPdfThread } from './pdf-thread.js';
import { readPlainText } from './plain.js';

const CHECK_EVERY_MS = 100;

/** One at a time, so that the time and memory that a file takes are its own. */
const inTurn = pLimit(1);
/** Kept between files, since loading pdf.js costs more than reading most of them. */
let idleThread: Worker | undefined;

function takeThread(): Worker {
  // One that has ended meanwhile has the id -1.
  const thread = idleThread && idleThread.threadId >= 0 ? idleThread : startPdfThread();
  idleThread = undefined;
  return thread;
}

function pageOf(texts: readonly string[], info: Record<string, unknown>, url: string): Page {
  const page = readPlainText(texts.join('\n\n'), url);
  if (page.body === '') throw unreadable(url, 'the PDF has no text, and may be a scan');
  const field = (value: unknown): string => (typeof value === 'string' ? fieldText(value) : '');
  return { ...page, title: field(info.Title), description: field(info.Subject), keywords: field(info.Keywords) };
}

/** Aborts, with the cause as its reason, once the reading of `texts` has taken too much time or memory. */
function watch(texts: readonly string[]): { signal: AbortSignal; end(): void } {
  const [startedAt, memory] = [performance.now(), process.memoryUsage.rss()];
  const watcher = new AbortController();
  const timer = setInterval(() => {
    const allowedMs = PDF_TIME_MS.file + PDF_TIME_MS.page * texts.length;
    if (performance.now() - startedAt > allowedMs) watcher.abort('the PDF takes too long to read');
    if (process.memoryUsage.rss() - memory > MAX_PDF_MEMORY) watcher.abort('the PDF takes too much memory to read');
  }, CHECK_EVERY_MS);
  return { signal: watcher.signal, end: () => clearInterval(timer) };
}

/** Adds each page's text to `texts`, and returns the file's metadata. */
async function gather(
  messages: AsyncIterable<unknown[]>,
  texts: string[],
  url: string,
): Promise<Record<string, unknown>> {
  let length = 0;
  for await (const [message] of messages as AsyncIterable<[PdfMessage]>) {
    if ('info' in message) return message.info;
    if ('fault' in message) {
      if (message.fault === 'PasswordException') throw unreadable(url, 'the PDF needs a password');
      break;
    }
    if ('text' in message) {
      texts.push(message.text);
      length += message.text.length;
      if (length > MAX_PAGE_LENGTH) throw unreadable(url, 'the PDF holds too much text');
    } else if (message.pages > MAX_PDF_PAGES) throw unreadable(url, `the PDF has more than ${MAX_PDF_PAGES} pages`);
  }
  throw unreadable(url, 'the PDF is damaged');
}

async function readInThread(bytes: Uint8Array, url: string): Promise<Page> {
  const thread = takeThread();
  const texts: string[] = [];
  const { signal, end } = watch(texts);
  try {
    // A copy, since a Buffer's view would bring its whole pool along.
    thread.postMessage(new Uint8Array(bytes));
    const info = await gather(on(thread, 'message', { signal }), texts, url);
    idleThread = thread;
    return pageOf(texts, info, url);
  } catch (error) {
    if (idleThread !== thread) await thread.terminate();
    throw error instanceof EntrawlError ? error : unreadable(url, signal.reason ?? 'the PDF is damaged');
  } finally {
    end();
  }
}

export function readPdf(bytes: Uint8Array, url: string): Promise<Page> {
  return inTurn(readInThread, bytes, url);
}

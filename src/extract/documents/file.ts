import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { allBytes, type Bytes } from '../../files/bytes.js';
import { extensionOf } from '../../files/source.js';
import { allText, type TextOptions } from '../../files/text.js';
import { startsLikeJson } from '../../files/text-rows.js';
import type { CorpusDocument, Page } from '../../model/page.js';
import { MAX_PAGE_LENGTH, MAX_PDF_BYTES } from '../page/limits.js';
import { readPlainText } from '../page/plain.js';
import { isPdf, readPage } from '../page/read.js';
import { markdownToHtml } from './markdown.js';

export type DocumentKind = 'html' | 'markdown' | 'text' | 'pdf';

const KINDS: ReadonlyMap<string, DocumentKind> = new Map([
  ['html', 'html'],
  ['htm', 'html'],
  ['xhtml', 'html'],
  ['md', 'markdown'],
  ['markdown', 'markdown'],
  ['txt', 'text'],
  ['text', 'text'],
  ['rst', 'text'],
  ['pdf', 'pdf'],
]);

export function kindByName(path: string): DocumentKind | undefined {
  return KINDS.get(extensionOf(path));
}

/** The first characters in any encoding, as far as they are ASCII. */
export function opening({ head }: Bytes): string {
  return head.toString('latin1', 0, 4096).replace(/[^\s!-~]/g, '');
}

/** What kind of document a file is, or undefined if it may hold rows. */
export function kindOf(bytes: Bytes): DocumentKind | undefined {
  const start = opening(bytes);
  if (startsLikeJson(start)) return undefined;
  if (isPdf(bytes.head)) return 'pdf';
  return /^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html)/i.test(start) ? 'html' : kindByName(bytes.source);
}

export function documentOf(page: Page, title = page.title || (page.headings[0] ?? '')): CorpusDocument {
  const { url, body: text, anchors = [] } = page;
  return anchors.length > 0 ? { url, title, text, anchors } : { url, title, text };
}

async function pageOf(bytes: Bytes, kind: DocumentKind, options: TextOptions): Promise<Page> {
  const url = pathToFileURL(bytes.source).href;
  if (kind === 'pdf' || (kind === 'html' && options.encoding === undefined)) {
    const content = await allBytes(bytes, MAX_PDF_BYTES, 'Split it up.');
    return readPage({ url, bytes: content, contentType: kind === 'pdf' ? 'application/pdf' : 'text/html' });
  }
  const text = await allText(bytes, { ...options, maxBytes: MAX_PAGE_LENGTH });
  if (kind === 'text') return readPlainText(text, url);
  return readPage({ url, html: kind === 'markdown' ? markdownToHtml(text) : text });
}

/** One file as a document under its `file:` URL. Without a title or a heading, its name is its title. */
export async function fileDocument(bytes: Bytes, kind: DocumentKind, options: TextOptions): Promise<CorpusDocument> {
  const document = documentOf(await pageOf(bytes, kind, options));
  return { ...document, title: document.title || basename(bytes.source).replace(/\.\w+(\.gz)?$/i, '') };
}

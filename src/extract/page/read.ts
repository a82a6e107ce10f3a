import { looksBinary } from '../../files/code-pages.js';
import type { Page, RawPage } from '../../model/page.js';
import { quoted } from '../../text/escape.js';
import { decodePage } from './charset.js';
import { MAX_PAGE_LENGTH, MAX_PDF_BYTES, unreadable } from './limits.js';
import { readPlainText, textPage } from './plain.js';

const HEAD_LENGTH = 1024;
const MARKUP_TYPE = /html|xml/;
const TEXT_TYPE = /^text\/|json/;
/** What servers say when they do not know. */
const UNKNOWN_TYPE = /^$|octet-stream|unknown|^\*\/\*$|pdf/;

export function isPdf(bytes: Uint8Array): boolean {
  return /^[^<]*%PDF-\d/.test(Buffer.from(bytes.subarray(0, HEAD_LENGTH)).toString('latin1'));
}

function checkSize(url: string, size: number, limit: number): void {
  if (size > limit) throw unreadable(url, `it is larger than ${limit / 2 ** 20} MB`);
}

async function readMarkup(html: string, url: string): Promise<Page> {
  checkSize(url, html.length, MAX_PAGE_LENGTH);
  return (await import('./html.js')).readHtml(html, url);
}

async function readBytes(url: string, bytes: Uint8Array, contentType = ''): Promise<Page> {
  if (isPdf(bytes)) {
    checkSize(url, bytes.length, MAX_PDF_BYTES);
    return (await import('./pdf.js')).readPdf(bytes, url);
  }
  checkSize(url, bytes.length, MAX_PAGE_LENGTH);
  const type = contentType.split(';', 1)[0]!.trim().toLowerCase();
  const isKnown = !UNKNOWN_TYPE.test(type);
  if (isKnown && !MARKUP_TYPE.test(type) && !TEXT_TYPE.test(type)) {
    throw unreadable(url, `it is ${quoted(type)}, and not HTML, text or PDF`);
  }

  const text = await decodePage(bytes, contentType);
  const head = text.slice(0, HEAD_LENGTH);
  const hasTags = /<(!doctype|!--|\?xml|html|head|body|title|meta|script|div|table|h1|p|a|b|br)[\s>/-]/i.test(head);
  if (!hasTags && looksBinary(head)) throw unreadable(url, 'it is not HTML, text or PDF');
  const isMarkup = isKnown ? MARKUP_TYPE.test(type) : hasTags || /<\/[a-z]+>/i.test(text);
  return isMarkup ? readMarkup(text, url) : readPlainText(text, url);
}

/** Reads HTML, plain text or PDF into fields. Throws `page_unreadable`. */
export async function readPage(raw: RawPage): Promise<Page> {
  // Supplied text stays as it is, since mentions may point into it.
  if ('text' in raw) return { ...textPage(raw.url, raw.title, raw.text), ...(raw.anchors && { anchors: raw.anchors }) };
  return 'html' in raw ? readMarkup(raw.html, raw.url) : readBytes(raw.url, raw.bytes, raw.contentType);
}

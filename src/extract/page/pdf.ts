import { getDocumentProxy } from 'unpdf';
import { EntrawlError } from '../../model/errors.js';
import type { Page } from '../../model/page.js';
import { oneLine } from './layout.js';
import { MAX_FIELD_LENGTH, MAX_PAGE_LENGTH, MAX_PDF_PAGES, unreadable } from './limits.js';
import { readPlainText } from './plain.js';

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

/** At any other level pdf.js prints warnings on stdout, among the results. */
const ERRORS_ONLY = 0;

async function textOf(pdf: Pdf, url: string): Promise<string> {
  if (pdf.numPages > MAX_PDF_PAGES) throw unreadable(url, `the PDF has more than ${MAX_PDF_PAGES} pages`);
  let text = '';
  for (let number = 1; number <= pdf.numPages; number++) {
    const { items } = await (await pdf.getPage(number)).getTextContent();
    for (const item of items) if ('str' in item) text += item.hasEOL ? `${item.str}\n` : item.str;
    text += '\n\n';
    if (text.length > MAX_PAGE_LENGTH) throw unreadable(url, 'the PDF holds too much text');
  }
  if (text.trim() === '') throw unreadable(url, 'the PDF has no text, and may be a scan');
  return text;
}

export async function readPdf(bytes: Uint8Array, url: string): Promise<Page> {
  let pdf: Pdf | undefined;
  try {
    // pdf.js takes the bytes away from their owner, so it gets a copy.
    pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: ERRORS_ONLY });
    const page = readPlainText(await textOf(pdf, url), url);
    const info = (await pdf.getMetadata()).info as Record<string, unknown>;
    const field = (value: unknown): string =>
      typeof value === 'string' ? oneLine(value).slice(0, MAX_FIELD_LENGTH) : '';
    return { ...page, title: field(info.Title), description: field(info.Subject), keywords: field(info.Keywords) };
  } catch (error) {
    if (error instanceof EntrawlError) throw error;
    const locked = error instanceof Error && error.name === 'PasswordException';
    throw unreadable(url, locked ? 'the PDF needs a password' : 'the PDF is damaged');
  } finally {
    await pdf?.loadingTask.destroy();
  }
}

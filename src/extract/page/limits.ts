import { EntrawlError } from '../../model/errors.js';
import { printable } from '../../text/escape.js';

/** Characters of HTML or text, and bytes that are to become them. */
export const MAX_PAGE_LENGTH = 16 * 2 ** 20;
export const MAX_PDF_BYTES = 64 * 2 ** 20;
export const MAX_PDF_PAGES = 2000;
/** How far the process may grow while one PDF is read. */
export const MAX_PDF_MEMORY = 2 ** 30;
/** The time that a PDF may take: so much for the file, and more for each page that has been read. */
export const PDF_TIME_MS = { file: 20_000, page: 100 };
export const MAX_TAGS = 250_000;
/** Elements below this depth are read as siblings, as a browser does, so their text is kept. */
export const MAX_DEPTH = 256;
export const MAX_LINKS = 10_000;
export const MAX_URL_LENGTH = 2048;
/** Of a title, a description, the keywords or a heading: an unclosed tag can make one of a whole page. */
export const MAX_FIELD_LENGTH = 2000;

export function unreadable(url: string, cause: string): EntrawlError {
  return new EntrawlError('page_unreadable', `Cannot read ${printable(url.slice(0, MAX_URL_LENGTH))}: ${cause}.`);
}

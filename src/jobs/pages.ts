import { readPage } from '../extract/page/read.js';
import { EntrawlError, messageOf } from '../model/errors.js';
import type { Page } from '../model/page.js';
import type { Hit, Session } from '../model/session.js';

/** The hits' pages by `key`, as far as the page budget goes. A page that cannot be read is a warning. */
export async function readPages(hits: readonly Hit[], session: Session): Promise<Map<string, Page>> {
  const pages = new Map<string, Page>();
  for (const [key, raw] of await session.fetchPages(hits)) {
    try {
      pages.set(key, await readPage(raw));
    } catch (error) {
      session.warn(
        'page_unreadable',
        error instanceof EntrawlError ? error.message : `Cannot read ${raw.url}: ${messageOf(error)}`,
      );
    }
  }
  return pages;
}

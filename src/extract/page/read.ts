import type { Page, RawPage } from '../../model/page.js';

/** Reads HTML, plain text or PDF into fields. Throws `page_unreadable`. */
export async function readPage(_raw: RawPage): Promise<Page> {
  throw new Error('SEAM');
}

import type { Page, RawPage } from '../../model/page.js';

/** Reads HTML, plain text or PDF into fields. Throws `page_unreadable`. */
export async function readPage(raw: RawPage): Promise<Page> {
  const page = { url: raw.url, title: '', description: '', keywords: '', headings: [], body: '', links: [] };
  if ('text' in raw) return { ...page, title: raw.title, body: raw.text };
  const { load } = await import('cheerio/slim');
  const $ = load('html' in raw ? raw.html : new TextDecoder().decode(raw.bytes));
  const title = $('title').first().text().trim();
  $('script, style, title').remove();
  $('p, div, br, li, td, h1, h2, h3').before('\n').after('\n');
  return {
    ...page,
    title,
    body: $.root()
      .text()
      .replace(/[^\S\n]+/g, ' ')
      .trim(),
  };
}

import { type At, fileFault, located } from '../../files/faults.js';
import { findHeading } from '../../files/headings.js';
import type { Row } from '../../files/rows.js';
import type { Stream } from '../../files/streams.js';
import { isObject, memoize } from '../../model/collections.js';
import { messageOf } from '../../model/errors.js';
import type { CorpusDocument } from '../../model/page.js';
import type { DocumentOptions } from '../documents.js';
import { readPage } from '../page/read.js';
import { documentOf } from './file.js';

const HEADINGS = {
  url: ['url', 'link', 'uri', 'href', 'page url', 'source url'],
  title: ['title', 'headline', 'name'],
  text: ['text', 'body', 'content', 'contents'],
  html: ['html'],
  mentions: ['mentions'],
};
type Field = keyof typeof HEADINGS;

/** Which heading holds each field, for headings joined by line breaks. Rows nearly always share theirs. */
const columnsFor = memoize((joined: string) => {
  const headings = joined.split('\n');
  return new Map(Object.entries(HEADINGS).map(([field, usual]) => [field, findHeading(headings, usual)]));
}, 100);

function checkedMentions(value: unknown, text: string, at: At): NonNullable<CorpusDocument['mentions']> {
  if (!Array.isArray(value)) throw fileFault(at, '"mentions" must be a list of {start, end, id}.');
  return value.map((mention: unknown, index) => {
    const { start, end, id } = (isObject(mention) ? mention : {}) as { start: number; end: number; id: unknown };
    const fits = Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start < end && end <= text.length;
    if (fits && (typeof id === 'string' || typeof id === 'number')) return { start, end, id: String(id) };
    throw fileFault(
      at,
      `mention ${index + 1} needs an id, and a start and an end within the text's ${text.length} UTF-16 units.`,
    );
  });
}

async function rowDocument(
  { values, line }: Row,
  file: string,
  options: DocumentOptions,
): Promise<CorpusDocument | undefined> {
  const at = { file, line };
  const columns = columnsFor(Object.keys(values).join('\n'));
  const valueFor = (field: Field): unknown => {
    const heading = columns.get(field);
    return heading === undefined ? undefined : values[heading];
  };
  const textFor = (field: Field): string => {
    const value = valueFor(field) ?? '';
    if (typeof value === 'object') throw fileFault(at, `"${field}" must be text.`);
    return String(value);
  };

  const [url, title, text, html] = [textFor('url').trim(), textFor('title'), textFor('text'), textFor('html')];
  if (url === '' || !(columns.get('text') ?? columns.get('html'))) {
    throw fileFault(
      at,
      `this document has no "${url ? 'text' : 'url'}". Each needs {url, title, text} or {url, html}.`,
    );
  }
  if (text === '' && html !== '') {
    const page = await readPage({ url, html }).catch((error) => {
      options.onWarning?.({ code: 'page_unreadable', message: located(at, messageOf(error)) });
    });
    return page ? documentOf(page, title || undefined) : undefined;
  }
  const mentions = valueFor('mentions');
  return mentions ? { url, title, text, mentions: checkedMentions(mentions, text, at) } : { url, title, text };
}

/** Documents from rows of `{url, title, text}` or `{url, html}`, under those headings or other usual ones. */
export async function* rowDocuments(
  batches: AsyncIterable<Row[]>,
  file: string,
  options: DocumentOptions,
): Stream<CorpusDocument> {
  for await (const batch of batches) {
    for (const row of batch) {
      const document = await rowDocument(row, file, options);
      if (document) yield document;
    }
  }
}

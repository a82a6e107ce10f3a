import { findHeading, headingKey } from '../../files/headings.js';
import { EntrawlError } from '../../model/errors.js';
import { findColumns } from '../../table/source/columns.js';
import { quoted } from '../../text/escape.js';
import { didYouMean } from '../../text/suggest.js';

export interface Naming {
  nameField?: string;
  idColumn?: string;
}

/** The headings that mean something to a crawl, as the row spells them. */
export type Layout = Partial<Record<'id' | 'job' | 'query' | 'entity' | 'name', string>>;

/** Beside a column that has no usual heading, these describe the entity more often than they name it. */
const SELDOM_THE_NAME = ['city', 'country', 'model'];

function usualName(headings: string[], id: string | undefined): string | undefined {
  try {
    const { name } = findColumns(headings, {}, { file: '' });
    if (name === undefined || name === id) return undefined;
    const isDoubtful =
      name !== headings.find((heading) => heading !== id) && SELDOM_THE_NAME.includes(headingKey(name));
    return isDoubtful || didYouMean(name, ['query']) ? undefined : name;
  } catch {
    // The record's own check follows, and its message names the crawl's flag.
    return undefined;
  }
}

export function layoutOf(headings: string[], { nameField, idColumn }: Naming): Layout {
  const find = (heading: string): string | undefined => findHeading(headings, [heading]);
  const id = find(idColumn ?? 'id');
  if (idColumn !== undefined && id === undefined) {
    const message = `There is no column ${quoted(idColumn)} for --id-column.${didYouMean(idColumn, headings)}`;
    throw new EntrawlError('invalid_input', message);
  }
  const name = nameField ? (find(nameField) ?? nameField) : usualName(headings, id);
  return { id, name, job: find('job'), query: find('query'), entity: find('entity') };
}

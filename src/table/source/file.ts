import { resolve } from 'node:path';
import { READ_OPTIONS } from '../../config/options/reading.js';
import { TABLE_OPTIONS, type TableSource } from '../../config/options/table.js';
import { pick } from '../../config/settings.js';
import { type Row, readRows, sourceFingerprint, sourceName } from '../../files/rows.js';
import type { Warning } from '../../model/report.js';
import type { SourceRow } from '../store/rows.js';
import { listOf, textOf } from './cells.js';
import { type Columns, findColumns, ROLES } from './columns.js';
import type { Source } from './source.js';

/** Rows that bring a new heading this late are data, and bring no id, type or alias column. */
const MOST_HEADINGS = 2000;

function toSourceRow({ line, values }: Row, columns: Columns): SourceRow {
  const cell = (heading?: string): unknown => (heading === undefined ? undefined : values[heading]);
  const { name: nameHeading, id, type, alias, givenName, surname } = columns;
  const name = textOf(cell(nameHeading)) || `${textOf(cell(givenName))} ${textOf(cell(surname))}`.trim();
  const isOther = (heading: string): boolean =>
    heading !== nameHeading && heading !== id && heading !== type && heading !== alias;
  const others = Object.keys(values).filter(isOther);
  return {
    line,
    id: (id !== nameHeading && textOf(cell(id))) || undefined,
    name,
    types: listOf(cell(type)),
    aliases: listOf(cell(alias), name),
    row: Object.fromEntries(others.map((heading) => [heading, values[heading]])),
  };
}

async function* sourceRows(
  table: TableSource,
  signal: AbortSignal | undefined,
  onWarning: (warning: Warning) => void,
): AsyncGenerator<SourceRow[]> {
  const { source } = table;
  const reading = {
    ...pick(READ_OPTIONS, table),
    headings: ROLES.map((role) => table[`${role}Column`]),
    signal,
    onWarning,
  };
  const headings = new Set<string>();
  let columns: Columns | undefined;
  for await (const batch of readRows(source, reading)) {
    // Lines of JSON need not all have the same fields.
    const before = headings.size;
    if (before < MOST_HEADINGS) for (const { values } of batch) for (const heading in values) headings.add(heading);
    if (!columns || headings.size > before) {
      columns = findColumns([...headings], table, { file: sourceName(source), line: batch[0]!.line }, columns);
    }
    yield batch.map((row) => toSourceRow(row, columns!));
  }
}

/** A user's file or database. */
export function fileSource(table: TableSource, signal?: AbortSignal): Source {
  const { source, sheet, sql } = table;
  const options = Object.keys(TABLE_OPTIONS).filter((name) => name !== 'mentionModel');
  const label = sourceName(source);
  const fingerprint = sourceFingerprint(source);
  return {
    label,
    identity: [fingerprint === undefined ? label : resolve(source), sheet, sql],
    stamp: fingerprint && [fingerprint, options.map((name) => table[name as keyof TableSource])],
    rows: (warn) => sourceRows(table, signal, warn),
  };
}

import { basename } from 'node:path';
import type { TableOptions, TableSource } from '../config/options/table.js';
import type { Watch } from '../model/report.js';
import type { Table } from '../model/table.js';
import { openCompiled, RULES_REVISION } from './cache.js';
import { Matcher } from './match/matcher.js';
import { Silo } from './silo.js';
import type { Source } from './source/source.js';
import { WORDNET } from './source/wordnet.js';
import { digestOf } from './store/folder.js';

export interface TableContext extends Watch {
  /** Where compiled tables are kept. */
  folder: string;
}

async function open(name: string, source: Source, _options: TableOptions, context: TableContext): Promise<Table> {
  const compiled = await openCompiled(source, context.folder, context);
  const { digest, size, warnings } = compiled.summary;
  const matcher = new Matcher(compiled);
  const silo = new Silo(compiled, source.label, context);
  return {
    name,
    fingerprint: digestOf(RULES_REVISION, digest),
    size,
    warnings,
    types: compiled.types.counts,
    entity: (row) => compiled.entity(row),
    typesOf: (row) => compiled.types.of(row),
    rowOf: (id) => compiled.rowOf(id),
    named: (text) => matcher.named(text),
    sample: (type, count) => compiled.types.sample(type, count),
    mentions: (text, options) => matcher.mentions(text, options),
    search: (words, options) => silo.search(words, options),
    close(): void {
      silo.close();
      compiled.close();
    },
  };
}

export async function openTable(table: TableSource, context: TableContext): Promise<Table> {
  const { fileSource } = await import('./source/file.js');
  const source = fileSource(table, context.signal);
  return open(table.name ?? basename(source.label), source, table, context);
}

export function openWordNetTable(options: TableOptions, context: TableContext): Promise<Table> {
  return open('wordnet', WORDNET, options, context);
}

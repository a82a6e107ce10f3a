import { basename } from 'node:path';
import type { TableOptions, TableSource } from '../config/options/table.js';
import { readModel } from '../learn/model.js';
import { digestOf } from '../model/digest.js';
import type { Watch } from '../model/report.js';
import type { Table } from '../model/table.js';
import { openCompiled, RULES_REVISION } from './cache.js';
import { type CandidateMention, Matcher } from './match/matcher.js';
import { Silo } from './silo.js';
import type { Source } from './source/source.js';
import { WORDNET } from './source/wordnet.js';

export interface TableContext extends Watch {
  /** Where compiled tables are kept. */
  folder: string;
}

export interface TrainableTable extends Table {
  candidates(text: string): CandidateMention[];
}

export async function openSource(
  name: string,
  source: Source,
  options: TableOptions,
  context: TableContext,
): Promise<TrainableTable> {
  const model = options.mentionModel === undefined ? undefined : readModel(options.mentionModel, 'mentions');
  const compiled = await openCompiled(source, context.folder, context);
  const { digest, size, warnings } = compiled.summary;
  const matcher = new Matcher(compiled, model);
  const silo = new Silo(compiled, source.label, context);
  return {
    name,
    fingerprint: digestOf(RULES_REVISION, digest, model),
    size,
    warnings,
    types: compiled.types.counts,
    entity: (row) => compiled.entity(row),
    typesOf: (row) => compiled.types.of(row),
    rowOf: (id) => compiled.rowOf(id),
    named: (text) => matcher.named(text),
    sample: (type, count) => compiled.types.sample(type, count),
    mentions: (text, options) => matcher.mentions(text, options),
    candidates: (text) => matcher.candidates(text),
    search: (words, options) => silo.search(words, options),
    close(): void {
      silo.close();
      compiled.close();
    },
  };
}

export async function openTable(table: TableSource, context: TableContext): Promise<TrainableTable> {
  const { fileSource } = await import('./source/file.js');
  const source = fileSource(table, context.signal);
  return openSource(table.name ?? basename(source.label), source, table, context);
}

export function openWordNetTable(options: TableOptions, context: TableContext): Promise<Table> {
  return openSource('wordnet', WORDNET, options, context);
}

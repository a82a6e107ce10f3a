import { either, type Shape, type SpecsOf, TEXT } from '../spec.js';
import { READ_OPTIONS, type ReadOptions } from './reading.js';

/** How a reference table is read and matched. */
export interface TableOptions extends ReadOptions {
  nameColumn?: string;
  idColumn?: string;
  typeColumn?: string;
  aliasColumn?: string;
  /** A file from `entrawl train --mentions`, which tells true mentions from false ones. */
  mentionModel?: string;
}

export interface TableSource extends TableOptions {
  /** A file, or a `postgres://` URL. */
  source: string;
  /** What results call this table; by default its file's name. */
  name?: string;
}

export const TABLE_OPTIONS: SpecsOf<TableOptions> = {
  nameColumn: { shape: TEXT, flag: '--name-column <heading>', description: "the table's column of names" },
  idColumn: { shape: TEXT, flag: '--id-column <heading>', description: "the table's column of ids" },
  typeColumn: { shape: TEXT, flag: '--type-column <heading>', description: "the table's column of types" },
  aliasColumn: { shape: TEXT, flag: '--alias-column <heading>', description: "the table's column of other names" },
  mentionModel: { shape: TEXT, flag: '--mention-model <file>', description: 'a model from train --mentions' },
  ...READ_OPTIONS,
};

const SOURCE_FIELDS: SpecsOf<TableSource> = {
  source: { shape: TEXT, description: 'a file, or a postgres:// URL' },
  name: { shape: TEXT, description: 'what results call this table' },
  ...TABLE_OPTIONS,
};

export const TABLE_SOURCE: Shape = either(TEXT, { kind: 'object', fields: SOURCE_FIELDS, required: ['source'] });

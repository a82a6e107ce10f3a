import { integer, type SpecsOf, TEXT } from '../spec.js';

/** How to read a file or database of rows, where it does not say for itself. */
export interface ReadOptions {
  /** Such as `windows-1250`. */
  encoding?: string;
  /** What parts the columns of a text file. */
  delimiter?: string;
  /** The line that holds the headings; 0 if none does. */
  headerRow?: number;
  /** The sheet of a workbook, or the table of a database. */
  sheet?: string;
  /** A query whose rows are read, for SQLite and PostgreSQL. */
  sql?: string;
}

export const READ_OPTIONS: SpecsOf<ReadOptions> = {
  encoding: { shape: TEXT, flag: '--encoding <name>', description: "a text file's encoding, such as windows-1250" },
  delimiter: { shape: TEXT, flag: '--delimiter <char>', description: "what parts a text file's columns" },
  headerRow: { shape: integer(0), flag: '--header-row <n>', description: 'the line with the headings; 0 for none' },
  sheet: { shape: TEXT, flag: '--sheet <name>', description: "a workbook's sheet, or a database's table" },
  sql: { shape: TEXT, flag: '--sql <query>', description: 'read the rows of this SQLite or PostgreSQL query' },
};

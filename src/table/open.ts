import type { TableOptions, TableSource } from '../config/options/table.js';
import type { Watch } from '../model/report.js';
import type { Table } from '../model/table.js';

export interface TableContext extends Watch {
  /** Where compiled tables are kept. */
  folder: string;
}

export async function openTable(_source: TableSource, _context: TableContext): Promise<Table> {
  throw new Error('SEAM');
}

export async function openWordNetTable(_options: TableOptions, _context: TableContext): Promise<Table> {
  throw new Error('SEAM');
}

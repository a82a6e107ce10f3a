import type { Resolved } from '../config/options/call.js';
import type { QueryOptions } from '../config/options/query.js';
import type { Report } from '../model/report.js';
import type { QueryResult } from '../model/results.js';
import type { JobContext } from './context.js';

export async function query(
  _text: string,
  _options: Resolved<QueryOptions>,
  _context: JobContext,
): Promise<Report<QueryResult>> {
  throw new Error('SEAM');
}

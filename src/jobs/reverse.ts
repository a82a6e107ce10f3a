import type { Resolved } from '../config/options/call.js';
import type { ReverseOptions } from '../config/options/reverse.js';
import type { Report } from '../model/report.js';
import type { ReverseResult } from '../model/results.js';
import type { JobContext } from './context.js';

export async function reverse(
  _record: object,
  _options: Resolved<ReverseOptions>,
  _context: JobContext,
): Promise<Report<ReverseResult>> {
  throw new Error('SEAM');
}

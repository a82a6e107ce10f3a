import type { Resolved } from '../config/options/call.js';
import type { FederateOptions } from '../config/options/federate.js';
import type { Report } from '../model/report.js';
import type { FederateResult } from '../model/results.js';
import type { JobContext } from './context.js';

export async function federate(
  _words: string,
  _options: Resolved<FederateOptions>,
  _context: JobContext,
): Promise<Report<FederateResult>> {
  throw new Error('SEAM');
}

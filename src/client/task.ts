import { JOBS, type Job, type JobOptions } from '../config/options/client.js';
import { isStructuredQuery } from '../language/parse.js';
import { isObject } from '../model/collections.js';
import { EntrawlError } from '../model/errors.js';
import type { Report } from '../model/report.js';
import type { AnyResult } from '../model/results.js';
import { quoted } from '../text/escape.js';
import { didYouMean } from '../text/suggest.js';
import type { Client } from './types.js';

/** One line of a file of cases or of crawl jobs: which search to run, on what. */
export type Task = { job: 'reverse'; input: object } | { job: Exclude<Job, 'reverse'>; input: string };

type Values = Readonly<Record<string, unknown>>;

/** A spreadsheet's empty cell is as good as none. */
export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null && value !== '';
}

/** A list or an object can only stand in a spreadsheet's cell as JSON. */
export function fromCell(value: unknown, field: string): unknown {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return value;
  try {
    return JSON.parse(value);
  } catch {
    throw new EntrawlError('invalid_input', `"${field}" starts like JSON, but is not valid JSON.`);
  }
}

function jobOf({ job, entity, query }: Values, forFile: Job | undefined): Job {
  if (isGiven(job)) {
    const known = JOBS.find((name) => name === job);
    if (known) return known;
    const fix = didYouMean(String(job), JOBS) || ` Use ${JOBS.join(', ')}.`;
    throw new EntrawlError('invalid_input', `There is no job ${quoted(String(job))}.${fix}`);
  }
  if (forFile) return forFile;
  if (isGiven(entity)) return 'reverse';
  if (isGiven(query)) return typeof query === 'string' && isStructuredQuery(query) ? 'query' : 'federate';
  throw new EntrawlError('invalid_input', 'There is nothing to search for. Add an "entity" or a "query".');
}

/**
 * A row's own `job` comes first, then the file's. Without either, `entity` means reverse, a `query` in a structured
 * syntax means query, and any other means federate. Errors do not name the row: the caller knows where it is.
 */
export function taskOf(values: Values, forFile?: Job): Task {
  const job = jobOf(values, forFile);
  if (job === 'reverse') {
    const input = fromCell(values.entity, 'entity');
    if (isObject(input)) return { job, input };
    throw new EntrawlError('invalid_input', 'reverse needs a record in "entity", such as {"name": "Ada Lovelace"}.');
  }
  const input = typeof values.query === 'number' ? String(values.query) : values.query;
  if (typeof input === 'string' && input.trim() !== '') return { job, input };
  throw new EntrawlError('invalid_input', `${job} needs text in "query".`);
}

export function runTask(client: Client, task: Task, options?: JobOptions[Job]): Promise<Report<AnyResult>> {
  return task.job === 'reverse' ? client.reverse(task.input, options) : client[task.job](task.input, options);
}

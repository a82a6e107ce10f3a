import type { Task } from '../client/task.js';
import type { ErrorCode } from '../model/errors.js';
import type { Report } from '../model/report.js';
import type { AnyResult } from '../model/results.js';

export type JobId = string | number;

/** An error as plain data, which a file or a queue can hold. */
export interface Fault {
  code: ErrorCode;
  message: string;
}

export type Ending = (Report<AnyResult> & { error?: undefined }) | { error: Fault };

/** One line of results.jsonl: a job's id, with its report or its error. */
export type CrawlLine = { id: JobId } & Ending;

/** A file of jobs, `-` for standard input, or the rows themselves. */
export type CrawlJobs = string | Iterable<object> | AsyncIterable<object>;

/** All that a process needs to know to run one job. */
export type Work = Task & { nameField?: string };

/** What became of a row: work to do, or the reason why there is none. */
export type CrawlJob = { id: JobId; line: number } & ({ work: Work; fault?: undefined } | { fault: Fault });

export type Warn = (code: string, message: string) => void;

export interface Spend {
  calls: number;
  cost: number;
}

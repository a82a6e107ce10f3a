import { CLIENT_OPTIONS, type ClientOptions, JOBS, type Job } from '../config/options/client.js';
import { BOOLEAN, choice, integer, number, type Specs, type SpecsOf, TEXT } from '../config/spec.js';
import type { Warning } from '../model/report.js';

interface OwnOptions {
  /** The folder that holds the results, and all that is needed to resume. */
  out: string;
  /** Makes a query of each row: `{heading}` stands for the row's value, which stays text. */
  template?: string;
  /** The job for rows that do not name their own. */
  job?: Job;
  /** Most search calls for the whole crawl, over all its runs. */
  totalCalls?: number;
  /** Most US dollars for the whole crawl, over all its runs. */
  totalCost?: number;
  /** Jobs at once: 16 by default, and 64 with `queue`. */
  concurrency?: number;
  /** Seconds to wait for a provider, Redis or a worker before pausing; an hour by default. */
  maxWait?: number;
  /** Runs again the jobs that failed, or had a query that did. */
  retryFailed?: boolean;
  /** Runs again the finished jobs whose row or settings have changed, and drops those whose row is gone. */
  redo?: boolean;
  /** An earlier crawl's folder. Only the pages and answers that it lacks are reported. */
  since?: string;
  /** A `redis://` URL. The jobs are then run by `entrawl worker`. */
  queue?: string;
  /** Hears what concerns the whole crawl, such as a wait or a guess about the input. */
  onWarning?: (warning: Warning) => void;
}

/** A crawl's own options, and those of the client that runs its jobs. */
export interface CrawlOptions extends OwnOptions, ClientOptions {}

export const CRAWL_DEFAULTS = { concurrency: 16, queuedConcurrency: 64, maxWait: 3600 };

export const OWN_OPTIONS: SpecsOf<OwnOptions> = {
  out: { shape: TEXT, flag: '-o, --out <folder>', description: 'where results go; give it again to resume' },
  template: { shape: TEXT, flag: '--template <query>', description: 'a query for each row, with {heading} for values' },
  job: { shape: choice(...JOBS), flag: '--job <job>', description: 'the job for rows that name none' },
  totalCalls: { shape: integer(0), flag: '--total-calls <n>', description: 'most calls for the whole crawl' },
  totalCost: { shape: number(0), flag: '--total-cost <dollars>', description: 'most US dollars for the whole crawl' },
  concurrency: { shape: integer(1, 1000), flag: '--concurrency <n>', description: 'jobs at once' },
  maxWait: {
    shape: number(0),
    flag: '--max-wait <seconds>',
    description: 'how long to wait out an outage before pausing; 3600 by default',
  },
  retryFailed: { shape: BOOLEAN, flag: '--retry-failed', description: 'run the jobs that failed again' },
  redo: { shape: BOOLEAN, flag: '--redo', description: 'run again the jobs whose row or settings have changed' },
  since: { shape: TEXT, flag: '--since <folder>', description: 'report only what this earlier crawl did not' },
  queue: { shape: TEXT, flag: '--queue <url>', description: 'a redis:// URL through which workers get the jobs' },
  onWarning: {
    shape: { kind: 'code', expected: 'a function', test: (value) => typeof value === 'function' },
    description: 'hears what concerns the whole crawl',
  },
};

export const CRAWL_OPTIONS: Specs = { ...CLIENT_OPTIONS, ...OWN_OPTIONS };

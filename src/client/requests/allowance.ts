// What a stranger's request may ask of a client that spends its owner's money. The server and the MCP tools share it.

import { JOB_OPTIONS, type Job } from '../../config/options/client.js';
import type { Settings } from '../../config/settings.js';
import { choice, type Specs } from '../../config/spec.js';
import { LEARNED, PLAIN_METHODS } from '../rankers.js';

/** The default depth and pages suit a typical call and cost little to exceed, so they are no ceilings unless chosen. */
const USUAL_CEILINGS = { depth: 100, pages: 100 };

/** What a process may spend in its whole life. */
export interface Totals {
  totalCalls?: number;
  totalCost?: number;
}

export interface Ceilings {
  maxCalls: number;
  maxCost?: number;
  depth: number;
  pages: number;
}

export interface Allowance {
  /** The options that a request may give. None names a file or a provider. */
  specs: Specs;
  ceilings: Ceilings;
  /** The switches that keep the client from sending anything, and that are on. A request cannot turn them off. */
  locked: readonly string[];
}

export function allowanceFor(job: Job, settings: Settings, { totalCalls, totalCost }: Totals): Allowance {
  const options = settings.forJob(job);
  const { depth, pages } = { ...USUAL_CEILINGS, ...settings.chosenFor(job) };
  const maxCalls = Math.min(options.maxCalls, totalCalls ?? options.maxCalls);
  const maxCost = totalCost === undefined ? options.maxCost : Math.min(options.maxCost ?? totalCost, totalCost);
  const ranker = { shape: choice(LEARNED, ...PLAIN_METHODS[job]), description: 'a ranking method' };
  const specs = Object.entries({ ...JOB_OPTIONS[job], ranker }).filter(([, { shape }]) => shape.kind !== 'code');
  return {
    specs: Object.fromEntries(specs),
    ceilings: { maxCalls, maxCost, depth, pages },
    locked: (['offline', 'dryRun'] as const).filter((name) => options[name]),
  };
}

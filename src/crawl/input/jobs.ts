import { isGiven, taskOf } from '../../client/task.js';
import { JOBS, type Job } from '../../config/options/client.js';
import { readProfile } from '../../extract/record/profile.js';
import { located } from '../../files/faults.js';
import { parseQuery } from '../../language/parse.js';
import { isObject, memoize } from '../../model/collections.js';
import { asEntrawlError, EntrawlError } from '../../model/errors.js';
import { quoted } from '../../text/escape.js';
import type { CrawlJob, Fault, JobId, Warn, Work } from '../types.js';
import { type Layout, layoutOf, type Naming } from './layout.js';
import type { InputRow } from './rows.js';
import { compileTemplate, type Template } from './template.js';

type Values = InputRow['values'];

/** A row as a job, before its id is known to be unique. */
export type Draft = { id?: JobId; line: number; values: Values } & (
  | { work: Work; fault?: undefined }
  | { fault: Fault }
);

const LONGEST_ID = 1000;
const LAYOUTS_REMEMBERED = 100;

function idIn(values: Values, { id: heading }: Layout): JobId | undefined {
  const id = heading === undefined ? undefined : values[heading];
  if (!isGiven(id)) return undefined;
  if (Number.isFinite(id) || (typeof id === 'string' && id.length <= LONGEST_ID)) return id as JobId;
  throw new EntrawlError('invalid_input', `An id must be a number, or text of at most ${LONGEST_ID} characters.`);
}

/** What a person knows the job by: its record's name, or its query. */
export function subjectOf(job: CrawlJob): string {
  if (job.fault) return `Line ${job.line}`;
  const { work } = job;
  return work.job === 'reverse' ? readProfile(work.input, work.nameField).name : work.input;
}

/** Turns rows into jobs, and finds every fault that can be found without searching. */
export class JobReader {
  private readonly file: string;
  private readonly job?: Job;
  private readonly nameField?: string;
  private readonly template?: Template;
  private readonly warn: Warn;
  private readonly layouts: (headings: string) => Layout;
  private hasToldName = false;

  constructor(file: string, options: Naming & { job?: Job; template?: string }, warn: Warn) {
    this.file = file;
    this.job = options.job;
    this.nameField = options.nameField;
    this.template = options.template === undefined ? undefined : compileTemplate(options.template, options.job);
    this.warn = warn;
    this.layouts = memoize((headings) => layoutOf(JSON.parse(headings), options), LAYOUTS_REMEMBERED);
  }

  read({ line, values, unreadable }: InputRow): Draft {
    if (unreadable) return { line, values, fault: { code: unreadable.code, message: unreadable.message } };
    let id: JobId | undefined;
    try {
      const layout = this.layouts(JSON.stringify(Object.keys(values)));
      id = idIn(values, layout);
      const work = this.workOf(values, layout);
      if (work.job === 'reverse') readProfile(work.input, work.nameField);
      if (work.job === 'query') parseQuery(work.input);
      return { id, line, values, work };
    } catch (error) {
      return { id, line, values, fault: this.faultAt(line, asEntrawlError(error)) };
    }
  }

  faultAt(line: number, { code, message }: Fault): Fault {
    return { code, message: located({ file: this.file, line }, message) };
  }

  private workOf(values: Values, layout: Layout): Work {
    if (this.template) return taskOf(this.template(values));
    const [job, query, entity] = [layout.job, layout.query, layout.entity].map((heading) => heading && values[heading]);
    // In a table of records, "Entity" may head the names and "Job" the occupations.
    const named = JOBS.find((name) => name === job);
    const wanted = named ?? this.job ?? (layout.query === undefined ? 'reverse' : undefined);
    const holdsRecord = isObject(entity) || (layout.entity === 'entity' && this.nameField !== 'entity');
    if (wanted === 'reverse' && !holdsRecord) return this.recordOf(values, layout, named && layout.job);
    const task = taskOf({ job, query, entity }, this.job);
    return task.job === 'reverse' ? { ...task, nameField: this.nameField } : task;
  }

  private recordOf(values: Values, { id, name }: Layout, jobHeading?: string): Work {
    if (name !== undefined && !this.nameField && !this.hasToldName && name.toLowerCase() !== 'name') {
      this.hasToldName = true;
      this.warn('name_guessed', `Names are read from ${quoted(name)}. Choose another column with --name-field.`);
    }
    const describes = (heading: string): boolean => heading === name || ![id, jobHeading].includes(heading);
    const input = Object.fromEntries(Object.entries(values).filter(([heading]) => describes(heading)));
    return { job: 'reverse', input, nameField: name };
  }
}

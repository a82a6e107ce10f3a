import { fromCell, isGiven, type Task, taskOf } from '../client/task.js';
import type { Job } from '../config/options/client.js';
import { readProfile } from '../extract/record/profile.js';
import { fileFault } from '../files/faults.js';
import { findHeading } from '../files/headings.js';
import { type Row, type RowOptions, readRows, sourceName } from '../files/rows.js';
import { asEntrawlError, EntrawlError } from '../model/errors.js';
import type { AnyResult } from '../model/results.js';
import { quoted } from '../text/escape.js';
import { terms } from '../text/tokens.js';
import { urlKey } from '../text/url-key.js';

/** A search, and its right answers. */
export interface Case {
  id: string;
  task: Task;
  /** Each answer as the case spells it, by the key under which results are compared. */
  answers: Map<string, string>;
  /** The entity's name or the query. Cases that share it go into the same fold. */
  group: string;
}

interface CaseOptions extends Pick<RowOptions, 'onWarning'> {
  job?: Job;
  nameField?: string;
}

const FIELDS = ['id', 'job', 'entity', 'query', 'relevant', 'answers'];

function findsPages(job: Job): boolean {
  return job === 'reverse' || job === 'search';
}

/** What identifies a result: its URL, its id, or its ids with tabs between them. */
export function answerOf(result: AnyResult): string {
  if ('url' in result) return result.url;
  return 'id' in result ? result.id : result.entities.map(({ id }) => id).join('\t');
}

export function answerKey(job: Job, answer: string): string {
  return findsPages(job) ? urlKey(answer) : answer;
}

function isId(value: unknown): boolean {
  return (typeof value === 'string' && value !== '') || typeof value === 'number';
}

function answersOf(values: Row['values'], job: Job): Case['answers'] {
  const field = findsPages(job) ? 'relevant' : 'answers';
  const given = fromCell(values[field], field);
  const tuples = (isId(given) ? [given] : given) as unknown[];
  const fits = (answer: unknown): boolean =>
    isId(answer) || (job === 'query' && Array.isArray(answer) && answer.length > 0 && answer.every(isId));
  if (!Array.isArray(tuples) || !tuples.every(fits)) {
    const items = findsPages(job) ? 'URLs' : job === 'query' ? 'lists of ids' : 'ids';
    throw new EntrawlError('invalid_input', `A ${job} case needs "${field}": a list of ${items}, which may be empty.`);
  }
  const answers = tuples.map((answer) => [answer].flat().join('\t'));
  return new Map(answers.map((answer) => [answerKey(job, answer), answer]));
}

/** A name's words are sorted, so that "Smith, John" is folded with "John Smith". */
function groupOf(task: Task, nameField: string | undefined): string {
  if (task.job !== 'reverse') return terms(task.input).join(' ');
  return terms(readProfile(task.input, nameField).name).sort().join(' ');
}

/** A row's values by field, however its headings are spelled. */
function fieldsOf(values: Row['values']): Row['values'] {
  const headings = Object.keys(values);
  return Object.fromEntries(FIELDS.map((field) => [field, values[findHeading(headings, [field]) ?? field]]));
}

function caseOf({ line, values: cells }: Row, { job, nameField }: CaseOptions): Case {
  const values = fieldsOf(cells);
  const task = taskOf(values, job);
  const id = isGiven(values.id) ? String(values.id) : `line-${line}`;
  return { id, task, answers: answersOf(values, task.job), group: groupOf(task, nameField) };
}

/** Reads and checks the whole file, so that a fault on its last line is found before anything is spent. */
export async function readCases(source: string, options: CaseOptions = {}): Promise<Case[]> {
  const file = sourceName(source);
  const cases = new Map<string, Case>();
  for await (const rows of readRows(source, { onWarning: options.onWarning, headings: FIELDS })) {
    for (const row of rows) {
      try {
        const read = caseOf(row, options);
        if (cases.has(read.id)) throw new EntrawlError('invalid_input', `The id ${quoted(read.id)} is used twice.`);
        cases.set(read.id, read);
      } catch (error) {
        throw fileFault({ file, line: row.line }, asEntrawlError(error).message);
      }
    }
  }
  if (cases.size === 0) throw fileFault({ file }, 'there are no cases in it.');
  return [...cases.values()];
}

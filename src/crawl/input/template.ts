import type { Job } from '../../config/options/client.js';
import { cellText } from '../../files/csv-output.js';
import { findHeading } from '../../files/headings.js';
import { isStructuredQuery, quotePhrase } from '../../language/parse.js';
import { Reader } from '../../language/reader.js';
import { EntrawlError } from '../../model/errors.js';
import { quoted } from '../../text/escape.js';
import { didYouMean } from '../../text/suggest.js';

type Values = Readonly<Record<string, unknown>>;
type Part = (values: Values) => string;

const PLACEHOLDERS = /\{([^{}]+)\}/g;
/** An apostrophe inside a word opens no phrase. */
const UNQUOTED = /\{[^{}]+\}['’]?|[\p{L}\p{N}][\p{L}\p{N}'’]*|[\s\S]/uy;

function valueFor(placeholder: string, values: Values): string {
  const headings = Object.keys(values);
  const heading = findHeading(headings, [placeholder]);
  if (heading === undefined) {
    const columns = headings.slice(0, 12).map((other) => quoted(other, 30));
    const fix = didYouMean(placeholder, headings) || ` The columns are ${columns.join(', ')}.`;
    throw new EntrawlError('invalid_input', `There is no column ${quoted(placeholder)} for --template.${fix}`);
  }
  const text = cellText(values[heading]).replace(/\s+/g, ' ').trim();
  if (text === '') throw new EntrawlError('invalid_input', `${quoted(heading)} is empty, and --template needs it.`);
  return text;
}

function filled(text: string, values: Values, spell = (value: string): string => value): string {
  return text.replace(PLACEHOLDERS, (_, placeholder: string) => spell(valueFor(placeholder, values)));
}

/** Read as the query parser will read it, so that a value can close neither a phrase nor a comment. */
function structuredParts(template: string): Part[] {
  const reader = new Reader(template);
  const parts: Part[] = [];
  while (!reader.done) {
    const blank = template.slice(reader.end, reader.at);
    const phrase = reader.takePhrase();
    const text = phrase ?? reader.take(UNQUOTED)!;
    parts.push((values) =>
      phrase === undefined ? blank + filled(text, values, quotePhrase) : blank + quotePhrase(filled(text, values)),
    );
  }
  return parts;
}

export type Template = (values: Values) => { job: Job; query: string };

/** The template alone decides the job, whatever its values look like. */
export function compileTemplate(template: string, given?: Job): Template {
  if (given === 'reverse') {
    throw new EntrawlError('invalid_option', '--template makes queries, and reverse takes records. Leave out one.');
  }
  const sample = template.replace(PLACEHOLDERS, 'x');
  if (sample === template) {
    const message = '--template has no placeholder, so every row would ask the same. Add one, such as {company}.';
    throw new EntrawlError('invalid_option', message);
  }
  const job = given ?? (isStructuredQuery(sample) ? 'query' : 'federate');
  const words: Part = (values) => filled(template, values, (value) => value.replace(/["“”]/g, ' '));
  const parts = job === 'query' ? structuredParts(template) : [words];
  return (values) => ({ job, query: parts.map((part) => part(values)).join('') });
}

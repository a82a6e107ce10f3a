// A model reads every token of an answer, so results are cut to what it needs to decide and to cite.

import { z } from 'zod';
import type { Job } from '../config/options/client.js';
import { cellText } from '../files/csv-output.js';
import { groupBy } from '../model/collections.js';
import type { Report } from '../model/report.js';
import type { AnyResult, Evidence, ExtractResult } from '../model/results.js';

export const MOST_RESULTS = 50;
const MOST_QUOTES = 3;
const QUOTE_CHARACTERS = 200;
const TEXT_CHARACTERS = 300;
const MOST_COLUMNS = 20;
const MOST_ENTITIES = 100;

const text = z.string();
const entity = { id: text, name: text };
const tableRow = { ...entity, table: text.optional() };
const omitted = z.number().optional().describe('further results, left out for length');
const confidence = z.number().describe('the probability that this result is right');
const quote = z.object({ quote: text, for: text.optional().describe('the field or predicate that it supports') });
const cited = { confidence: confidence.optional(), evidence: quote.extend({ url: text }).array() };

const RESULTS = {
  search: z.object({ url: text, title: text, snippet: text }),
  reverse: z.object({
    url: text,
    title: text,
    match: z.boolean().describe('false: probably a namesake, or unrelated'),
    confidence,
    evidence: quote.array().describe('from this page'),
  }),
  federate: z.object({ ...tableRow, row: z.record(text, text).optional(), ...cited }),
  query: z.object({ entities: z.object(entity).array().describe('in SELECT order'), ...cited }),
};

export function answerSchema(job: Job): z.ZodObject {
  return z.object({
    results: RESULTS[job].array().describe('best first'),
    omitted,
    complete: z.boolean().describe('false: a provider failed, so results may be missing'),
    stopped: z.enum(['done', 'dry', 'budget']),
    usage: z.object({
      calls: z.number(),
      cached: z.number(),
      pages: z.number(),
      cost: z.number().describe('US dollars'),
    }),
    warnings: text.array().optional(),
  });
}

export const MENTIONS = z.object({
  results: z.object({ ...tableRow, start: z.number(), end: z.number(), confidence, count: z.number() }).array(),
  omitted,
});

const rounded = (probability: number): number => Math.round(probability * 100) / 100;

/** The part of a text between two offsets, with an ellipsis where it was cut and no half of a character. */
function excerpt(whole: string, from: number, to: number): string {
  const part = whole.slice(from, to).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, '');
  return `${from > 0 ? '…' : ''}${part.replace(/\s+/g, ' ').trim()}${to < whole.length ? '…' : ''}`;
}

const short = (whole: string): string => excerpt(whole, 0, TEXT_CHARACTERS);

function quoteOf({ text, start, end, attribute, predicate }: Evidence): z.infer<typeof quote> {
  const margin = Math.max(0, Math.floor((QUOTE_CHARACTERS - (end - start)) / 2));
  const from = Math.max(0, Math.min(start - margin, text.length - QUOTE_CHARACTERS));
  return { quote: excerpt(text, from, from + QUOTE_CHARACTERS), for: attribute ?? predicate };
}

/** One passage for each field, predicate or page, since each of those says something new. */
function telling(evidence: readonly Evidence[], most: number): Evidence[] {
  const groups = groupBy(evidence, ({ attribute, predicate, url }) => attribute ?? predicate ?? url);
  return [...groups.values()].slice(0, most).map(([first]) => first!);
}

function compact(result: AnyResult): z.infer<(typeof RESULTS)[Job]> {
  if ('providers' in result) return { url: result.url, title: short(result.title), snippet: short(result.snippet) };
  if ('match' in result) {
    const { url, title, match } = result;
    const evidence = telling(result.evidence, match ? MOST_QUOTES : 1).map(quoteOf);
    return { url, title: short(title), match, confidence: rounded(result.confidence), evidence };
  }
  // Every predicate of a query needs its own passage, or the tuple is not shown to be right.
  const passages = telling(result.evidence, 'row' in result ? MOST_QUOTES : Number.POSITIVE_INFINITY);
  const judged = {
    confidence: result.confidence && rounded(result.confidence),
    evidence: passages.map((passage) => ({ url: passage.url, ...quoteOf(passage) })),
  };
  if (!('row' in result)) return { entities: result.entities, ...judged };
  const { id, name, table, row } = result;
  const cells = Object.entries(row).map(([column, value]) => [column, short(cellText(value))]);
  return {
    id,
    name,
    table,
    row: cells.length > 0 ? Object.fromEntries(cells.slice(0, MOST_COLUMNS)) : undefined,
    ...judged,
  };
}

export function answerOf({ results, complete, stopped, usage, warnings }: Report<AnyResult>): object {
  const messages = warnings.length > 0 ? warnings.map(({ message }) => message) : undefined;
  // A structured query's own LIMIT takes the place of the option, and so can pass its ceiling.
  const kept = results.slice(0, MOST_RESULTS).map(compact);
  return {
    results: kept,
    omitted: results.length - kept.length || undefined,
    complete,
    stopped,
    usage,
    warnings: messages,
  };
}

/** Each entity once, at its first mention. */
export function mentionsOf(mentions: readonly ExtractResult[]): z.infer<typeof MENTIONS> {
  const groups = [...groupBy(mentions, ({ table, id }) => `${table} ${id}`).values()];
  const results = groups.slice(0, MOST_ENTITIES).map((group) => {
    const first = group[0]!;
    return { ...first, confidence: rounded(first.confidence), count: group.length };
  });
  return { results, omitted: groups.length - results.length || undefined };
}

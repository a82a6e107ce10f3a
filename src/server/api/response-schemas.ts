// What the OpenAPI document says of the replies. The compiler holds each schema to the library's own type.
import { z } from '@hono/zod-openapi';
import type { Operation } from '../../client/requests/inputs.js';
import type { Progress, Report } from '../../model/report.js';
import type { ExtractResult, FederateResult, QueryResult, ReverseResult, SearchResult } from '../../model/results.js';
import type { Problem } from '../http.js';

const [text, number, count] = [z.string(), z.number(), z.int()];

const usage = z
  .object({ calls: count, cached: count, pages: count, cost: number.describe('US dollars') })
  .openapi('Usage');

const queryRecord = z
  .object({ text, provider: text, status: z.enum(['ok', 'cached', 'miss', 'failed']), count })
  .openapi('QueryRecord');

const evidence = z
  .object({ url: text, text, start: count, end: count, attribute: text.optional(), predicate: text.optional() })
  .openapi('Evidence', { description: 'A passage, and the span in it (UTF-16 offsets) that counted.' })
  .array();

const contribution = z.object({ feature: text, value: number, share: number }).openapi('Contribution');
const scored = { score: number, explanation: contribution.array().optional() };
const entity = { id: text, name: text };
const page = { url: text, title: text, snippet: text, ...scored };
const judged = { ...scored, confidence: number.optional(), evidence };

const step = z
  .object({ text, reason: text, found: text.optional(), attribute: text.optional(), urls: text.array().optional() })
  .openapi('PlanStep');

function reportOf<Result>(name: string, result: z.ZodType<Result>): z.ZodType<Report<Result>> {
  return z
    .object({
      results: result.openapi(`${name}Result`).array(),
      complete: z.boolean().describe('false when a provider failed and others answered'),
      stopped: z.enum(['done', 'dry', 'budget']),
      warnings: z.object({ code: text, message: text }).array(),
      usage,
      queries: queryRecord.array(),
      plan: step.array().optional(),
      estimate: z.object({ calls: count, cost: number, seconds: number }).optional(),
    })
    .openapi(`${name}Report`);
}

export const REPLIES: Readonly<Record<Operation, z.ZodType>> = {
  search: reportOf<SearchResult>('Search', z.object({ ...page, providers: text.array() })),
  reverse: reportOf<ReverseResult>(
    'Reverse',
    z.object({
      ...page,
      match: z.boolean(),
      confidence: number,
      evidence,
      entities: z.object(entity).array().optional(),
    }),
  ),
  federate: reportOf<FederateResult>(
    'Federate',
    z.object({ ...entity, types: text.array(), row: z.record(text, z.unknown()), table: text.optional(), ...judged }),
  ),
  query: reportOf<QueryResult>('Query', z.object({ entities: z.object(entity).array(), ...judged })),
  extract: z
    .object({ ...entity, start: count, end: count, confidence: number, table: text.optional() })
    .openapi('Mention')
    .array() satisfies z.ZodType<ExtractResult[]>,
};

export const PROGRESS: z.ZodType<Progress> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('query'), query: queryRecord, found: count, usage }),
  z.object({ type: z.literal('page'), url: text, usage }),
  z.object({ type: z.literal('build'), label: text, done: number, total: number.optional() }),
]);

const problem = z
  .object({
    type: text,
    title: text,
    status: count,
    detail: text.describe('the cause and the fix, on one line'),
    code: text.describe("the library's stable code, such as invalid_query"),
    retryable: z.boolean(),
    place: z.object({ file: text, line: count, column: count }).partial().optional(),
    provider: text.optional(),
    retryAfterMs: number.optional(),
  })
  .openapi('Problem') satisfies z.ZodType<Omit<Problem, 'code'>>;

export const FAILURE = { description: 'A failure.', content: { 'application/problem+json': { schema: problem } } };

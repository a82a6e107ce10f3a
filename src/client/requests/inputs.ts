import { z } from 'zod';
import type { Job } from '../../config/options/client.js';

/** The four searches, and `extract`. */
export type Operation = Job | 'extract';

const text = (name: string, description: string): z.ZodType =>
  z.string(`Give "${name}" as text: ${description}.`).describe(description);

/** The field of a request that holds each operation's input. The library checks the rest, lengths included. */
export const INPUTS: Readonly<Record<Operation, { name: 'query' | 'entity' | 'text'; schema: z.ZodType }>> = {
  search: { name: 'query', schema: text('query', 'the words to search for') },
  reverse: {
    name: 'entity',
    schema: z
      .record(z.string(), z.unknown(), 'Give "entity" as a record, such as {"name": "Ada Lovelace"}.')
      .describe('a record with a "name", and any other fields that describe it'),
  },
  federate: { name: 'query', schema: text('query', 'keywords or a question') },
  query: { name: 'query', schema: text('query', 'a structured query, in SSQ or the #entity form') },
  extract: { name: 'text', schema: text('text', "the text in which to find the table's rows") },
};

import { z } from 'zod';
import { SETUP_OPTIONS } from '../../config/options/client.js';
import { FETCH_OPTIONS } from '../../config/options/fetch.js';
import { allows, type Shape, type Spec } from '../../config/spec.js';
import { faultOf } from '../../config/validate.js';
import { EntrawlError } from '../../model/errors.js';
import { quoted } from '../../text/escape.js';
import { didYouMean } from '../../text/suggest.js';
import type { Allowance, Ceilings } from './allowance.js';

export type Fields = Record<string, z.ZodType>;

const OWNERS_SETTINGS = new Set(['provider', ...Object.keys(SETUP_OPTIONS), ...Object.keys(FETCH_OPTIONS)]);

const TOTAL_FLAGS: Readonly<Record<string, string>> = { maxCalls: '--total-calls', maxCost: '--total-cost' };

const LONGEST_TEXT = 300;
const LONGEST_LIST = 1000;

const over = (most: number, things: string): string => `An option has over ${most} ${things}. Give fewer.`;

/** Runs first, since zod would look at every item of a list before it counted them. */
function countItems(value: unknown, context: z.core.$RefinementCtx): unknown {
  if (Array.isArray(value) && value.length > LONGEST_LIST) {
    context.addIssue({ code: 'too_big', origin: 'array', maximum: LONGEST_LIST, message: over(LONGEST_LIST, 'items') });
  }
  return value;
}

/** `error` words every fault of the value, so that a request is refused in the library's own sentences. */
function schemaOf(shape: Shape, error: z.core.$ZodErrorMap): z.ZodType {
  switch (shape.kind) {
    case 'integer':
    case 'number': {
      const number = (shape.kind === 'integer' ? z.int({ error }) : z.number({ error })).min(shape.min);
      return shape.max === undefined ? number : number.max(shape.max);
    }
    case 'boolean':
      return z.boolean({ error });
    case 'text': {
      const text = z.string({ error }).min(1).max(LONGEST_TEXT, over(LONGEST_TEXT, 'characters'));
      return shape.pattern ? text.regex(new RegExp(shape.pattern)) : text;
    }
    case 'choice':
      return z.enum(shape.choices, { error });
    case 'list': {
      const itemError: z.core.$ZodErrorMap = ({ input, path }) => faultOf(shape.of, input, path?.join('.') ?? '');
      return z.array(schemaOf(shape.of, itemError), { error }).max(LONGEST_LIST);
    }
    case 'either':
      return z.union(
        shape.of.map((other) => schemaOf(other, error)),
        { error },
      );
    default:
      throw new Error(`A request cannot hold an option of the kind "${shape.kind}".`);
  }
}

export function overCeiling(asked: string, ceiling: number, flag: string): string {
  return `${asked} is over this server's ceiling of ${ceiling}. Ask for less, or start it with a higher ${flag}.`;
}

function optionSchema(name: string, { shape, flag = '' }: Spec, { ceilings, locked }: Allowance): z.ZodType {
  const [long = name] = /--[\w-]+/.exec(flag) ?? [];
  if (locked.includes(name)) return z.literal(true, `This server runs with ${long}, which a request cannot undo.`);
  const total = TOTAL_FLAGS[name];
  const ceiling = ceilings[name as keyof Ceilings];
  if (ceiling === undefined) {
    const schema = schemaOf(shape, ({ input }) => faultOf(shape, input, name));
    return allows(shape, 'list') ? z.preprocess(countItems, schema) : schema;
  }
  return schemaOf({ ...shape, max: ceiling } as Shape, ({ code, input }) =>
    code === 'too_big'
      ? overCeiling(`${name} ${input}`, ceiling, total ? `${long} or ${total}` : long)
      : faultOf(shape, input, name),
  );
}

/** The schemas of an allowance's options, all optional, with its ceilings as their maxima. */
export function optionFields(allowance: Allowance): Fields {
  const fields = Object.entries(allowance.specs).map(([name, spec]) => [
    name,
    optionSchema(name, spec, allowance).optional().describe(spec.description),
  ]);
  return Object.fromEntries(fields);
}

/** An object of these fields and no others. */
export function closedObject(fields: Fields, what: string): z.ZodObject {
  return z.strictObject(fields, {
    error: (issue) => {
      if (issue.code !== 'unrecognized_keys') return `${what} must be a JSON object.`;
      const [name = ''] = issue.keys;
      if (OWNERS_SETTINGS.has(name)) return `${quoted(name)} is set when the server starts, and not by a request.`;
      if (name === 'stream') return 'To stream progress over HTTP, send the header "Accept: text/event-stream".';
      return `Unknown option ${quoted(name)}.${didYouMean(name, Object.keys(fields))}`;
    },
  });
}

/** The value as the schema reads it. Otherwise it throws the first fault, under one of the library's codes. */
export function checked<Value>(schema: z.ZodType<Value>, value: unknown, inputs: readonly string[]): Value {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const { code, path, message } = error.issues[0]!;
  if (code === 'too_big') throw new EntrawlError('limit_exceeded', message);
  const isInput = path.length === 0 ? code !== 'unrecognized_keys' : inputs.includes(String(path[0]));
  throw new EntrawlError(isInput ? 'invalid_input' : 'invalid_option', message);
}

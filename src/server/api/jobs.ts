import type { z } from '@hono/zod-openapi';
import { INPUTS, type Operation } from '../../client/requests/inputs.js';
import { checked, closedObject, optionFields } from '../../client/requests/schema.js';
import type { SharedClient } from '../../client/requests/shared-client.js';
import { runTask, type Task } from '../../client/task.js';
import { EntrawlError } from '../../model/errors.js';
import type { Watch } from '../../model/report.js';
import { readJsonBody } from '../body.js';
import { type App, dropSignal, type Exchange, json } from '../http.js';
import { FAILURE, PROGRESS, REPLIES } from './response-schemas.js';
import { EVENT_STREAM, streamed } from './stream.js';

const SUMMARIES: Readonly<Record<Operation, string>> = {
  search: 'Search every provider, and fuse the results',
  reverse: 'Find the pages about a record, and not about its namesakes',
  federate: "Rank the table's rows by what the web says about some words",
  query: 'Answer a structured query with entity tuples',
  extract: "Find the table's rows in a text",
};

const STREAM_NOTE = `With "Accept: ${EVENT_STREAM}": progress events (see Progress), then one result or error event.`;

function bodySchema(operation: Operation, client: SharedClient): z.ZodObject {
  const { name, schema } = INPUTS[operation];
  const fields = operation === 'extract' ? {} : optionFields(client.allowanceFor(operation));
  const options = closedObject(fields, '"options"').optional().describe('the same options, kept apart from the input');
  return closedObject({ [name]: schema, ...fields, options }, 'The body');
}

function mergedOptions(beside: object, under: object = {}): object {
  const twice = Object.keys(under).find((name) => name in beside);
  if (twice) throw new EntrawlError('invalid_option', `"${twice}" is given both beside and under "options". Keep one.`);
  return { ...beside, ...under };
}

async function answer(c: Exchange, client: SharedClient, operation: Operation, schema: z.ZodObject): Promise<Response> {
  const { name } = INPUTS[operation];
  const { [name]: input, options, ...beside } = checked(schema, await readJsonBody(c.env.incoming), [name]);
  const own = { ...mergedOptions(beside, options as object | undefined), signal: dropSignal(c) };
  const work = async (onProgress?: Watch['onProgress']): Promise<unknown> => {
    if (operation === 'extract') return client.extract(input as string, { ...own, onProgress });
    const report = await runTask(client, { job: operation, input } as Task, { ...own, onProgress });
    c.set('noted', report.usage);
    return report;
  };
  return c.env.incoming.headers.accept?.includes(EVENT_STREAM) ? streamed(c, work) : json(await work());
}

/** A route for each of the client's methods. One schema both validates its body and describes it. */
export function addJobRoutes(app: App, client: SharedClient): void {
  app.openAPIRegistry.register('Progress', PROGRESS);
  for (const [operation, summary] of Object.entries(SUMMARIES) as [Operation, string][]) {
    const path = `/v1/${operation}`;
    const schema = bodySchema(operation, client);
    const content = {
      'application/json': { schema: REPLIES[operation] },
      [EVENT_STREAM]: { schema: { type: 'string', description: STREAM_NOTE } as const },
    };
    app.openAPIRegistry.registerPath({
      method: 'post',
      path,
      operationId: operation,
      summary,
      request: { body: { required: true, content: { 'application/json': { schema } } } },
      responses: { 200: { description: 'What the library returns.', content }, default: FAILURE },
    });
    app.post(path, (c) => answer(c, client, operation, schema));
  }
}

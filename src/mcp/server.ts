import { finished } from 'node:stream/promises';
import {
  type CallToolResult,
  McpServer,
  type ServerContext,
  type StandardSchemaWithJSON,
} from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import type { z } from 'zod';
import type { Totals } from '../client/requests/allowance.js';
import { INPUTS, type Operation } from '../client/requests/inputs.js';
import { checked, closedObject, type Fields, optionFields } from '../client/requests/schema.js';
import { openSharedClient, type SharedClient } from '../client/requests/shared-client.js';
import { runTask, type Task } from '../client/task.js';
import type { ClientOptions, Job } from '../config/options/client.js';
import { integer } from '../config/spec.js';
import { asEntrawlError, EntrawlError } from '../model/errors.js';
import { packageVersion } from '../model/package.js';
import type { Progress, Watch } from '../model/report.js';
import { answerOf, answerSchema, MENTIONS, MOST_RESULTS, mentionsOf } from './answers.js';
import { INSTRUCTIONS, TOOLS } from './tools.js';

function fieldsOf(job: Job, client: SharedClient): Fields {
  const allowance = client.allowanceFor(job);
  const limit = { shape: integer(1, MOST_RESULTS), description: 'results returned' };
  const offered = TOOLS[job].options.map((name) => [name, name === 'limit' ? limit : allowance.specs[name]]);
  return optionFields({ ...allowance, specs: Object.fromEntries(offered) });
}

function describe(progress: Progress): string {
  if (progress.type === 'query') return `Searched for ${progress.query.text}`;
  return progress.type === 'page' ? `Read ${progress.url}` : progress.label;
}

function watchOf({ mcpReq }: ServerContext): Watch {
  const progressToken = mcpReq._meta?.progressToken;
  if (progressToken === undefined) return { signal: mcpReq.signal };
  let steps = 0;
  const onProgress = (progress: Progress): void => {
    const params = { progressToken, progress: ++steps, message: describe(progress) };
    // It fails only when the client has gone, which the signal tells as well.
    mcpReq.notify({ method: 'notifications/progress', params }).catch(() => {});
  };
  return { signal: mcpReq.signal, onProgress };
}

/** A schema that describes a tool and lets everything pass, since the SDK would reword its faults and give no code. */
function describing(schema: z.ZodObject): StandardSchemaWithJSON {
  return { '~standard': { ...schema['~standard'], validate: (value) => ({ value }) } };
}

/** A failure is a result too, so that the model can read it and put its request right. */
async function call(
  client: SharedClient,
  operation: Operation,
  schema: z.ZodObject,
  given: unknown,
  watch: Watch,
): Promise<CallToolResult> {
  const { name } = INPUTS[operation];
  try {
    const { [name]: input, ...options } = checked(schema, given, [name]);
    const answer =
      operation === 'extract'
        ? mentionsOf(await client.extract(input as string, watch))
        : answerOf(await runTask(client, { job: operation, input } as Task, { ...options, ...watch }));
    return { content: [{ type: 'text', text: JSON.stringify(answer) }], structuredContent: answer };
  } catch (thrown) {
    const { code, message } = asEntrawlError(thrown);
    return { content: [{ type: 'text', text: `${code}: ${message}` }], isError: true };
  }
}

function createServer(client: SharedClient): McpServer {
  const server = new McpServer({ name: 'entrawl', version: packageVersion() }, { instructions: INSTRUCTIONS });
  for (const operation of Object.keys(TOOLS) as Operation[]) {
    const { title, description } = TOOLS[operation];
    const input = INPUTS[operation];
    const searches = operation !== 'extract';
    const fields = { [input.name]: input.schema, ...(searches && fieldsOf(operation, client)) };
    const schema = closedObject(fields, 'The arguments');
    const config = {
      title,
      description,
      inputSchema: describing(schema),
      outputSchema: searches ? answerSchema(operation) : MENTIONS,
      annotations: { readOnlyHint: true, openWorldHint: searches },
    };
    server.registerTool(operation, config, (given, context) =>
      call(client, operation, schema, given, watchOf(context)),
    );
  }
  return server;
}

/** Serves the tools on standard input and output, until the input ends or the signal aborts. */
export async function serveMcp(options: ClientOptions & Totals, signal: AbortSignal): Promise<void> {
  const client = await openSharedClient(options);
  try {
    // The transport stops reading at a message that overflows its buffer, so the input would never end.
    const overflow = new AbortController();
    const onerror = ({ message }: Error): void => {
      if (message.includes('exceeded maximum size')) overflow.abort();
    };
    const connection = serveStdio(() => createServer(client), { onerror });
    await finished(process.stdin, { signal: AbortSignal.any([signal, overflow.signal]) }).catch(() => {});
    await connection.close();
    if (overflow.signal.aborted) {
      throw new EntrawlError('limit_exceeded', 'An MCP message was over 10 MB. Send the text in parts.');
    }
  } finally {
    await client.close();
  }
}

import { z } from '@hono/zod-openapi';
import type { SharedClient } from '../../client/requests/shared-client.js';
import { JOBS, type Job } from '../../config/options/client.js';
import { packageVersion } from '../../model/package.js';
import { type App, json } from '../http.js';
import type { Metrics } from '../metrics.js';
import { FAILURE } from './response-schemas.js';

const amounts = z.object({ maxCalls: z.int(), maxCost: z.number().optional(), depth: z.int(), pages: z.int() });

const STATUS = z.object({
  version: z.string(),
  providers: z.string().array(),
  spent: z.object({ calls: z.int(), cached: z.int(), cost: z.number() }).describe('since the server started'),
  jobs: z.record(z.enum(JOBS), z.object({ defaults: amounts.extend({ limit: z.int() }), ceilings: amounts })),
});

export type Status = z.infer<typeof STATUS>;

function termsOf(job: Job, client: SharedClient): Status['jobs'][Job] {
  const { limit, maxCalls, maxCost, depth, pages } = client.settings.forJob(job);
  return { defaults: { limit, maxCalls, maxCost, depth, pages }, ceilings: client.allowanceFor(job).ceilings };
}

/** The routes that tell about the server itself. */
export function addStatusRoutes(app: App, client: SharedClient, metrics: Metrics): void {
  const version = packageVersion();
  const providers = client.providers.map(({ name }) => name);
  const jobs = Object.fromEntries(JOBS.map((job) => [job, termsOf(job, client)])) as Status['jobs'];
  for (const name of providers) metrics.expect(name);

  app.openAPIRegistry.registerPath({
    method: 'get',
    path: '/v1/status',
    operationId: 'status',
    summary: "The server's providers, spend, defaults and ceilings",
    responses: {
      200: { description: 'Its status.', content: { 'application/json': { schema: STATUS } } },
      default: FAILURE,
    },
  });
  app.get('/v1/status', () => json({ version, providers, spent: metrics.spent, jobs } satisfies Status));
  app.get('/healthz', () => json({ status: 'ok' }));
  app.get('/metrics', (c) =>
    c.text(metrics.text(), 200, { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' }),
  );
}

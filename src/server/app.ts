import { OpenAPIHono } from '@hono/zod-openapi';
import type { SharedClient } from '../client/requests/shared-client.js';
import { lazy } from '../model/collections.js';
import { asEntrawlError, EntrawlError } from '../model/errors.js';
import { packageVersion } from '../model/package.js';
import { quoted } from '../text/escape.js';
import { addJobRoutes } from './api/jobs.js';
import { addStatusRoutes } from './api/status.js';
import { checkHost, checkSite, tokenCheck } from './guard.js';
import { type App, type Env, type Exchange, json, problemOf, problemResponse, withStatus } from './http.js';
import type { Log } from './log.js';
import type { Metrics } from './metrics.js';
import { addPageRoutes, PAGE_PATHS } from './page-routes.js';
import { addSearxngRoute } from './searxng/route.js';
import { Throttle } from './throttle.js';

interface AppParts {
  client: SharedClient;
  metrics: Metrics;
  log: Log;
  token?: string;
  requestRate: number;
}

const HEADERS = Object.entries({
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
});

const OPEN_PATHS = new Set([...PAGE_PATHS, '/healthz']);

/** What nginx logs for a client that left before its answer. */
const CLIENT_LEFT = 499;

/** Counts and logs a request when its response ends, which for a stream is long after its handler does. */
function follow(c: Exchange, route: string, { metrics, log }: AppParts): void {
  const { incoming, outgoing } = c.env;
  const { socket } = incoming;
  const startedAt = performance.now();
  metrics.open++;
  const end = lazy((): void => {
    socket.off('close', end);
    const ms = performance.now() - startedAt;
    const status = outgoing.writableFinished ? outgoing.statusCode : CLIENT_LEFT;
    const error = c.error && asEntrawlError(c.error);
    metrics.open--;
    metrics.answered(route, status, ms / 1000);
    // A message can quote what was searched for, so it is logged only where the code says nothing.
    const fault = error && { code: error.code, message: problemOf(error).status === 500 ? error.message : undefined };
    const fields = {
      method: incoming.method,
      route,
      status,
      ms: Math.round(ms * 10) / 10,
      ...c.get('noted'),
      ...fault,
    };
    log.write(status >= 500 ? 'error' : error ? 'warn' : 'info', 'request', fields);
  });
  outgoing.on('close', end);
  // A pipelined response that is waiting for its turn is not told when the connection drops.
  if (!outgoing.socket) socket.setMaxListeners(0).on('close', end);
}

function addOpenApiRoute(app: App, needsToken: boolean): void {
  if (needsToken) app.openAPIRegistry.registerComponent('securitySchemes', 'token', { type: 'http', scheme: 'bearer' });
  const info = { title: 'entrawl', version: packageVersion() };
  const document = lazy(() =>
    app.getOpenAPI31Document({ openapi: '3.1.0', info, security: needsToken ? [{ token: [] }] : [] }),
  );
  app.get('/openapi.json', () => json(document()));
}

function refuseUnrouted(c: Exchange, { routes }: App): never {
  const { path } = c.req;
  const methods = routes.filter((route) => route.path === path && route.method !== 'ALL').map(({ method }) => method);
  if (methods.length === 0)
    throw new EntrawlError('not_found', `There is nothing at ${quoted(path)}. See /openapi.json.`);
  c.env.outgoing.setHeader('allow', methods.join(', '));
  throw withStatus(
    405,
    new EntrawlError('invalid_input', `${path} takes ${methods.join(' or ')}, not ${c.req.method}.`),
  );
}

export function createApp(parts: AppParts): App {
  const { client, metrics, token, requestRate } = parts;
  const app = new OpenAPIHono<Env>();
  const throttle = new Throttle(requestRate);
  const checkToken = token === undefined ? undefined : tokenCheck(token);
  const paths = lazy(() => new Set(app.routes.filter(({ method }) => method !== 'ALL').map(({ path }) => path)));

  app.use((c, next) => {
    const { incoming, outgoing } = c.env;
    const { path } = c.req;
    follow(c, paths().has(path) ? path : 'other', parts);
    for (const [name, value] of HEADERS) outgoing.setHeader(name, value);
    // With a token, a page that reaches the server under a name of its own still has none.
    if (!checkToken) checkHost(incoming.headers);
    if (!OPEN_PATHS.has(path)) {
      checkSite(incoming.headers);
      // Monitoring must go on working while the server is overrun.
      throttle.admit(incoming.socket.remoteAddress, path === '/metrics' ? 0 : metrics.open);
      checkToken?.(incoming.headers);
    }
    return next();
  });
  addJobRoutes(app, client);
  addSearxngRoute(app, client);
  addStatusRoutes(app, client, metrics);
  addPageRoutes(app);
  addOpenApiRoute(app, token !== undefined);
  app.notFound((c) => refuseUnrouted(c, app));
  app.onError((error) => problemResponse(problemOf(asEntrawlError(error))));
  return app;
}

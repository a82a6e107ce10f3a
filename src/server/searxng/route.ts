import type { Ceilings } from '../../client/requests/allowance.js';
import { checked } from '../../client/requests/schema.js';
import type { SharedClient } from '../../client/requests/shared-client.js';
import { asEntrawlError } from '../../model/errors.js';
import { FAILURE } from '../api/response-schemas.js';
import { readBody } from '../body.js';
import { type App, dropSignal, type Exchange, json, problemOf, problemResponse } from '../http.js';
import { searchPage } from './paging.js';
import { PARAMETERS, searchOf } from './parameters.js';
import { searxngReply } from './reply.js';

const FORM = 'application/x-www-form-urlencoded';

/** From the URL and from a posted form. Clients send an unset parameter as an empty one. */
async function givenParameters(c: Exchange): Promise<Record<string, string>> {
  const { incoming } = c.env;
  const posted = incoming.method === 'POST' && incoming.headers['content-type']?.startsWith(FORM);
  const form = posted ? new URLSearchParams(await readBody(incoming, FORM)) : [];
  return Object.fromEntries([...Object.entries(c.req.query()), ...form].filter(([, value]) => value !== ''));
}

async function answer(c: Exchange, client: SharedClient, ceilings: Ceilings): Promise<Response> {
  const parameters = checked(PARAMETERS, await givenParameters(c), ['q']);
  const { q, format, pageno } = parameters;
  if (format === 'html') return c.redirect(`./?${new URLSearchParams({ job: 'search', q })}`, 303);
  const { words, filters } = searchOf(parameters);
  const options = { ...filters, signal: dropSignal(c) };
  const report = await searchPage(client, ceilings, { words, page: pageno, options });
  c.set('noted', report.usage);
  return json(searxngReply(q, report));
}

/** SearXNG's search API, for the tools that already speak it. */
export function addSearxngRoute(app: App, client: SharedClient): void {
  const { ceilings } = client.allowanceFor('search');
  const content = { 'application/json': { schema: { type: 'object' } as const } };
  app.openAPIRegistry.registerPath({
    method: 'get',
    path: '/search',
    operationId: 'searxng',
    summary: 'Search as SearXNG does',
    request: { query: PARAMETERS },
    responses: { 200: { description: "SearXNG's JSON.", content }, default: FAILURE },
  });
  app.on(['GET', 'POST'], '/search', (c) =>
    answer(c, client, ceilings).catch((thrown: unknown) => {
      const error = asEntrawlError(thrown);
      c.error = error;
      // Its clients look for the reason under `error`.
      return problemResponse(Object.assign(problemOf(error), { error: error.message }));
    }),
  );
}

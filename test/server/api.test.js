import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { demoClient } from '../support/client.js';
import { ask, eventsIn, launch } from './support.js';

const RECORD = { name: 'Paris', role: 'prince of Troy', abducted: 'Helen' };
const CALLS = [
  ['search', 'query', 'volcanic islands', { limit: 3 }],
  ['reverse', 'entity', RECORD, { limit: 5, explain: true }],
  ['federate', 'query', 'Austrian composer of waltzes', { ranker: 'importance', depth: 20 }],
  ['query', 'query', 'SELECT x FROM PHYSICIST x WHERE x:["radioactivity"]', { explain: true }],
  ['extract', 'text', 'Mozart left Salzburg for Vienna', {}],
];

let server;
let openapi;

beforeAll(async () => {
  server = await launch(['--provider', 'demo']);
  openapi = (await server.get('/openapi.json')).body;
});
afterAll(() => server.stop());

/** A validator made from the published document alone. */
function documented(schema) {
  const text = JSON.stringify({ ...schema, $defs: openapi.components.schemas });
  return z.fromJSONSchema(JSON.parse(text.replaceAll('#/components/schemas/', '#/$defs/')));
}

const bodySchemaOf = (job) => openapi.paths[`/v1/${job}`].post.requestBody.content['application/json'].schema;

describe('a job', () => {
  test.each(CALLS)(
    '%s returns what the library does, as the OpenAPI document says',
    async (job, field, input, options) => {
      const sent = { [field]: input, ...options };
      const { status, body } = await server.post(`/v1/${job}`, sent);
      expect(status).toBe(200);
      expect(body).toEqual(await (await demoClient())[job](input, options));
      expect((body.results ?? body).length).toBeGreaterThan(0);
      expect(documented(bodySchemaOf(job)).safeParse(sent).error).toBeUndefined();
      const { schema } = openapi.paths[`/v1/${job}`].post.responses[200].content['application/json'];
      expect(documented(schema).safeParse(body).error).toBeUndefined();
    },
  );

  test('takes its options under "options" too, but not in both places', async () => {
    const { body } = await server.post('/v1/search', { query: 'river', options: { limit: 2 } });
    expect(body.results).toHaveLength(2);
    const twice = await server.post('/v1/search', { query: 'river', limit: 1, options: { limit: 2 } });
    expect(twice.body).toMatchObject({ status: 400, code: 'invalid_option' });
  });

  test('streams its progress and then the same report', async () => {
    const { headers, text } = await server.post('/v1/reverse', { entity: RECORD }, { accept: 'text/event-stream' });
    const events = eventsIn(text);
    const { body: report } = await server.post('/v1/reverse', { entity: RECORD });
    expect(headers['content-type']).toBe('text/event-stream');
    expect(events.pop()).toEqual({ event: 'result', data: report });
    expect(events.filter(({ data }) => data.type === 'query')).toHaveLength(report.queries.length);
    const progress = documented(openapi.components.schemas.Progress);
    expect(events.filter(({ event, data }) => event !== 'progress' || !progress.safeParse(data).success)).toEqual([]);
  });

  test('ends a stream with its failure', async () => {
    const { text } = await server.post('/v1/query', { query: 'SELECT x FROM' }, { accept: 'text/event-stream' });
    expect(eventsIn(text)).toMatchObject([{ event: 'error', data: { code: 'invalid_query', status: 400 } }]);
  });
});

describe('a refusal', () => {
  test('is a problem with the code and the place', async () => {
    const { status, headers, body } = await server.post('/v1/query', { query: 'SELECT x\nFROM PERSON x\nWHERE x "a"' });
    expect([status, headers['content-type']]).toEqual([400, 'application/problem+json']);
    expect(body).toMatchObject({
      title: 'Bad Request',
      code: 'invalid_query',
      retryable: false,
      place: { line: 3, column: 9 },
    });
    expect(documented(openapi.components.schemas.Problem).safeParse(body).error).toBeUndefined();
  });

  test.each([
    [{}, 'invalid_input', 'Give "query" as text'],
    [[], 'invalid_input', 'must be a JSON object'],
    [{ query: 'a', limt: 3 }, 'invalid_option', 'Did you mean "limit"?'],
    [{ query: 'a', limit: 0 }, 'invalid_option', 'limit must be a whole number from 1'],
    [{ query: 'a', limit: '3' }, 'invalid_option', 'not "3"'],
    [{ query: 'a', language: 'English' }, 'invalid_option', 'a language code'],
    [{ query: 'a', includeDomains: ['a b'] }, 'invalid_option', 'includeDomains.0 must be a domain'],
    [{ query: 'a', type: [1] }, 'invalid_option', 'type[0] must be text'],
    [{ query: 'a', options: 3 }, 'invalid_option', '"options" must be a JSON object'],
    [{ query: 'a', ranker: './model.json' }, 'invalid_option', 'one of learned, importance, silo'],
    [{ query: 'a', options: { ranker: 'package.json' } }, 'invalid_option', 'one of learned'],
    [{ query: 'a', table: 'rows.csv' }, 'invalid_option', 'set when the server starts'],
    [{ query: 'a', options: { providers: ['local:docs'] } }, 'invalid_option', 'set when the server starts'],
    [{ query: 'a', allowPrivate: true }, 'invalid_option', 'set when the server starts'],
    [{ query: 'a', maxCalls: 21 }, 'limit_exceeded', 'ceiling of 20'],
    [{ query: 'a', options: { depth: 101 } }, 'limit_exceeded', 'higher --depth'],
    [{ query: 'a', pages: 101 }, 'limit_exceeded', 'higher --pages'],
    [{ query: 'a', type: 'a'.repeat(301) }, 'limit_exceeded', 'over 300 characters'],
    [{ query: 'a', type: Array(1001).fill('river') }, 'limit_exceeded', 'over 1000 items'],
    [{ query: 'a', excludeDomains: Array(1001).fill('a.org') }, 'limit_exceeded', 'over 1000 items'],
  ])('agrees with the OpenAPI document (%#)', async (sent, code, detail) => {
    const { body } = await server.post('/v1/federate', sent);
    expect(body).toMatchObject({ status: 400, code, detail: expect.stringContaining(detail) });
    expect(documented(bodySchemaOf('federate')).safeParse(sent).success).toBe(false);
  });

  test.each([
    ['cut JSON', '{"entity": {', 'invalid_input', 'column 13'],
    ['no body', '', 'invalid_input', 'not valid JSON'],
    ['Latin-1', Buffer.from('{"entity": {"name": "é"}}', 'latin1'), 'invalid_input', 'UTF-8'],
    ['deep nesting', `{"entity": ${'['.repeat(500_000)}`, 'limit_exceeded', 'nested'],
    ['a list for a record', '{"entity": []}', 'invalid_input', 'as a record'],
    ['a record with no name', '{"entity": {"age": 3}}', 'invalid_input', 'name'],
  ])('of %s says why', async (_, sent, code, detail) => {
    const { body } = await server.post('/v1/reverse', sent);
    expect(body).toMatchObject({ status: 400, code, detail: expect.stringContaining(detail) });
  });

  test('of a body comes just past 4 MB, whether or not its length is declared', async () => {
    const padded = (bytes) => '{"text": "Vienna"}'.padEnd(bytes);
    const open = { connection: 'keep-alive' };
    expect((await server.post('/v1/extract', padded(4 * 2 ** 20))).status).toBe(200);
    for (const headers of [open, { ...open, 'transfer-encoding': 'chunked' }]) {
      const { body } = await server.post('/v1/extract', padded(4 * 2 ** 20 + 1), headers);
      expect(body).toMatchObject({ status: 413, code: 'limit_exceeded' });
    }
  });

  test('of headers comes past 16 kB', async () => {
    const statusAt = async (bytes) => (await server.get('/healthz', { padding: 'a'.repeat(bytes) })).status;
    expect([await statusAt(16_000), await statusAt(17_000)]).toEqual([200, 431]);
  });

  test('spares options that are just within their limits', async () => {
    const options = { depth: 100, pages: 100, maxCalls: 20, excludeDomains: Array(1000).fill('a.org') };
    expect((await server.post('/v1/search', { query: 'river', ...options })).status).toBe(200);
    expect((await server.get('/search?q=river&format=json&pageno=10')).body.results).toHaveLength(10);
  });

  test('of a wrong media type, method or path has its own status', async () => {
    expect((await server.post('/v1/search', { query: 'a' }, { 'content-type': 'text/plain' })).status).toBe(415);
    expect(await server.get('/v1/search')).toMatchObject({ status: 405, headers: { allow: 'POST' } });
    expect((await server.get('/v2/search')).body).toMatchObject({ status: 404, code: 'not_found' });
    expect((await ask(server.url, { headers: { host: 'no host' } })).body).toMatchObject({ status: 400 });
  });
});

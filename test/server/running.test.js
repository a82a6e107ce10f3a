import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { newFile } from '../support/files.js';
import { serve } from '../support/server.js';
import { priced, startEngine, startServer } from './support.js';

const PATIENT = { timeout: 60_000 };

const holding = (engine) => expect.poll(() => engine.held.length, PATIENT).toBe(1);

test('metrics count calls, spend, cache hits and latency by provider, under bounded labels', async () => {
  const engine = await startEngine();
  const server = await startServer([...engine.flags, ...priced(0.005)]);
  const provider = `provider="${engine.provider}"`;
  expect((await server.get('/metrics')).text).toContain(`entrawl_provider_calls_total{${provider},status="ok"} 0\n`);
  for (const query of ['tides', 'tides', 'moon', 'fail']) await server.post('/v1/search', { query });
  for (const path of ['/a', '/b"c']) await server.get(path);
  const { text, headers } = await server.get('/metrics');
  expect(headers['content-type']).toContain('version=0.0.4');
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      `entrawl_provider_calls_total{${provider},status="ok"} 2`,
      `entrawl_provider_calls_total{${provider},status="failed"} 1`,
      `entrawl_provider_cost_dollars_total{${provider}} 0.015`,
      `entrawl_cache_hits_total{${provider}} 1`,
      `entrawl_provider_latency_seconds_bucket{${provider},le="60"} 3`,
      `entrawl_provider_latency_seconds_count{${provider}} 3`,
      'entrawl_http_requests_total{route="/v1/search",status="200"} 3',
      'entrawl_http_requests_total{route="/v1/search",status="502"} 1',
      'entrawl_http_requests_total{route="other",status="404"} 2',
    ]),
  );
});

test('the log has a JSON line for each request, and nothing that was searched for', async () => {
  const server = await startServer((await startEngine()).flags);
  await server.get('/search?q=private&format=json');
  await server.post('/v1/query', { query: 'SELECT private' }, { accept: 'text/event-stream' });
  await server.post('/v1/search', { query: 'fail private' });
  const { code, stdout, stderr, log } = await server.stop();
  expect([code, stdout]).toEqual([0, `Listening on ${server.url}\n`]);
  expect(log).toMatchObject([
    { event: 'listening', url: server.url },
    { level: 'info', event: 'request', method: 'GET', route: '/search', status: 200, calls: 1, ms: expect.any(Number) },
    { level: 'warn', route: '/v1/query', code: 'invalid_query' },
    { level: 'error', route: '/v1/search', status: 502, code: 'provider_setup' },
    { event: 'stopping' },
    { event: 'stopped', calls: 2 },
  ]);
  expect(stderr).not.toContain('private');
});

test.each(['application/json', 'text/event-stream'])('a dropped connection cancels its work (%s)', async (accept) => {
  const engine = await startEngine();
  const server = await startServer([...engine.flags, '--timeout-ms', '600000']);
  const headers = { accept, 'content-type': 'application/json' };
  const asking = request(`${server.url}/v1/search`, { method: 'POST', headers }).on('error', () => {});
  asking.end(JSON.stringify({ query: 'hold', depth: 20 }));
  await holding(engine);
  asking.destroy();
  await once(engine.held[0].response, 'close');
  const { log } = await server.stop();
  expect(log[1]).toMatchObject({ route: '/v1/search', status: 499 });
  expect(engine.requests).toHaveLength(1);
});

test('pipelined requests whose connection drops no longer count as open', async () => {
  const engine = await startEngine();
  const server = await startServer(engine.flags);
  const get = (path) => `GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`;
  const socket = connect(new URL(server.url).port, '127.0.0.1');
  socket.write(get('/healthz').repeat(3) + get('/search?q=hold&format=json') + get('/healthz').repeat(20));
  await holding(engine);
  socket.destroy();
  await once(engine.held[0].response, 'close');
  const { text } = await server.get('/metrics');
  expect(text).toContain('entrawl_http_requests_open 1\n');
  expect(text).toContain('{route="/healthz",status="200"} 3\n');
  expect((await server.stop()).log.filter(({ status }) => status === 499)).toHaveLength(21);
});

test('a shutdown takes no new request, and lets a running one end', async () => {
  const engine = await startEngine();
  const server = await startServer(engine.flags);
  const running = server.post('/v1/search', { query: 'hold on' });
  await holding(engine);
  const stopped = server.stop();
  await expect.poll(() => server.get('/healthz').catch(({ code }) => code), PATIENT).toBe('ECONNREFUSED');
  engine.held[0].answer();
  expect((await running).body.results).toHaveLength(10);
  expect((await stopped).code).toBe(0);
});

test('a shutdown cancels a request that outlasts its grace, and tells the caller', async () => {
  const engine = await startEngine();
  const server = await startServer([...engine.flags, '--timeout-ms', '600000']);
  const running = server.post('/v1/search', { query: 'hold for ever' });
  await holding(engine);
  expect((await server.stop()).code).toBe(0);
  expect((await running).body).toMatchObject({ status: 503, code: 'aborted' });
});

test('a fault in the setup stops the start, in one line', async () => {
  const { flags } = await startEngine();
  const { port } = new URL((await serve(() => {})).url);
  expect(await cli(['serve', ...flags, '--port', port])).toEqual({
    code: 1,
    stdout: '',
    stderr: `error: Port ${port} is in use. Give another --port.\n`,
  });
  const missing = await cli(['serve', ...flags, '--port', '0', '--table', 'missing.csv']);
  expect(missing).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(/^error: .*missing\.csv.*\n$/) });
});

test("a fault in the server's own file is not blamed on the request", async () => {
  const server = await startServer([...(await startEngine()).flags, '--ranker', newFile('model.json', '{}')]);
  expect((await server.post('/v1/reverse', { entity: { name: 'Ada' } })).body).toMatchObject({
    status: 500,
    code: 'invalid_file',
  });
});

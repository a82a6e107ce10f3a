import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { range } from '../fetch/support.js';
import { startEngine } from '../server/support.js';
import { cli, outcome, startCli } from '../support/cli.js';
import { demoClient } from '../support/client.js';
import { newFile } from '../support/files.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const RECORD = { name: 'Paris', role: 'prince of Troy', abducted: 'Helen' };

/** The official client. Once it has listed the tools, it checks each answer against its tool's output schema. */
async function connect(flags) {
  const args = ['--require', path('../support/loopback-only.cjs'), path('../../dist/cli.js'), 'mcp', ...flags];
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env: process.env }));
  const { tools } = await client.listTools();
  const call = (name, given, options) => client.callTool({ name, arguments: given }, { timeout: 110_000, ...options });
  return { tools, call, close: () => client.close() };
}

describe('on the demo corpus', () => {
  let mcp;
  beforeAll(async () => {
    mcp = await connect(['--provider', 'demo', '--max-calls', '12']);
  });
  afterAll(() => mcp.close());

  test('there is a described tool for each job, which states its ceilings', () => {
    expect(mcp.tools.map(({ name }) => name)).toEqual(['search', 'reverse', 'federate', 'query', 'extract']);
    for (const { description, inputSchema, annotations } of mcp.tools) {
      expect(description.length).toBeGreaterThan(100);
      expect(Object.values(inputSchema.properties).filter((property) => !property.description)).toEqual([]);
      expect(annotations.readOnlyHint).toBe(true);
    }
    expect(mcp.tools[1].inputSchema).toMatchObject({ required: ['entity'], properties: { maxCalls: { maximum: 12 } } });
  });

  test("reverse gives the library's verdicts in less text, with quotes and progress", async () => {
    const steps = [];
    const { structuredContent: answer, content } = await mcp.call(
      'reverse',
      { entity: RECORD },
      { onprogress: ({ message }) => steps.push(message) },
    );
    const report = await (await demoClient()).reverse(RECORD, { maxCalls: 12 });
    expect(answer).toMatchObject({
      results: report.results.map(({ url, match }) => ({ url, match })),
      usage: report.usage,
    });
    expect(answer.results[0].evidence).toContainEqual({
      for: 'role',
      quote: expect.stringContaining('prince of Troy'),
    });
    expect(JSON.parse(content[0].text)).toEqual(answer);
    expect(content[0].text.length).toBeLessThan(JSON.stringify(report).length * 0.6);
    expect(steps).toContain('Searched for Paris');
  });

  test('federate and query cite a URL and a quote for each result, and for each predicate', async () => {
    const cited = { url: expect.stringMatching(/^https:/), quote: expect.any(String) };
    const rows = (await mcp.call('federate', { query: 'Austrian composer of waltzes', limit: 2 })).structuredContent;
    expect(rows.results.map(({ evidence }) => evidence[0])).toEqual([cited, cited]);
    expect(rows.results[0].name).toContain('Strauss');
    const query = 'SELECT x, y FROM CITY x, COUNTRY y WHERE x, y:["capital"] AND y:["landlocked"]';
    const [tuple] = (await mcp.call('query', { query })).structuredContent.results;
    expect(tuple.entities).toHaveLength(2);
    expect(tuple.evidence).toMatchObject([
      { ...cited, for: 'x, y:["capital"]', quote: expect.stringContaining('capital') },
      { ...cited, for: 'y:["landlocked"]', quote: expect.stringContaining('andlocked') },
    ]);
  });

  test("a query's own LIMIT does not lengthen an answer past 50 results", async () => {
    const { structuredContent } = await mcp.call('query', {
      query: 'SELECT x FROM CITY x WHERE x:["capital"] LIMIT 70',
    });
    expect([structuredContent.results.length, structuredContent.omitted]).toEqual([50, 20]);
  });

  test('extract lists each entity once', async () => {
    const { structuredContent } = await mcp.call('extract', { text: 'We saw Salzburg, and later left Salzburg.' });
    expect(structuredContent.results).toMatchObject([{ name: 'Salzburg', start: 7, end: 15, count: 2 }]);
  });

  test.each([
    ['query', { query: 'SELECT x FROM' }, /^invalid_query: Query, column 14/],
    ['reverse', { entity: 'Paris' }, /^invalid_input: Give "entity" as a record/],
    ['extract', undefined, /^invalid_input: Give "text" as text/],
    ['search', { query: 'a', maxCalls: 13 }, /^limit_exceeded: maxCalls 13 is over this server's ceiling of 12/],
    ['search', { query: 'a', limit: 51 }, /^limit_exceeded: limit must be a whole number from 1 to 50/],
    ['search', { query: 'a', providers: ['local:docs'] }, /^invalid_option: "providers" is set when the server starts/],
    ['federate', { query: 'a', ranker: 'model.json' }, /^invalid_option: Unknown option/],
  ])('%s answers %j with a readable error', async (name, given, reason) => {
    expect(await mcp.call(name, given)).toMatchObject({
      isError: true,
      content: [{ text: expect.stringMatching(reason) }],
    });
  });
});

test('a long answer is cut to its limits, and names the table of each row', async () => {
  const columns = Object.fromEntries(range(30).map((i) => [`c${i}`, 'x'.repeat(400)]));
  const rows = range(120).map((i) => ({ name: `Acme${i} Works`, ...columns }));
  const words = 'and so it went on '.repeat(30);
  const page = (i) => ({
    url: `https://s${i}.example/`,
    title: words,
    text: `${words} Acme0 Works sells anvils ${words}`,
  });
  const { call, close } = await connect([
    ...['--provider', `local:${newFile('corpus.jsonl', range(60).map(page))}`],
    ...['--table', newFile('firms.jsonl', rows), '--table', newFile('towns.csv', 'name\nLima Bay\n')],
  ]);
  onTestFinished(close);
  const answer = async (name, given) => (await call(name, given)).structuredContent;

  const { results } = await answer('search', { query: 'anvils', limit: 50, depth: 50 });
  expect([results.length, results[0].title.length]).toEqual([50, 301]);
  const [{ row, evidence }] = (await answer('federate', { query: 'anvils' })).results;
  expect(Object.values(row)).toEqual(Array(20).fill(`${'x'.repeat(300)}…`));
  expect(evidence.map(({ quote }) => quote.length <= 202 && quote.includes('Acme0 Works'))).toEqual([true, true, true]);
  const mentions = await answer('extract', { text: rows.map(({ name }) => `We met ${name}.`).join(' ') });
  expect([mentions.results.length, mentions.omitted, mentions.results[0].table]).toEqual([100, 20, 'firms.jsonl']);
});

test('the total budget holds, and a cancelled call stops its request', async () => {
  const engine = await startEngine();
  const { call, close } = await connect([...engine.flags, '--total-calls', '2', '--timeout-ms', '600000']);
  onTestFinished(close);
  expect((await call('search', { query: 'tides', limit: 1 })).structuredContent.results).toEqual([
    { url: 'https://site1.example/', title: 'Page 1', snippet: 'tides' },
  ]);
  const controller = new AbortController();
  const held = call('search', { query: 'hold' }, { signal: controller.signal });
  await expect.poll(() => engine.held.length, { timeout: 60_000 }).toBe(1);
  controller.abort();
  await Promise.all([expect(held).rejects.toThrow(), once(engine.held[0].response, 'close')]);
  expect((await call('search', { query: 'moon' })).content[0].text).toMatch(/^budget_spent: /);
  expect(engine.requests).toHaveLength(2);
});

test('an older client gets nothing but protocol on stdout, and the process ends with its input', async () => {
  const child = startCli(['mcp']);
  const ended = outcome(child);
  const send = (message) => child.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  const clientInfo = { name: 'test', version: '1' };
  send({ id: 1, method: 'initialize', params: { protocolVersion: '2024-11-05', capabilities: {}, clientInfo } });
  await once(child.stdout, 'data');
  send({ method: 'notifications/initialized' });
  send({ id: 2, method: 'tools/call', params: { name: 'search', arguments: { query: 'Danube', limit: 1 } } });
  await once(child.stdout, 'data');
  child.stdin.end();
  const { code, stdout, stderr } = await ended;
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout.trim().split('\n').map(JSON.parse)).toMatchObject([
    { id: 1, result: { serverInfo: { name: 'entrawl' } } },
    { id: 2, result: { structuredContent: { warnings: [expect.stringContaining('demo corpus')] } } },
  ]);
});

test('a message of 10 MB is answered, and a larger one ends the process with the reason', async () => {
  const ping = `${'{"jsonrpc": "2.0", "id": 1, "method": "ping"}'.padEnd(10 * 2 ** 20 - 1)}\n`;
  const child = startCli(['mcp']);
  onTestFinished(() => child.stdin.end());
  child.stdin.write(ping);
  expect(JSON.parse(await once(child.stdout, 'data'))).toMatchObject({ id: 1, result: {} });
  const { code, stderr } = await cli(['mcp'], { input: 'x'.repeat(11 * 2 ** 20) });
  expect([code, stderr]).toEqual([2, 'error: An MCP message was over 10 MB. Send the text in parts.\n']);
});

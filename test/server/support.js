import { once } from 'node:events';
import { request } from 'node:http';
import { onTestFinished } from 'vitest';
import { outcome, startCli } from '../support/cli.js';
import { newFile } from '../support/files.js';
import { sendJson, serve } from '../support/server.js';

/** Starts the built server on a free port. `stop()` resolves to its exit code, its output and its log's lines. */
export async function launch(args = [], options = {}) {
  const child = startCli(['serve', '--port', '0', ...args], options);
  const ended = outcome(child);
  const failed = ended.then(({ stderr }) => [`The server ended: ${stderr}`]);
  const [line] = await Promise.race([once(child.stdout, 'data'), failed]);
  const [, url] = /^Listening on (\S+)\n/.exec(line) ?? [];
  if (!url) throw new Error(line);
  const stop = async () => {
    if (!child.killed) child.kill('SIGTERM');
    const { code, stdout, stderr } = await ended;
    return { code, stdout, stderr, log: stderr.trim().split('\n').map(JSON.parse) };
  };
  return {
    url,
    stop,
    get: (path, headers) => ask(url + path, { headers }),
    post: (path, body, headers) => post(url + path, body, headers),
  };
}

/** The same, for the length of one test. */
export async function startServer(args, options) {
  const server = await launch(args, options);
  onTestFinished(server.stop);
  return server;
}

/** Not with fetch, which will not send a `Host` or `Sec-Fetch-Site` of the caller's choosing. */
export async function ask(url, { body, ...options } = {}) {
  const [response] = await once(request(url, { agent: false, ...options }).end(body), 'response');
  const text = Buffer.concat(await response.toArray()).toString();
  const { statusCode: status, headers } = response;
  return { status, headers, text, body: /json/.test(headers['content-type']) && text ? JSON.parse(text) : undefined };
}

function post(url, value, headers) {
  const body = typeof value === 'string' || Buffer.isBuffer(value) ? value : JSON.stringify(value);
  return ask(url, { method: 'POST', body, headers: { 'content-type': 'application/json', ...headers } });
}

export const eventsIn = (text) =>
  [...text.matchAll(/^event: (\w+)\ndata: (.*)$/gm)].map(([, event, data]) => ({ event, data: JSON.parse(data) }));

/**
 * A SearXNG with `total` results for any query, ten a page. It holds a query that starts with "hold" in `held` until
 * the test answers it, and fails one that starts with "fail".
 */
export async function startEngine({ total = 25, urlOf = (n) => `https://site${n}.example/` } = {}) {
  const held = [];
  const engine = await serve((_request, response, { searchParams }) => {
    const [q, first] = [searchParams.get('q'), (searchParams.get('pageno') - 1) * 10];
    const results = Array.from({ length: total }, (_, i) => ({
      url: urlOf(i + 1),
      title: `Page ${i + 1}`,
      content: q,
    }));
    const answer = () => sendJson(response, { results: results.slice(first, first + 10) });
    if (q.startsWith('hold')) held.push({ response, answer });
    else if (q.startsWith('fail')) sendJson(response, {}, 403);
    else answer();
  });
  const provider = `searxng:${engine.url}`;
  return { ...engine, held, provider, flags: ['--provider', provider, '--rate', '0'] };
}

/** Flags that give every SearXNG a price. */
export const priced = (price) => [
  '--config',
  newFile('config.json', JSON.stringify({ providerSettings: { searxng: { price } } })),
];

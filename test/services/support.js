// Real servers on free loopback ports. Each function resolves to `{ url, stop() }` once its server answers.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { escapeHtml } from '../../src/text/escape.ts';
import { newFile, newFolder } from '../support/files.js';
import { listen } from '../support/server.js';

export async function freePort() {
  const server = await listen(() => {});
  await server.close();
  return Number(new URL(server.url).port);
}

/** Not with fetch, which refuses the bare line feeds that end Omega's headers. */
async function answersHttp(url) {
  const request = get(url, { agent: false, insecureHTTPParser: true, signal: AbortSignal.timeout(30_000) });
  const [response] = await once(request, 'response');
  await response.toArray();
  return response.statusCode === 200;
}

async function answersPing(port) {
  const socket = connect(port, '127.0.0.1');
  try {
    socket.write('PING\r\n');
    return String(await once(socket, 'data')).startsWith('+PONG');
  } finally {
    socket.destroy();
  }
}

/** Runs servers/NAME.sh, which installs what it needs, and waits until `answers()` or the script's end. */
export async function startScript(name, args, answers) {
  const script = fileURLToPath(new URL(`servers/${name}.sh`, import.meta.url));
  const child = spawn('bash', [script, ...args.map(String)], { stdio: ['ignore', 'pipe', 'pipe'] });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      log = (log + text).slice(-4000);
    });
  }
  const kill = () => child.kill();
  process.once('exit', kill);
  const ended = once(child, 'exit').finally(() => process.off('exit', kill));
  while (!(await answers().catch(() => false))) {
    if (child.exitCode !== null || child.signalCode !== null) throw new Error(`${name} did not start:\n${log}`);
    await sleep(100);
  }
  return async () => {
    kill();
    await ended;
  };
}

async function startEngine(name, documents, probe, ...rest) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const args = [port, newFolder(), newFile('corpus.jsonl', documents), ...rest];
  return { url, stop: await startScript(name, args, () => answersHttp(url + probe)) };
}

/** searx over `[{ url, title, text }]`, or over the JSON engine on `enginePort`. `provider` is its name for entrawl. */
export async function startSearx(documents, { enginePort } = {}) {
  const server = await startEngine('searx', documents, '/config', ...(enginePort ? [enginePort] : []));
  return { ...server, provider: `searxng:${server.url}` };
}

/** MediaWiki with a page for each document. It keeps the titles, and serves the pages under URLs of its own. */
export async function startMediaWiki(documents) {
  const server = await startEngine('mediawiki', documents, '/api.php?action=query&format=json');
  return { ...server, provider: `mediawiki:${server.url}/api.php` };
}

/** Xapian Omega, which has an OpenSearch feed but no description of it: the provider's name holds the template. */
export async function startOmega(documents) {
  const server = await startEngine('omega', documents, '/cgi-bin/omega');
  const template = `${server.url}/cgi-bin/omega?FMT=opensearch&P={searchTerms}&HITSPERPAGE={count}&[={startPage}`;
  return { ...server, template, provider: `opensearch:${template}` };
}

/** An empty Redis. Give the `port` of one that was stopped to bring it back. */
export async function startRedis({ port } = {}) {
  port ??= await freePort();
  const stop = await startScript('redis', [port, newFolder()], () => answersPing(port));
  return { url: `redis://127.0.0.1:${port}`, port, stop };
}

function pageHtml({ title, text }) {
  const paragraphs = text.split(/\n+/).map((paragraph) => `<p>${escapeHtml(paragraph)}</p>`);
  return `<!DOCTYPE html><title>${escapeHtml(title)}</title>${paragraphs.join('\n')}`;
}

/** Serves each `{ title, text }` as a page. `documents` are the same with their URLs here, ready for a search server. */
export async function startPages(corpus) {
  const pages = new Map(corpus.map((document, i) => [`/pages/${i}`, document]));
  const { url, requests, close } = await listen((_request, response, { pathname }) => {
    const page = pages.get(pathname);
    response.writeHead(page ? 200 : 404, { 'content-type': 'text/html; charset=utf-8' }).end(page && pageHtml(page));
  });
  const documents = [...pages].map(([path, document]) => ({ ...document, url: url + path }));
  return { url, documents, requests, stop: close };
}

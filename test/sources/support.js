import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../support/cli.js';
import { newFolder } from '../support/files.js';
import { serve } from '../support/server.js';

const CHROME =
  '<ul><li><a href="/">Home</a></li><li><a href="/news">Latest news</a></li><li><a href="/shops">Our shops</a></li></ul>';

/** A whole page, with an unmarked menu that a reader must not take for results. */
export const page = (body, title = 'A shop') =>
  `<!DOCTYPE html><title>${title}</title><body>${CHROME}${body}<p><a href="/legal">Legal</a>`;

/** Serves `routes`: by path, HTML or a function of the query or posted fields. `asked` lists each request with its fields. */
export async function site(routes) {
  const asked = [];
  const server = await serve(async (request, response, url) => {
    const raw = request.method === 'POST' ? (await request.toArray()).join('') : url.search.slice(1);
    const fields = Object.fromEntries(new URLSearchParams(raw));
    asked.push({ path: url.pathname, method: request.method, fields, raw });
    const route = routes[url.pathname] ?? { status: 404 };
    const answer = typeof route === 'function' ? route(fields) : route;
    const { status = 200, body = '', ...headers } = typeof answer === 'string' ? { body: answer } : answer;
    response.writeHead(status, { 'content-type': 'text/html; charset=utf-8', ...headers }).end(body);
  });
  const id = `localhost-${new URL(server.url).port}`;
  return { ...server, id, asked, askedAt: (path) => asked.filter((request) => request.path === path) };
}

/** An empty folder in which to run `entrawl sources`. */
export function workspace() {
  const cwd = newFolder();
  const file = join(cwd, 'entrawl.sources.json');
  const env = { ENTRAWL_RATE: '0', ENTRAWL_CACHE: newFolder() };
  const run = (...args) => cli(['sources', ...args], { cwd, env });
  const json = async (...args) => {
    const outcome = await run(...args, '--format', 'json');
    return { ...outcome, json: outcome.stdout && JSON.parse(outcome.stdout) };
  };
  return { file, run, json, read: () => JSON.parse(readFileSync(file, 'utf8')) };
}

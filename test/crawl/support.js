import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crawl } from '../../src/index.ts';
import { range } from '../fetch/support.js';
import { newFolder } from '../support/files.js';
import { sendJson, serve } from '../support/server.js';

export const newOut = () => join(newFolder(), 'out');

export const searches = (count) => range(count).map((i) => ({ id: `j${i}`, job: 'search', query: `q${i}` }));

/** Each takes two calls: its name, and its name with its city. */
export const companies = (count) =>
  range(count).map((i) => ({ id: `c${i}`, entity: { name: `Acme${i}`, city: `Town${i}` } }));

export function linesIn(out) {
  const file = join(out, 'results.jsonl');
  const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line));
}

export const idsOf = (lines) => lines.map(({ id }) => id).sort();
export const resultsById = (lines) => Object.fromEntries(lines.map(({ id, results }) => [id, results]));
export const snapshot = (folder) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'latin1')]);

/** Runs a crawl to its end or its pause, which is `error`. */
export async function runCrawl(jobs, options) {
  const run = { out: options.out ?? newOut(), lines: [], warnings: [] };
  const onWarning = (warning) => run.warnings.push(warning);
  try {
    for await (const line of crawl(jobs, { cache: false, pages: 0, onWarning, ...options, out: run.out })) {
      run.lines.push(line);
    }
  } catch (error) {
    run.error = error;
  }
  return run;
}

export function answer(response, words) {
  const result = (i) => ({
    url: `https://example.org/${encodeURIComponent(words)}/${i}`,
    title: words,
    content: words,
  });
  sendJson(response, { results: range(10).map(result) });
}

/** A SearXNG. `handler(response, words, n)` is told that this is request `n`, from 1; `flags` make a command use it. */
export async function serveEngine(handler = answer) {
  const asked = [];
  const server = await serve((_, response, url) => {
    const words = url.searchParams.get('q');
    handler(response, words, asked.push(words));
  });
  const flags = ['--provider', `searxng:${server.url}`, '--no-cache', '--pages', '0', '--rate', '0'];
  return { ...server, asked, flags };
}

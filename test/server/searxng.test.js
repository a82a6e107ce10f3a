import { SearxngService } from 'searxng';
import { expect, test } from 'vitest';
import { newClient } from '../support/client.js';
import { sendJson, serve } from '../support/server.js';
import { startEngine, startServer } from './support.js';

const urlsOf = ({ results }) => results.map(({ url }) => url);
const sites = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => `https://site${first + i}.example/`);

test('the searxng package pages through the results, and each page is paid for once', async () => {
  const engine = await startEngine();
  const { url } = await startServer(engine.flags);
  const searxng = new SearxngService({
    baseURL: url,
    defaultSearchParams: { lang: 'auto', safesearch: 0, categories: ['general'] },
  });
  // Its deadline is five seconds, so the server loads its code first.
  await fetch(`${url}/search?q=tides&format=json`);
  const pages = [];
  for (const pageno of [1, 2, 3, 4]) pages.push(await searxng.search('tides', { pageno }));
  expect(pages.map(urlsOf)).toEqual([sites(1, 10), sites(11, 20), sites(21, 25), []]);
  expect(pages[1]).toMatchObject({
    query: 'tides',
    answers: [],
    infoboxes: [],
    suggestions: [],
    unresponsive_engines: [],
  });
  expect(pages[1].results[0]).toMatchObject({
    title: 'Page 11',
    content: 'tides',
    engine: engine.provider,
    engines: [engine.provider],
    positions: [1],
    category: 'general',
    parsed_url: ['https', 'site11.example', '/', '', '', ''],
  });
  expect(engine.requests.map(({ url }) => url.searchParams.get('pageno'))).toEqual(['1', '2', '3', '4']);
});

test("entrawl's own SearXNG provider reads it, with the token in the URL", async () => {
  const { url } = await startServer([...(await startEngine()).flags, '--token', 'open-sesame']);
  const client = await newClient({ providers: [`searxng:${url.replace('//', '//any:open-sesame@')}`], rate: 0 });
  expect(urlsOf(await client.search('tides', { depth: 30, limit: 30 }))).toEqual(sites(1, 25));
});

test('pages of several providers neither repeat nor skip a result', async () => {
  const engines = [await startEngine(), await startEngine({ urlOf: (n) => `https://site${36 - n}.example/` })];
  const server = await startServer(engines.flatMap(({ flags }) => flags));
  const urls = [];
  for (const page of [1, 2, 3, 4])
    urls.push(...urlsOf((await server.get(`/search?q=a&format=json&pageno=${page}`)).body));
  expect(urls.sort()).toEqual(sites(1, 35).sort());
});

test('parameters come from a form or the root too, and become filters', async () => {
  const engine = await startEngine();
  const server = await startServer(engine.flags);
  const form =
    'q=neap+site:site3.example+site:site4.example+-site:site4.example&format=json&language=pt-BR&time_range=month&pageno=';
  const { body } = await server.post('/search', form, { 'content-type': 'application/x-www-form-urlencoded' });
  expect(urlsOf(body)).toEqual(sites(3, 3));
  expect(Object.fromEntries(engine.requests[0].url.searchParams)).toMatchObject({
    q: 'neap',
    language: 'pt-BR',
    time_range: 'month',
  });
  expect(urlsOf(await (await fetch(`${server.url}/?q=tides&format=json`)).json())).toEqual(sites(1, 10));
  expect(await server.get('/search?q=a+b')).toMatchObject({
    status: 303,
    headers: { location: './?job=search&q=a+b' },
  });
});

test('a bad request or a failure is an error, and never an empty page', async () => {
  const server = await startServer([...(await startEngine()).flags, '--max-calls', '1']);
  for (const [parameters, status, reason] of [
    ['q=', 400, 'No query'],
    ['q=a&pageno=0', 400, 'pageno'],
    ['q=a&pageno=1.5', 400, 'pageno'],
    ['q=a&time_range=decade', 400, 'time_range'],
    ['q=a&pageno=11', 400, 'ceiling of 100'],
    ['q=a&pageno=2', 402, 'budget'],
    ['q=fail', 502, 'search.formats'],
  ]) {
    expect((await server.get(`/search?format=json&${parameters}`)).body).toMatchObject({
      status,
      error: expect.stringContaining(reason),
    });
  }
});

test('a provider that fails beside one that answers is an unresponsive engine', async () => {
  const broken = `searxng:${(await serve((_request, response) => sendJson(response, {}, 403))).url}`;
  const server = await startServer([...(await startEngine()).flags, '--provider', broken]);
  const { body } = await server.get('/search?q=tides&format=json');
  expect(body.results).toHaveLength(10);
  expect(body.unresponsive_engines).toEqual([[broken, expect.stringContaining('search.formats')]]);
});

import { expect, test } from 'vitest';
import { newClient } from '../support/client.js';
import { newFile } from '../support/files.js';
import { FOUNDERS, FOUNDERS_TABLE, namesOf, pagesOf, QUERY_1 } from '../support/tuples.js';

/** An engine that wants every word, in the given spelling, and gives whole texts as snippets. */
function strictEngine(documents, { longest = Infinity, page } = {}) {
  const asked = [];
  return {
    name: 'strict',
    asked,
    capabilities: { rate: 0 },
    page: page ?? ((url) => documents.find((document) => document.url === url)),
    search({ query: { terms }, count }) {
      asked.push(terms.map(({ text }) => text).join(' '));
      const found = documents.filter(({ text }) =>
        terms.every((term) => text.toLowerCase().includes(term.text.toLowerCase())),
      );
      const results =
        terms.length > longest ? [] : found.map(({ url, title, text }) => ({ url, title, snippet: text }));
      return { results: results.slice(0, count), more: false };
    },
  };
}

const clientOn = (engine) => newClient({ providers: [engine], table: newFile('table.jsonl', FOUNDERS_TABLE) });

/** Pages that bury the few that matter under the word "found". */
const NOISE = pagesOf(
  Array.from({ length: 40 }, (_, i) => `Lost and found, box ${i}, at a company of one person.`),
).map((page) => ({ ...page, url: `${page.url}noise` }));

test('binds the candidates of a selective predicate into one that is too common to search for', async () => {
  const engine = strictEngine([...NOISE, ...FOUNDERS]);
  const report = await (await clientOn(engine)).query(QUERY_1, { explain: true, maxCalls: 10 });
  expect(namesOf(report)[0]).toBe('Jerry Yang + Yahoo!');
  expect(report.plan[0]).toMatchObject({ reason: expect.stringContaining('most selective') });
  expect(report.plan[0].text).not.toBe('found');
  expect(report.plan.map(({ text }) => text)).toContain('"Jerry Yang" found');
  expect(report.plan.map(({ text }) => text)).toEqual(report.queries.map(({ text }) => text));
  expect(new Set(engine.asked).size).toBe(engine.asked.length);
});

test('shortens queries for an engine that finds nothing for long ones', async () => {
  const report = await (await clientOn(strictEngine(FOUNDERS, { longest: 1 }))).query(QUERY_1);
  expect(namesOf(report)[0]).toBe('Jerry Yang + Yahoo!');
});

test.each([1, 2, 5])('keeps to a budget of %i calls and 3 pages', async (maxCalls) => {
  const engine = strictEngine([...NOISE, ...FOUNDERS]);
  const { usage, stopped } = await (await clientOn(engine)).query(QUERY_1, { maxCalls, pages: 3 });
  expect([usage.calls, engine.asked.length, stopped]).toEqual([maxCalls, maxCalls, 'budget']);
  expect(usage.pages).toBeLessThanOrEqual(3);
});

test('stops by itself when there is no more to learn, and answers from snippets alone', async () => {
  const report = await (await clientOn(strictEngine(FOUNDERS))).query(QUERY_1, { maxCalls: 500, pages: 0 });
  expect(namesOf(report)[0]).toBe('Jerry Yang + Yahoo!');
  expect(report.usage).toMatchObject({ pages: 0, calls: expect.toSatisfy((calls) => calls < 40) });
});

test('a dry run gives the plan and its cost, and sends nothing', async () => {
  const engine = strictEngine(FOUNDERS);
  const { results, plan, estimate } = await (await clientOn(engine)).query(QUERY_1, { dryRun: true, maxCalls: 7 });
  expect([results, engine.asked, estimate.calls]).toEqual([[], [], 7]);
  expect(plan.map(({ text }) => text)).toEqual(
    expect.arrayContaining(['Stanford graduate', '"Silicon Valley"', 'found']),
  );
});

test('a failing provider is an error, not an empty answer', async () => {
  const broken = { name: 'broken', search: () => Promise.reject(new Error('down')) };
  await expect((await clientOn(broken)).query(QUERY_1)).rejects.toMatchObject({ code: 'provider_failed' });
});

test('the index cannot be asked of a provider that has none', async () => {
  const client = await clientOn(strictEngine([]));
  await expect(client.query(QUERY_1, { retrieval: 'index' })).rejects.toMatchObject({ code: 'invalid_option' });
});

test("a page's links and images count where they stand", async () => {
  const paper = (venue, name) =>
    `<li>${venue}: <a href="${name}.pdf">paper</a>, <a href="/${name}.ppt">slides</a></li>`;
  const filler = `<p>${'word '.repeat(100)}</p>`;
  const html = `<ul>${paper('VLDB 2005', 'old')}${paper('SIGMOD 2006', 'new')}</ul>${filler}<p>Hamlet <img src="h.jpg"> $5</p>`;
  const engine = strictEngine(pagesOf(['SIGMOD 2006 and Hamlet']), { page: (url) => ({ url, html }) });
  const client = await clientOn(engine);
  const site = 'https://site0.example';
  expect(namesOf(await client.query('ow(sigmod 2006 #pdf_file #ppt_file)'))).toEqual([
    `${site}/new.pdf + ${site}/new.ppt`,
  ]);
  expect(namesOf(await client.query('uw5(hamlet #image #price)'))).toEqual([`${site}/h.jpg + 5.00 USD`]);
});

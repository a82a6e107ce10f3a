import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launch, priced, startEngine, startServer } from '../server/support.js';
import { cli } from '../support/cli.js';
import { newFile, newFolder } from '../support/files.js';
import { serve } from '../support/server.js';
import { launchChromium } from './browser-support.js';

const PATIENT = { timeout: 60_000 };

let browser;
let demo;

beforeAll(async () => {
  browser = await launchChromium();
  demo = await launch(['--provider', 'demo']);
});
afterAll(async () => {
  await demo?.stop();
  await browser?.close();
});

/** A page in a profile of its own. The test fails on a script's error, a dialog, or a request beyond loopback. */
async function open(url, options) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(100_000);
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on('console', (message) => /Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on('dialog', (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on(
    'request',
    (request) => /^http:\/\/(127\.0\.0\.1|other\.test):/.test(request.url()) || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const press = (page, name) => page.getByRole('button', { name, exact: true }).first().click();
const settled = (page) => page.waitForSelector('#output[aria-busy=false]');
const linkTo = (server, job, q) => `${server.url}/?${new URLSearchParams({ job, q })}`;

async function example(page, job, name) {
  await page.getByRole('radio', { name: job }).check();
  await press(page, name);
  await settled(page);
}

async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return readFileSync(await download.path(), 'utf8');
}

describe('on the demo corpus', () => {
  test('every example of every job finds something', async () => {
    const page = await open(demo.url);
    for (const job of ['Reverse', 'Federate', 'Query', 'Search', 'Extract']) {
      await page.getByRole('radio', { name: job }).check();
      const names = await texts(page, '#examples button');
      expect(names.length).toBeGreaterThan(0);
      for (const name of names) {
        await example(page, job, name);
        expect((await texts(page, '#output h2'))[0], name).toMatch(/^[1-9]\d* (matching page|result|mention)/);
        if (job !== 'Search') expect(await page.locator('#output mark').count(), name).toBeGreaterThan(0);
      }
    }
  });

  test('a record typed by keyboard shows matches apart from namesakes, the reasons and the spend', async () => {
    const page = await open(demo.url);
    await page.waitForSelector('input[aria-label=Value]:focus');
    await page.keyboard.type('Paris');
    for (const text of ['role', 'prince of Troy']) {
      await page.keyboard.press('Tab');
      await page.keyboard.type(text);
    }
    await page.keyboard.press('Enter');
    await page.waitForSelector('.result');
    const { body: report } = await demo.post('/v1/reverse', {
      entity: { name: 'Paris', role: 'prince of Troy' },
      limit: 30,
      explain: true,
    });
    const titles = (match) => report.results.filter((result) => result.match === match).map(({ title }) => title);
    expect(await texts(page, '.results:not(.namesakes) h3')).toEqual(titles(true));
    expect(await texts(page, '.namesakes h3')).toEqual(titles(false));
    expect(await texts(page, '.result:first-child mark')).toContain('prince of Troy');
    expect((await texts(page, '.confidence'))[0]).toMatch(/^\d\d% confidence$/);
    expect((await texts(page, '.figures dd'))[0]).toBe(String(report.usage.calls));
    expect(await page.locator('.plot circle').count()).toBe(report.queries.length);

    await page.locator('.result summary').first().press('Enter');
    const figures = await page.locator('details[open] .shares td:last-child').allTextContents();
    const shares = figures.map((figure) => Number(figure.replace('−', '-')));
    expect(shares.pop()).toBeCloseTo(report.results[0].score, 1);
    expect(Math.abs(shares.reduce((a, b) => a + b) - report.results[0].score)).toBeLessThan(0.06);

    await page.getByRole('radio', { name: 'Reverse' }).press('ArrowRight');
    await page.keyboard.press('/');
    await page.keyboard.type('Who discovered penicillin?\n');
    await page.waitForSelector('.result');
    expect((await texts(page, '.result h3'))[0]).toBe('Alexander Fleming');
  });

  test('mistakes in a query or in JSON are marked in place', async () => {
    const page = await open(`${demo.url}/?job=query`);
    await page.getByRole('textbox', { name: 'Query' }).fill('SELECT x\nFROM PERSON x\nWHERE x:["𝒜da"] ANND x:["b"]');
    expect(await page.locator('.copy mark').textContent()).toBe('ANND');
    expect(await texts(page, '#editor .fault')).toEqual([expect.stringContaining('line 3, column 17')]);
    await page.getByRole('textbox', { name: 'Query' }).fill('SELECT x FROM PERSN x WHERE x:["a"]');
    await page.keyboard.press('Control+Enter');
    expect(await page.locator('.copy mark').textContent()).toBe('PERSN');

    await example(page, 'Reverse', 'Bach, the organist');
    await press(page, 'Edit as JSON');
    const json = page.getByLabel('Record as JSON');
    expect(JSON.parse(await json.inputValue())).toMatchObject({ name: 'Bach', nationality: 'German' });
    await json.fill('{"name": Bach}');
    await press(page, 'Search');
    expect(await page.locator('.copy mark').textContent()).toBe('Bach');
  });

  test('marks outlast a reload, and become cases that entrawl train takes', async () => {
    const page = await open(demo.url);
    for (const name of ['Paris, the prince of Troy', 'Bach, the organist']) {
      await example(page, 'Reverse', name);
      await press(page, 'Right');
    }
    await page.getByRole('button', { name: 'Wrong' }).nth(1).click();
    await page.reload();
    await page.waitForSelector('.result');
    expect(await texts(page, '[aria-pressed=true]')).toEqual(['Right', 'Wrong']);
    const urls = await page.locator('.result h3 a').evaluateAll((links) => links.map(({ href }) => href));
    const cases = await downloaded(page, 'Export cases');
    expect(JSON.parse(cases.split('\n')[1])).toMatchObject({
      entity: { name: 'Bach' },
      relevant: [urls[0]],
      wrong: [urls[1]],
    });
    const train = ['train', '--cases', newFile('cases.jsonl', cases), '--provider', 'demo', '--out', 'model.json'];
    expect(await cli(train, { cwd: newFolder() })).toMatchObject({ code: 0 });
  });

  test("it fits a narrow phone, and follows the system's light or dark", async () => {
    const page = await open(demo.url, { viewport: { width: 320, height: 640 }, colorScheme: 'dark' });
    for (const [job, name] of [
      ['Reverse', 'Georgia, the country'],
      ['Query', 'Capitals of landlocked countries'],
      ['Extract', 'A paragraph about Mozart'],
    ]) {
      await example(page, job, name);
      await page.locator('details').evaluateAll((all) => all.map((details) => details.setAttribute('open', '')));
      expect(await page.evaluate(() => document.documentElement.scrollWidth), job).toBeLessThanOrEqual(320);
    }
    const red = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.documentElement).backgroundColor)));
    expect(await red()).toBeLessThan(50);
    await page.emulateMedia({ colorScheme: 'light' });
    expect(await red()).toBeGreaterThan(200);
  });
});

test('a script in a title and a javascript: URL stay inert, on the page and in CSV', async () => {
  const title = '<script>alert(1)</script><img src=x onerror=alert(2)> Ada';
  const text = '=HYPERLINK("x") Ada lives in <b onmouseover=alert(3)>Lisbon</b>.';
  const documents = [
    { url: 'javascript:alert(4)', title, text },
    { url: 'https://ada.example/"onfocus="alert(5)', title: '=1+1 Ada', text },
  ];
  const table = newFile('rows.jsonl', [{ name: 'Lisbon', types: ['CITY'], note: title }]);
  const server = await startServer(['--provider', `local:${newFile('corpus.jsonl', documents)}`, '--table', table]);
  const page = await open(server.url);
  for (const [job, q] of [
    ['extract', `${title} lives in Lisbon`],
    ['federate', 'Ada'],
    ['query', 'SELECT x FROM CITY x WHERE x:["Ada"]'],
    ['reverse', '{"name": "Ada", "city": "Lisbon"}'],
    ['search', 'Ada'],
  ]) {
    await page.goto(linkTo(server, job, q));
    await page.waitForSelector('.summary');
    expect(await page.locator('#output').textContent(), job).toMatch(/<script>alert\(1\)|<b onmouseover/);
    expect(await page.locator('#output :is(script, img, b, [onfocus], a:not([href^="https://"]))').count(), job).toBe(
      0,
    );
  }
  await page.getByText(title, { exact: true }).click();
  const rows = parse(await downloaded(page, 'Export CSV'), { columns: true, bom: true });
  expect(rows.map((row) => row.title).sort()).toEqual(["'=1+1 Ada", title]);
});

test('queries and spend appear while a search runs, and Escape cancels it', async () => {
  const [quick, slow] = [await startEngine(), await serve(() => {})];
  const providers = [...quick.flags, '--provider', `searxng:${slow.url}`, '--timeout-ms', '600000'];
  const server = await startServer([...providers, ...priced(0.005)]);
  const page = await open(linkTo(server, 'search', 'tides'));
  expect(await page.locator('.queries li').textContent()).toBe(`tides${quick.provider}10 new`);
  expect(await texts(page, '.figures dd')).toEqual(['1', '0', '0', '$0.005']);
  await page.keyboard.press('Escape');
  expect(await texts(page, '#output h2')).toEqual(['Stopped']);
  await expect.poll(async () => (await server.get('/metrics')).text, PATIENT).toContain('status="499"} 1');
});

test('failure, no results and a lost server each say so, and going back spends nothing', async () => {
  const engine = await startEngine({ total: 0 });
  const server = await startServer([...engine.flags, '--no-cache']);
  const page = await open(`${server.url}/?job=search`);
  const search = async (words) => {
    await page.getByLabel('Words').fill(words);
    await page.keyboard.press('Enter');
    await settled(page);
    return page.locator('#output').textContent();
  };
  expect(await search('tides')).toContain('Nothing found');
  expect(await search('fail')).toMatch(/This search failed.*HTTP 403/);
  await page.goBack();
  await page.getByText('Nothing found', { exact: true }).first().waitFor();
  expect(await page.getByLabel('Words').inputValue()).toBe('tides');
  expect(engine.requests).toHaveLength(2);
  await server.stop();
  expect(await search('moon')).toContain('The server did not answer');
});

test('a link holds a search of up to 7,000 characters, and the last 20 searches are kept', async () => {
  const engine = await startEngine({ total: 0 });
  const page = await open(`${(await startServer([...engine.flags, '--no-cache'])).url}/?job=search`);
  const search = async (words) => {
    await page.getByLabel('Words').fill(words);
    await page.keyboard.press('Enter');
    await settled(page);
    return new URL(page.url()).search;
  };
  // Each of these letters takes six characters in a link.
  expect([(await search('é'.repeat(1164))).length, await search('é'.repeat(1165))]).toEqual([6998, '?job=search']);
  for (let i = 0; i < 21; i++) await search(`q${i}`);
  await page.evaluate(() => history.go(-19));
  await page.waitForURL(/q=q1$/);
  expect(await texts(page, '#output h2')).toEqual(['Nothing found']);
  await page.goBack();
  expect(await texts(page, '#output h2')).toEqual(['This search has not been run']);
  expect(engine.requests).toHaveLength(23);
});

test('with a token, a linked search waits for the right one', async () => {
  const server = await startServer([...(await startEngine()).flags, '--token', 'open-sesame']);
  const page = await open(linkTo(server, 'search', 'tides'));
  await page.getByLabel('Token').fill('wrong');
  await page.keyboard.press('Enter');
  await page.getByText('That token was refused.').waitFor();
  await page.getByLabel('Token').fill('open-sesame');
  await page.keyboard.press('Enter');
  await page.waitForSelector('.result');
  expect(page.url()).not.toContain('sesame');
  await page.reload();
  await page.waitForSelector('.result');
});

test("another site's page spends nothing, and its link only fills the search in", async () => {
  const engine = await startEngine();
  const server = await startServer(engine.flags);
  const [search, link] = [`${server.url}/search?format=json&q=a`, linkTo(server, 'search', 'tides')];
  const site = await serve((_request, response) => {
    const html = `<meta name="referrer" content="no-referrer"><img src="${search}"><iframe src="${link}"></iframe><a href="${link}">go</a>`;
    response.writeHead(200, { 'content-type': 'text/html' }).end(html);
  });
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await page.goto(site.url.replace('127.0.0.1', 'other.test'));
  await page.evaluate(
    (url) => fetch(url, { method: 'POST', mode: 'no-cors', body: '{"query": "a"}' }).catch(() => {}),
    `${server.url}/v1/search`,
  );
  await page.getByText('go').click();
  await page.locator('#server', { hasText: 'searxng' }).waitFor();
  expect(await texts(page, '#output h2')).toEqual(['This search has not been run']);
  const { text: metrics } = await server.get('/metrics');
  for (const route of ['/search', '/v1/search']) expect(metrics).toContain(`route="${route}",status="403"} 1`);
  expect(engine.requests).toEqual([]);
  await press(page, 'Search');
  await page.waitForSelector('.result');
});

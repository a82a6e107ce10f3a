import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'cheerio';
import { parse } from 'csv-parse/sync';
import { readSheet } from 'read-excel-file/node';
import { beforeAll, expect, it } from 'vitest';
import { direct } from '../fetch/support.js';
import { cli } from '../support/cli.js';
import { newFile, newFolder } from '../support/files.js';
import { runCrawl } from './support.js';

const TABLE = 'Company,Status,Zip\nMüller,=1+1,00123\n,lost,1\n<b>Bolt</b>,new,2\n';
const HOSTILE = [
  { url: 'https://example.org/"><script>', title: '=cmd|Müller', snippet: '<img src=x> Müller\u0001' },
  { url: 'file:///notes.txt', title: 'Müller', snippet: 'Müller 00123' },
];
const exported = {};

beforeAll(async () => {
  const jobs = newFile('companies.csv', TABLE);
  const providers = [direct('mock', () => ({ results: HOSTILE, more: false }))];
  const { out } = await runCrawl(jobs, { providers, maxCalls: 1, totalCalls: 1 });
  const folder = newFolder();
  const [csv, xlsx, html] = ['a.csv', 'a.xlsx', 'new/a.html'].map((name) => join(folder, name));
  expect((await cli(['export', out, csv, xlsx, html])).code).toBe(0);
  Object.assign(exported, { jobs, out, csv, xlsx, html });
});

it("keeps a paused crawl's every row and column in CSV, and runs no formula", () => {
  const rows = parse(readFileSync(exported.csv), { bom: true, columns: true });
  expect(Object.keys(rows[0]).slice(0, 6)).toEqual(['Company', 'Status', 'Zip', 'job_id', 'result_status', 'rank']);
  expect(rows.map((row) => [row.Company, row.Status, row.Zip, row.result_status, row.rank])).toEqual([
    ['Müller', "'=1+1", '00123', 'done', '1'],
    ['Müller', "'=1+1", '00123', 'done', '2'],
    ['', 'lost', '1', 'failed', ''],
    ['<b>Bolt</b>', 'new', '2', 'pending', ''],
  ]);
  expect(rows.map(({ title }) => title)).toContain("'=cmd|Müller");
  expect(rows[2].error).toContain('line 3');
});

it('keeps the cells of a row that has too many', async () => {
  const { out } = await runCrawl(newFile('a.csv', 'Name,City\nAcme,Lima\nBolt, Inc,Oslo\n'), {
    providers: [direct('mock')],
  });
  const csv = join(newFolder(), 'a.csv');
  await cli(['export', out, csv]);
  const rows = parse(readFileSync(csv), { bom: true, columns: true });
  expect(rows.at(-1)).toMatchObject({ Name: 'Bolt', City: 'Inc', 'column 3': 'Oslo', status: 'failed' });
});

it('keeps text as text in a workbook', async () => {
  const rows = await readSheet(exported.xlsx);
  expect(rows).toHaveLength(5);
  expect(rows[1].slice(0, 6)).toEqual(['Müller', '=1+1', '00123', expect.any(String), 'done', 1]);
});

it('writes a report in which text stays text, and only web addresses are links', () => {
  const $ = load(readFileSync(exported.html, 'utf8'));
  expect($('script, img, link, h2 b')).toHaveLength(0);
  expect([...$('a')].map((link) => link.attribs.href)).toEqual([HOSTILE[0].url]);
  expect($('h2').last().text()).toContain('<b>Bolt</b>');
  expect($('mark').text()).toContain('00123');
});

it('never exports over the table, or over a folder', async () => {
  const [table, out, folder] = [newFile('table.csv', 'name\nBolt\n'), newFolder(), join(newFolder(), 'a.csv')];
  mkdirSync(folder);
  const crawl = ['crawl', newFile('jobs.csv', 'name\nAcme\n'), '--out', out, '-p', 'demo', '--table', table];
  for (const args of [
    [...crawl, '--export', table],
    ['export', out, table],
  ]) {
    expect(await cli(args)).toMatchObject({ code: 2, stderr: expect.stringContaining("this is the crawl's table") });
  }
  expect(readFileSync(table, 'utf8')).toBe('name\nBolt\n');
  expect(await cli(['export', out, folder])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('a.csv: this is a folder'),
  });
});

it.each([
  [({ out, jobs }) => ['export', out, jobs], 'this is the jobs file'],
  [({ out, jobs }) => ['crawl', jobs, '--out', out, '--export', 'a.pdf'], 'must end in .csv'],
  [() => ['export', newFolder(), 'a.csv'], 'There is no crawl in'],
])('refuses export %#', async (argsOf, message) => {
  expect(await cli(argsOf(exported))).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(readFileSync(exported.jobs, 'utf8')).toBe(TABLE);
});

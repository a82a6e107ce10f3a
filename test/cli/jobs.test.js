import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { cli, outcome, startCli } from '../support/cli.js';
import { newFile, newFolder } from '../support/files.js';
import { sendJson, serve } from '../support/server.js';

const GEORGIA = { name: 'Georgia', capital: 'Tbilisi' };

async function searxng(results) {
  const server = await serve((_, response) => sendJson(response, { results, unresponsive_engines: [] }));
  return ['--provider', `searxng:${server.url}`, '--rate', '0', '--no-cache'];
}

test('the demo shows the three jobs, with right answers', async () => {
  const { code, stdout } = await cli(['demo']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^1 +yes +\d+% +Georgia/m);
  expect(stdout).toMatch(/^1 +\d+% +.*(Verdi|Puccini|Rossini|Donizetti|Bellini|Cherubini)/m);
  expect(stdout).toMatch(/^1 +\d+% +(.+) · (.+)\n.*capital/m);
});

test('reverse takes a file, standard input or the JSON itself', async () => {
  const json = JSON.stringify(GEORGIA);
  const runs = [[newFile('georgia.csv', 'Name;capital\r\nGeorgia;Tbilisi\r\n')], ['-'], [json]];
  const reports = await Promise.all(runs.map((args) => cli(['reverse', ...args, '--format', 'json'], { input: json })));
  const urls = reports.map(({ stdout }) => JSON.parse(stdout).results.map(({ url }) => url));
  expect(urls[0]).toHaveLength(10);
  expect(urls).toEqual([urls[0], urls[0], urls[0]]);
});

test('a dry run prints the plan and its cost, and needs no key', async () => {
  const { code, stdout, stderr } = await cli(['reverse', JSON.stringify(GEORGIA), '-p', 'brave', '--dry-run']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/1 +Georgia .*\n +2 +Georgia Tbilisi/);
  expect(stderr).toMatch(/at most \d+ calls and \$0\.\d+/);
});

test('extract reads text or a file', async () => {
  const table = newFile('rivers.csv', 'id,name\n007,Danube\n');
  for (const text of ['The Danube floods.', newFile('news.txt', 'The Danube floods.')]) {
    const { stdout } = await cli(['extract', text, '--table', table, '--format', 'jsonl']);
    expect(JSON.parse(stdout)).toMatchObject({ id: '007', name: 'Danube', start: 4, end: 10 });
  }
});

test.each([
  ['search', 'river', 'zzyzxq'],
  ['reverse', JSON.stringify(GEORGIA), '{"name": "Zzyzxq"}'],
  ['federate', 'Austrian composer', 'zzyzxq'],
  ['query', 'SELECT x FROM CITY x WHERE x:["capital"]', 'SELECT x FROM CITY x WHERE x:["zzyzxq"]'],
  ['extract', 'Vienna', 'zzyzxq'],
])('%s gives CSV its headings without results too', async (job, ...inputs) => {
  const runs = await Promise.all(inputs.map((input) => cli([job, input, '--format', 'csv'])));
  const [some, none] = runs.map(({ stdout }) => parse(stdout));
  expect(none).toEqual([some[0].filter((heading) => heading !== 'description')]);
});

test('a table keeps to its width and its columns with wide characters', async () => {
  const wide = { url: 'https://example.org/', title: '東'.repeat(100), content: '' };
  const listed = await cli(['search', 'words', ...(await searxng([wide]))]);
  expect(listed.stdout).toContain(`  ${'東'.repeat(54)}…\n`);
  const { stdout } = await cli(['extract', '東京, Kyoto', '--table', newFile('cities.csv', 'name\n東京\nKyoto\n')]);
  expect(stdout).toMatch(/^東京 {3}東京 {3}東京 .*\nKyoto {2}Kyoto {2}Kyoto /m);
});

test.skipIf(process.platform !== 'linux')('a table may be an open file that has lost its name', async () => {
  const script = 'exec < "$1"; rm "$1"; exec "$2" dist/cli.js extract Zorbek --table /dev/stdin --format jsonl';
  const { stdout } = await outcome(
    spawn('sh', ['-c', script, '-', newFile('t.csv', 'name\nZorbek\n'), process.execPath]),
  );
  expect(JSON.parse(stdout)).toMatchObject({ name: 'Zorbek' });
});

test('a path that cannot be used is explained in words', async () => {
  const file = newFile('notes.txt', 'Some words.');
  const { stderr } = await cli(['index', file, '--out', `${file}/notes.index`]);
  expect(stderr).toBe(`error: Cannot use ${file}: a file has that name already. Choose another.\n`);
});

test('--name-column names the column of a record too, as in a crawl', async () => {
  const args = ['reverse', newFile('one.csv', 'land,seat\nGeorgia,Tbilisi\n'), '--name-column', 'land', '--dry-run'];
  expect((await cli(args)).stdout).toContain('Georgia Tbilisi');
});

test("help gives a job's defaults and rankers", async () => {
  const { stdout } = await cli(['reverse', '--help']);
  expect(stdout.replace(/\s+/g, ' ')).toMatch(/--pages [^-]*\(default: 30\).*--ranker [^-]*engine, ln-sum, rrf, bm25/);
});

describe('text from the web stays text', () => {
  const hostile = { url: 'https://example.org/', title: '=1+1 \x1b[2J\x9b31m\u202e', content: '@SUM(A1), "two"' };

  test.each(['table', 'json', 'jsonl', 'csv'])('in a terminal, as %s', async (format) => {
    const { stdout } = await cli(['search', 'words', '--format', format, ...(await searxng([hostile]))]);
    expect(stdout).toContain('=1+1');
    expect(stdout.replace(/\r?\n/g, '')).not.toMatch(/\p{Cc}/u);
  });

  test('in a spreadsheet', async () => {
    const { stdout } = await cli(['search', 'words', '--format', 'csv', ...(await searxng([hostile]))]);
    expect(parse(stdout, { columns: true })).toMatchObject([
      { title: expect.stringMatching(/^'=1\+1/), snippet: `'@SUM(A1), "two"` },
    ]);
  });
});

describe('exit codes', () => {
  test.each([
    [['serach', 'x'], 'Did you mean search?'],
    [['search', 'x', '--max-cals', '1'], 'Did you mean --max-calls?'],
    [['search', 'x', '--limit', 'ten'], '--limit must be a whole number from 1'],
    [['search', 'x', '--provider', 'brave'], 'BRAVE_API_KEY'],
    [['reverse', 'missing.json'], 'missing.json'],
    [['reverse', '{name: "Ada"}'], 'column 2'],
    [['reverse', '[{"name": "Ada"}]'], 'must be an object'],
    [['extract', 'missing.json'], 'missing.json'],
    [['federate', 'x', '--table', 'missing.csv', '-p', 'demo'], 'missing.csv'],
    [['query', 'SELECT x FROM PERSON x WHERE y:["a"]', '-p', 'demo'], 'column 30'],
  ])('2, with one line, for %j', async (args, message) => {
    const { code, stdout, stderr } = await cli(args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toMatch(/^error: .*\n$/);
    expect(stderr).toContain(message);
  });

  test('1 when nothing answered, and 3 when only some did', async () => {
    const broken = await serve((_, response) => response.writeHead(403).end('<html>Forbidden</html>'));
    const working = await searxng([{ url: 'https://example.org/', title: 'Found', content: '' }]);
    const args = ['search', 'words', '--provider', `searxng:${broken.url}`];
    expect(await cli([...args, '--cache', newFolder()])).toMatchObject({ code: 1, stdout: '' });
    expect(await cli([...args, ...working])).toMatchObject({ code: 3, stdout: expect.stringContaining('Found') });
  });

  test('0, in silence, when the reader closes the pipe', async () => {
    const child = startCli(['search', 'river', '-p', 'demo', '--format', 'json']);
    child.stdout.destroy();
    expect(await outcome(child)).toMatchObject({ code: 0, stderr: '' });
  });

  test('1 on Ctrl-C', async () => {
    const asked = new EventTarget();
    const server = await serve(() => asked.dispatchEvent(new Event('request')));
    const child = startCli(['search', 'words', '--provider', `searxng:${server.url}`, '--no-cache']);
    await once(asked, 'request');
    child.kill('SIGINT');
    expect(await outcome(child)).toMatchObject({ code: 1, stderr: 'error: Cancelled.\n' });
  });
});

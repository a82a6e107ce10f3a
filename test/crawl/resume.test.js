import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { crawl, EntrawlError } from '../../src/index.ts';
import { direct, resultAt, resultsFor } from '../fetch/support.js';
import { newFile } from '../support/files.js';
import { companies, idsOf, linesIn, newOut, resultsById, runCrawl, searches, snapshot } from './support.js';

/** A finished crawl, and `again(jobs, options)` to run on its folder. */
async function finished(jobs, options = {}, provider = direct('mock')) {
  const { out } = await runCrawl(jobs, { providers: [provider], ...options });
  const again = (rows = jobs, own = {}) => runCrawl(rows, { out, providers: [provider], ...options, ...own });
  return { out, again, asked: provider.asked, file: join(out, 'results.jsonl') };
}

describe('resuming', () => {
  it('goes on after the loop is left early, and yields every job once', async () => {
    const provider = direct('mock');
    const options = { out: newOut(), providers: [provider], pages: 0, concurrency: 3 };
    for await (const _ of crawl(companies(20), options)) break;
    expect(linesIn(options.out).length).toBeLessThan(20);
    const { lines } = await runCrawl(companies(20), options);
    expect(idsOf(lines)).toEqual(idsOf(companies(20)));
    expect(provider.asked).toHaveLength(40);
  });

  it('mends a results file that was cut at any byte, and pays for nothing', async () => {
    const { again, file, asked, out } = await finished(searches(3));
    const [whole, expected] = [readFileSync(file), resultsById(linesIn(out))];
    const firstEnd = whole.indexOf('\n');
    for (const length of [0, 1, firstEnd, firstEnd + 1, firstEnd + 2, whole.length - 1]) {
      writeFileSync(file, whole.subarray(0, length));
      await again();
      expect(linesIn(out)).toHaveLength(3);
      expect(resultsById(linesIn(out))).toEqual(expected);
    }
    expect(asked).toHaveLength(3);
  });

  it('drops damaged and repeated lines', async () => {
    const { again, file, out } = await finished(searches(3));
    const [, second, third] = readFileSync(file, 'utf8').split('\n');
    writeFileSync(file, `\0\0\0\n${second}\n${second}\n${third}\n`);
    expect((await again()).warnings).toMatchObject([{ code: 'results_damaged' }]);
    expect(idsOf(linesIn(out))).toEqual(['j0', 'j1', 'j2']);
  });

  it('reruns only failures with retryFailed, and leaves one line a job', async () => {
    let isMended = false;
    const provider = direct('mock', (words) => {
      if (words === 'q1' && !isMended) throw new EntrawlError('query_rejected', 'No.');
      return { results: resultsFor(words), more: false };
    });
    const { again, out, asked } = await finished(searches(3), {}, provider);
    await again();
    expect(linesIn(out).filter(({ error }) => error)).toEqual([
      { id: 'j1', error: { code: 'query_rejected', message: 'the jobs, line 2: mock: No.' } },
    ]);
    isMended = true;
    await again(undefined, { retryFailed: true });
    expect(linesIn(out).map(({ id, complete }) => `${id} ${complete}`)).toEqual(['j0 true', 'j2 true', 'j1 true']);
    expect(asked.map(({ words }) => words)).toEqual(['q0', 'q1', 'q2', 'q1']);
  });
});

describe('changes', () => {
  it('takes appended and mended rows as they come', async () => {
    const { again, out, asked } = await finished([...searches(2), { id: 'j2', query: '' }]);
    const { warnings } = await again(searches(4), { totalCalls: 99, rate: 500, concurrency: 2 });
    expect(warnings[0].message).toContain('1 new, 1 different');
    expect(linesIn(out).map(({ complete }) => complete)).toEqual([true, true, true, true]);
    expect(asked).toHaveLength(4);
  });

  it('refuses a changed or missing finished row, until redo', async () => {
    const { again, out, asked } = await finished(searches(3));
    const before = linesIn(out);
    const changed = [searches(1)[0], { id: 'j1', job: 'search', query: 'other' }];
    expect((await again(changed)).error.message).toMatch(
      /"j1" \("q1", then on line 2\) is different or gone, with 1 more.*--redo/,
    );
    expect(linesIn(out)).toEqual(before);
    await again(changed, { redo: true });
    expect(linesIn(out).map(({ queries }) => queries[0].text)).toEqual(['q0', 'other']);
    expect(asked).toHaveLength(4);
  });

  it('names changed settings, and redoes the jobs from stored replies', async () => {
    const { again, out, asked } = await finished(searches(2));
    expect((await again(undefined, { limit: 1 })).error.message).toContain('--limit (was 10, now 1)');
    expect((await again(undefined, { providers: [direct('other')] })).error.message).toContain('--provider');
    expect((await again(undefined, { keywords: 'keys' })).error).toBeUndefined();
    await again(undefined, { limit: 1, redo: true });
    expect(linesIn(out).map(({ results }) => results.length)).toEqual([1, 1]);
    expect(asked).toHaveLength(2);
  });

  it('knows a table by its content', async () => {
    const table = newFile('t.csv', 'name\nAcme\n');
    const { again } = await finished(searches(1), { table });
    expect((await again(undefined, { table: newFile('copy.csv', 'name\nAcme\n') })).error).toBeUndefined();
    appendFileSync(table, 'Bolt\n');
    expect((await again()).error.message).toContain('--table');
  });
});

describe('the folder', () => {
  it('is refused untouched when it is newer, or not a crawl', async () => {
    const { again, out } = await finished(searches(1));
    const manifest = join(out, 'crawl.json');
    writeFileSync(manifest, readFileSync(manifest, 'utf8').replace('"version": 1', '"version": 2'));
    const other = dirname(newFile('results.jsonl', 'mine'));
    for (const [folder, code] of [
      [out, 'newer_format'],
      [other, 'invalid_file'],
    ]) {
      const before = snapshot(folder);
      expect((await again(undefined, { out: folder })).error.code).toBe(code);
      expect(snapshot(folder)).toEqual(before);
    }
  });

  it('has one crawl at a time', async () => {
    const options = { out: newOut(), providers: [direct('mock')] };
    for await (const _ of crawl(searches(1), options)) {
      expect((await runCrawl(searches(1), options)).error.code).toBe('in_use');
    }
    expect((await runCrawl(searches(1), options)).lines).toHaveLength(1);
  });
});

it('reports only what is new since a chain of crawls, past the cache', async () => {
  let urls = ['https://a.org/1'];
  const provider = direct('mock', () => ({ results: urls.map(resultAt), more: false }), { cacheSeconds: 3600 });
  const options = { providers: [provider], cache: newOut() };
  const first = await runCrawl(searches(1), options);
  urls = ['https://www.a.org/1/', 'https://a.org/2'];
  const second = await runCrawl(searches(1), { ...options, since: first.out });
  urls = [...urls, 'https://a.org/3'];
  const third = await runCrawl(searches(2), { ...options, since: second.out });
  const found = ({ lines }) => lines.map(({ results }) => results.map(({ url }) => url));
  expect(found(second)).toEqual([['https://a.org/2']]);
  expect(found(third)).toEqual([['https://a.org/3'], urls]);
  expect((await runCrawl(searches(1), { ...options, since: newOut() })).error.code).toBe('file_not_found');
});

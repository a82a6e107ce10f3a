import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileTemplate } from '../../src/crawl/input/template.ts';
import { crawl } from '../../src/index.ts';
import { parseQuery } from '../../src/language/parse.ts';
import { wordsQuery } from '../../src/model/query.ts';
import { direct } from '../fetch/support.js';
import { newFile } from '../support/files.js';
import { idsOf, linesIn, newOut, runCrawl, searches } from './support.js';

async function runFile(name, content, options = {}) {
  const provider = direct('mock');
  const run = await runCrawl(newFile(name, content), { providers: [provider], ...options });
  return { ...run, asked: provider.asked.map(({ words }) => words).sort() };
}

describe('rows', () => {
  it.each(['Company', 'Company Name', 'NAME', 'Entity'])('takes the names from %s, and not the id', async (heading) => {
    const { asked, lines } = await runFile('a.csv', `ID,${heading},Job\nk7,Acme,Anvils\n`);
    expect(asked).toEqual(['Acme', 'Acme Anvils']);
    expect(lines).toMatchObject([{ id: 'k7', complete: true }]);
  });

  it('refuses rows without names before it spends or writes', async () => {
    const table = 'Firm,Country\nAcme,Peru\nBolt,Chad\n';
    const { error, asked, out } = await runFile('a.csv', table);
    expect(error.message).toMatch(/a\.csv, line 2: .*--name-field.*"Firm"/);
    expect([asked, existsSync(out)]).toEqual([[], false]);
    expect((await runFile('a.csv', table, { nameField: 'firm' })).asked).toContain('Acme Peru');
  });

  it('reports each bad row with its line, and runs the others', async () => {
    const rows = [
      '{"id": 1, "job": "search", "query": "one"}',
      '{"id": 2, "query": ',
      '{"id": "1", "job": "search", "query": "again"}',
      '{"id": 4, "query": "SELECT x FROM"}',
      '{"id": 5, "qeury": "typo"}',
      '{"id": [6], "query": "six"}',
      '{"id": 7, "entity": {"name": "Acme"}}',
      '{"id": 8, "entity": "no record"}',
      '{"job": "search"}',
    ];
    const { lines, asked, out } = await runFile('a.jsonl', rows.join('\n'));
    const errors = lines.flatMap(({ id, error }) => (error ? [[id, /line (\d)/.exec(error.message)[1]].join()] : []));
    expect(errors.sort()).toEqual(['4,4', '5,5', '8,8', 'line-2,2', 'line-3,3', 'line-6,6', 'line-9,9']);
    expect(asked).toEqual(['Acme', 'one']);
    expect(linesIn(out)).toEqual(lines);
  });

  it('takes an id of 1,000 characters, and no longer', async () => {
    const rows = [1000, 1001].map((length) => ({ id: 'a'.repeat(length), job: 'search', query: 'one' }));
    const { lines } = await runFile('a.jsonl', rows);
    expect(idsOf(lines)).toEqual([rows[0].id, 'line-2']);
  });

  it('gives rows without ids the same ones in any order, and each its own', async () => {
    const first = await runFile('a.csv', 'name\nAcme\nBolt\nAcme\n');
    const second = await runFile('b.csv', 'name\nBolt\nAcme\nAcme\n');
    expect(new Set(idsOf(first.lines)).size).toBe(3);
    expect(idsOf(second.lines)).toEqual(idsOf(first.lines));
    expect(first.asked).toEqual(['Acme', 'Bolt']);
  });

  it('draws on an endless iterable only as it needs to', async () => {
    let drawn = 0;
    async function* endless() {
      for (;;) yield { job: 'search', query: `q${drawn++}` };
    }
    const out = newOut();
    let seen = 0;
    for await (const _ of crawl(endless(), { out, providers: [direct('mock')], concurrency: 2 }))
      if (++seen === 5) break;
    expect(drawn).toBeLessThan(10);
    expect(linesIn(out).length).toBeGreaterThanOrEqual(5);
  });

  it.each([
    [searches(1), { providers: undefined }, /provider named/],
    [searches(1), { totalCots: 1 }, /Did you mean "totalCost"/],
    [searches(1), { concurrency: 1001 }, /from 1 to 1,?000/],
    [searches(1), { template: 'no placeholder' }, /no placeholder/],
    [searches(1), { queue: 'localhost' }, /provider object|redis:/],
    [{ name: 'Acme' }, {}, /iterable of rows/],
    [['Acme'], {}, /line 1: a row must be an object/],
  ])('refuses %j with %j', async (jobs, options, message) => {
    const { error, out } = await runCrawl(jobs, { providers: [direct('mock')], ...options });
    expect(error.message).toMatch(message);
    expect(existsSync(out)).toBe(false);
  });
});

describe('templates', () => {
  const syntax = fc.constantFrom(...'"\'“”‘’«\\[](),:#{}$& ', '--', '/*', '*/', ' AND ', '{company}');
  const values = fc.array(syntax).map((parts) => `A${parts.join('')}z`.replace(/\s+/g, ' '));

  it.each([
    'SELECT x FROM PERSON x WHERE x:["{company}"]',
    "SELECT x FROM PERSON x WHERE x:['{Company}'] -- about {company}",
    'SELECT x FROM PERSON x WHERE x:[{company}]',
    'ow({company} #phone)',
  ])('keeps any value one phrase in %s', (text) => {
    const template = compileTemplate(text);
    fc.assert(
      fc.property(values, (company) => {
        expect(parseQuery(template({ company }).query).predicates).toMatchObject([{ phrases: [company] }]);
      }),
    );
  });

  it('lets no value change the job, or open a phrase among plain words', () => {
    const { job, query } = compileTemplate('{a} "{b}"')({ a: 'ow(x #phone) "', b: 'one" two' });
    expect(job).toBe('federate');
    expect(wordsQuery(query).terms).toEqual([{ text: 'ow(x #phone)' }, { text: 'one two', exact: true }]);
  });

  it('suggests a column, and reports an empty value with its line', async () => {
    const table = 'Company,City\nAcme,Lima\n,Oslo\n';
    const { error } = await runFile('a.csv', table, { template: '{compnay} news' });
    expect(error.message).toContain('Did you mean "Company"?');
    const { lines, asked } = await runFile('a.csv', table, { template: '{company} news', job: 'search' });
    expect(asked).toEqual(['Acme news']);
    expect(lines.find((line) => line.error).error.message).toContain('line 3: "Company" is empty');
  });
});

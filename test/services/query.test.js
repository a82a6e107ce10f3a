import { afterAll, beforeAll, expect, test } from 'vitest';
import { newClient } from '../support/client.js';
import { newFile } from '../support/files.js';
import { FOUNDERS, FOUNDERS_TABLE, namesOf, PHONE_QUERY, PHONES, QUERY_1 } from '../support/tuples.js';
import { startPages, startSearx } from './support.js';

let pages;
let searx;

beforeAll(async () => {
  pages = await startPages([...FOUNDERS, ...PHONES]);
  searx = await startSearx(pages.documents);
});

afterAll(() => Promise.all([searx?.stop(), pages?.stop()]));

async function ask(query) {
  const table = newFile('table.jsonl', FOUNDERS_TABLE);
  const client = await newClient({ providers: [searx.provider], table, allowPrivate: true, rate: 0 });
  return client.query(query);
}

test("the paper's Query 1, through searx", async () => {
  const report = await ask(QUERY_1);
  expect(namesOf(report)[0]).toBe('Jerry Yang + Yahoo!');
  expect(new Set(report.results[0].evidence.map(({ predicate }) => predicate)).size).toBe(3);
  expect(report.usage.pages).toBeGreaterThan(0);
});

test('a phone number spelled three ways, through searx', async () => {
  const [{ entities, evidence }] = (await ask(PHONE_QUERY)).results;
  expect(entities[0].id).toBe('phone:+18002017575');
  expect(new Set(evidence.map(({ url }) => url)).size).toBe(3);
});

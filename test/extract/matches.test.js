import { expect, test } from 'vitest';
import { newClient } from '../support/client.js';
import { newFile } from '../support/files.js';

test('a predicate is refused at 200,000 matches', async () => {
  const page = { url: 'https://example.test/', title: 'Parts' };
  const text = Array.from({ length: 20_000 }, (_, i) => `K${i}`).join(' ');
  const provider = {
    name: 'fixed',
    search: () => ({ results: [{ ...page, snippet: '' }], more: false }),
    page: () => ({ ...page, text }),
  };
  const table = newFile('table.jsonl', [{ name: 'Veltra' }]);
  const client = await newClient({ providers: [provider], table, patterns: { part: 'K\\d+' } });
  await expect(client.query(`(parts ${'#part '.repeat(4)})`)).rejects.toMatchObject({
    code: 'limit_exceeded',
    message: expect.stringContaining('matches over 200,000 times'),
  });
});

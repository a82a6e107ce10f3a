import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { objectSchema } from '../../src/config/json-schema.ts';
import { CONFIG_FILE_OPTIONS } from '../../src/config/options/client.ts';

const schema = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  title: 'entrawl configuration',
  ...objectSchema(CONFIG_FILE_OPTIONS),
};
const text = `${JSON.stringify(schema, null, 2)}\n`;

test('config/schema.json describes the options (renew it with: npm test -- --update)', async () => {
  await expect(text).toMatchFileSnapshot('../../config/schema.json');
});

test('another validator reads the schema as the product does', () => {
  const validator = z.fromJSONSchema(JSON.parse(text));
  expect(validator.safeParse(JSON.parse(readFileSync('config/default.json', 'utf8'))).error).toBeUndefined();
  expect(validator.safeParse({ cache: false, table: [{ source: 'a.csv' }, 'b.csv'] }).success).toBe(true);
  for (const wrong of [{ maxCalls: 0 }, { maxCals: 1 }, { reverse: { order: 'best' } }, { table: { name: 'a' } }]) {
    expect(validator.safeParse(wrong).success).toBe(false);
  }
});

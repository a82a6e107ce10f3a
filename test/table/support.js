import { onTestFinished } from 'vitest';
import { openTable } from '../../src/table/open.ts';
import { newClient } from '../support/client.js';
import { newFile, newFolder } from '../support/files.js';

const asRow = (row) => (typeof row === 'string' ? { name: row } : row);

/** Opens a file as a table that closes when the test ends. */
export async function opened(source, options = {}, context = {}) {
  const table = await openTable({ source, ...options }, { folder: newFolder(), ...context });
  onTestFinished(() => table.close());
  return table;
}

/** A table of these rows or names. */
export const tableOf = (rows, options) => opened(newFile('table.jsonl', rows.map(asRow)), options);

/** A function from a text to its mentions of these rows, each as "words" or, if they differ, "words = id". */
export async function finder(rows, options) {
  const client = await newClient({ table: newFile('table.jsonl', rows.map(asRow)), ...options });
  return async (text) =>
    (await client.extract(text)).map(({ id, start, end }) => {
      const words = text.slice(start, end);
      return words === id ? id : `${words} = ${id}`;
    });
}

/** Enough other rows that a table is no longer a short list of things to find. */
export const CROWD = Array.from(
  { length: 10_000 },
  (_, i) => `Zq${i.toString(26).replace(/\d/g, (d) => 'qrstuvwxyz'[d])} Vx`,
);

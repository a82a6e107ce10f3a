import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ByteReader, ByteWriter } from '../../src/corpus/entity/bytes.ts';
import { decodeLayout, encodeLayout } from '../../src/corpus/entity/layout.ts';
import { ListReader } from '../../src/corpus/entity/list-reader.ts';
import { BLOCK_BYTES, ListWriter } from '../../src/corpus/entity/list-writer.ts';
import { ANY, entityOf, keyOf, POSITIONS, positionOf } from '../../src/corpus/entity/postings.ts';
import { segmentsOf } from '../../src/corpus/entity/segment.ts';
import { IndexFile } from '../../src/corpus/store/file.ts';
import { updateIndex } from '../../src/corpus/update.ts';
import { openTable } from '../../src/table/open.ts';
import { newClient } from '../support/client.js';
import { newFile, newFolder } from '../support/files.js';

const ascending = (values) => [...new Set(values)].sort((a, b) => a - b);

describe('what is written is read back', () => {
  test('numbers of any size, and none past the end', () => {
    const number = fc.oneof(fc.nat(300), fc.nat(), fc.maxSafeNat());
    const property = fc.property(fc.array(number), (values) => {
      const writer = new ByteWriter();
      for (const value of values) writer.write(value);
      const reader = new ByteReader(writer.take());
      expect(values.map(() => reader.read())).toEqual(values);
      expect(() => reader.read()).toThrow(RangeError);
    });
    fc.assert(property);
  });

  test('a layout, unless it is cut short', () => {
    const starts = fc.array(fc.nat(POSITIONS - 1)).map(ascending);
    const layouts = fc.record({ sentence: starts, paragraph: starts, document: starts, ids: starts });
    const property = fc.property(layouts, fc.nat(), (layout, cut) => {
      const bytes = encodeLayout(layout);
      expect(decodeLayout(bytes)).toEqual(layout);
      expect(() => decodeLayout(bytes.subarray(0, cut % bytes.length))).toThrow(RangeError);
    });
    fc.assert(property);
  });

  test('lists, by document and by entity, wherever the blocks part them', () => {
    const file = IndexFile.draft(join(newFolder(), 'lists.index'));
    onTestFinished(() => file.close());
    const key = fc.tuple(fc.oneof(fc.nat(5), fc.nat(2 ** 27 - 1)), fc.oneof(fc.nat(500), fc.nat(POSITIONS - 1)));
    const keys = fc
      .array(key, { maxLength: 600, size: 'max' })
      .map((pairs) => ascending(pairs.map((pair) => keyOf(...pair))));
    const lists = fc.sample(keys, 40);
    const byPosition = (list) => list.toSorted((a, b) => positionOf(a) - positionOf(b));
    const writer = new ListWriter(file, 1);
    for (const [i, list] of lists.entries()) {
      writer.writePlain(`t${i}`, Int32Array.from(ascending(list.map(positionOf))), byPosition(list));
      writer.writeTyped(`t${i}`, 'red', byPosition(list));
    }
    writer.close();
    file.run("INSERT INTO segments VALUES (1, 1, 0, x'')");
    expect(file.count('blocks WHERE length(bytes) = ?', BLOCK_BYTES)).toBeGreaterThan(20);

    const reader = new ListReader(file, segmentsOf(file)[0]);
    for (const [i, list] of lists.entries()) {
      const entities = ascending(list.map(entityOf));
      const wanted = new Set(entities.filter((_, at) => at % 2 === i % 2));
      expect(reader.postings(`t${i}`, 'red')).toEqual(byPosition(list));
      for (const type of [ANY, 'red']) {
        expect(reader.positions(`t${i}`, type)).toEqual(ascending(list.map(positionOf)));
        expect(reader.entities(`t${i}`, type)).toEqual(entities);
        expect(reader.entries(`t${i}`, type, [...wanted])).toEqual(list.filter((own) => wanted.has(entityOf(own))));
      }
    }
  });
});

describe('a damaged index', () => {
  const QUERY = 'SELECT x, y FROM PERSON x, FIRM y WHERE x, y:["founded"]';
  const DAMAGED = { code: 'invalid_file', message: expect.stringMatching(/copy\.index is damaged\. Delete it/) };
  const BLOBS = [
    ['blocks', 'bytes'],
    ['annotations', 'bytes'],
    ['segments', 'layout'],
  ];

  /** Gives a function that runs a call on a copy of one small index, after a change to its database. */
  async function smallIndex() {
    const folder = newFolder();
    const source = newFile('names.csv', 'name,type\nJerry Yang,PERSON\nYahoo,FIRM\n');
    const table = await openTable({ source }, { folder });
    onTestFinished(() => table.close());
    const corpus = [{ url: 'https://example.org/', title: 'A', text: 'Jerry Yang founded Yahoo. Yahoo grew.' }];
    const [sound, copy] = [join(folder, 'sound.index'), join(folder, 'copy.index')];
    const given = { folder, patterns: {}, ownTable: true, tables: async () => [table], remove: [] };
    await updateIndex(sound, { ...given, add: [newFile('corpus.jsonl', corpus)] });
    return async (change, call) => {
      copyFileSync(sound, copy);
      const database = new DatabaseSync(copy);
      database.exec(`PRAGMA synchronous = OFF; ${change(database)}`);
      database.close();
      const client = await newClient({ providers: [`local:${copy}`], table: source, cache: folder });
      return call(client).finally(() => client.close());
    };
  }

  test('with any bytes changed, answers or says that it is damaged', async () => {
    const after = await smallIndex();
    // A run of high bits is a vast count or length.
    const patch = fc.oneof(
      fc.array(fc.nat(255), { maxLength: 3 }),
      fc.nat(12).map((count) => [...Array(count).fill(255), 127]),
    );
    const cases = fc.tuple(fc.constantFrom(...BLOBS), fc.nat(), patch, fc.constantFrom('dcr', 'ecr'));
    let refused = 0;
    const property = fc.asyncProperty(cases, async ([[table, column], at, bytes, indexPlan]) => {
      const change = (database) => {
        const blob = [...database.prepare(`SELECT ${column} FROM ${table}`).all()[0][column]];
        blob.splice(at % blob.length, bytes.length || blob.length, ...bytes);
        return `UPDATE ${table} SET ${column} = x'${Buffer.from(blob).toString('hex')}'`;
      };
      await after(change, (client) => client.query(QUERY, { indexPlan, ranker: 'count' })).catch((error) => {
        expect(error).toMatchObject(DAMAGED);
        refused++;
      });
    });
    await fc.assert(property, { numRuns: 50 });
    expect(refused).toBeGreaterThan(15);
  });

  test('says so, and never "no results", when a part is zeroed, vast or gone', async () => {
    const after = await smallIndex();
    const query = (client) => client.query(QUERY, { indexPlan: 'dcr' });
    const search = (client) => client.search('Yahoo');
    expect((await after(() => '', query)).results).toHaveLength(1);
    for (const [sql, call] of [
      ["UPDATE segments SET layout = x'ffffffffff7f'", query],
      ["UPDATE annotations SET bytes = x'001900ffffffffff7f'", query],
      ['UPDATE blocks SET bytes = zeroblob(length(bytes))', query],
      ["UPDATE blocks SET bytes = x''", query],
      ['UPDATE lists SET postingBytes = 0', query],
      ['UPDATE lists SET postingBytes = 1e12', query],
      ['DELETE FROM documents', query],
      ['DELETE FROM documents', search],
      ["UPDATE documents SET marks = '{'", (client) => client.query(QUERY, { country: 'DE' })],
    ]) {
      await expect(
        after(() => sql, call),
        sql,
      ).rejects.toMatchObject(DAMAGED);
    }
  });
});

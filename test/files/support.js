import { crc32, deflateRawSync } from 'node:zlib';
import { expect } from 'vitest';
import { readRows } from '../../src/files/rows.ts';
import { newFile } from '../support/files.js';

/** Everything that reading a source gives. */
export async function readSource(source, options = {}) {
  const warnings = [];
  const rows = [];
  for await (const batch of readRows(source, { onWarning: (warning) => warnings.push(warning), ...options })) {
    for (const row of batch) rows.push(row);
  }
  return { values: rows.map((row) => row.values), lines: rows.map((row) => row.line), warnings };
}

export const read = (name, content, options) => readSource(newFile(name, content), options);

export const fault = (code, message) => ({ name: 'EntrawlError', code, message: expect.stringContaining(message) });

/** A zip archive of `{path: text}`. With `wide`, sizes and offsets are in a Zip64 field, after a time stamp. */
export function zipOf(parts, { wide } = {}) {
  const files = [];
  const directory = [];
  let offset = 0;
  for (const [path, text] of Object.entries(parts)) {
    const packed = deflateRawSync(text);
    const header = Buffer.alloc(30);
    header.write('PK\x03\x04');
    header.writeUInt16LE(path.length, 26);
    const entry = Buffer.alloc(46);
    entry.write('PK\x01\x02');
    entry.writeUInt16LE(8, 10);
    entry.writeUInt32LE(crc32(text), 16);
    entry.writeUInt32LE(packed.length, 20);
    entry.writeUInt16LE(path.length, 28);
    entry.writeUInt32LE(offset, 42);
    files.push(header, Buffer.from(path), packed);
    directory.push(entry, Buffer.from(path));
    if (wide) {
      const extra = Buffer.from(`555405000100000000${'01001000'.padEnd(40, '0')}`, 'hex');
      extra.writeUInt32LE(packed.length, 13);
      extra.writeUInt32LE(offset, 21);
      entry.fill(255, 20, 24).fill(255, 42).writeUInt16LE(extra.length, 30);
      directory.push(extra);
    }
    offset += 30 + path.length + packed.length;
  }
  const end = Buffer.alloc(22);
  end.write('PK\x05\x06');
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...files, ...directory, end]);
}

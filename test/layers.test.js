import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';

const LAYERS =
  `cli index.ts server mcp crawl evaluate client jobs plan sources fetch providers corpus rank extract table
  learn language config files text model`.split(/\s+/);

const layerOf = (path) => LAYERS.indexOf(path.split(sep)[0]);
const files = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));

function importsOf(file) {
  const code = readFileSync(join('src', file), 'utf8').replace(/^(import|export) type [^;]+;/gm, '');
  return [...code.matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(([, path]) => join(dirname(file), path));
}

test('every file is in a layer', () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
});

test('imports point down the layers, or to a plain type', () => {
  const upward = files.flatMap((file) =>
    importsOf(file).flatMap((target) => (layerOf(target) < layerOf(file) ? `${file} -> ${target}` : [])),
  );
  expect(upward).toEqual([]);
});

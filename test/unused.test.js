import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

function codeIn(...folders) {
  const files = folders.flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)));
  return files.filter((file) => /\.[cm]?[jt]s$/.test(file)).map((file) => ({ file, code: readFileSync(file, 'utf8') }));
}

const source = codeIn('src');
const tools = codeIn('test', 'bench', 'scripts');
const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const unusedIn = (files, names) =>
  names.filter((name) => !files.some(({ code }) => code.includes(`'${name}'`) || code.includes(`'${name}/`)));

test('every dependency is used', () => {
  expect(unusedIn(source, Object.keys(dependencies))).toEqual([]);
  const imported = Object.keys(devDependencies).filter((name) => !/^@(types|biomejs)\//.test(name));
  expect(unusedIn(tools, imported)).toEqual([]);
});

test('every export is named in another file', () => {
  const words = [...source, ...tools].map(({ file, code }) => ({ file, words: new Set(code.match(/\w+/g)) }));
  const unused = source.flatMap(({ file, code }) =>
    [...code.matchAll(/^export (?:async )?(?:function\*?|const|class|interface|type) (\w+)/gm)]
      .filter(([, name]) => !words.some((other) => other.file !== file && other.words.has(name)))
      .map(([, name]) => `${file}: ${name}`),
  );
  expect(unused).toEqual([]);
});

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { newFile, newFolder } from '../support/files.js';
import { finder, tableOf } from './support.js';

const FILMS = ['Zorp', 'Quax', 'Vrumm', 'Blit'].map((name) => ({ id: name, name, type: 'FILM' }));

/** Only their context tells a film from the town of the same name, so the untrained default takes both. */
const PAGES = Array.from({ length: 40 }, (_, i) => [FILMS[i % 4].name, FILMS[(i + 1) % 4].name]);
const sentence = (film, town) => `She starred in ${film} and later moved to ${town} for good.`;

const annotated = () =>
  newFile(
    'corpus.jsonl',
    PAGES.map(([film, town], i) => ({
      url: `https://example.org/${i}`,
      title: `Page ${i}`,
      text: sentence(film, town),
      mentions: [{ start: 15, end: 15 + film.length, id: film }],
    })),
  );

function dump() {
  const page = (title, text) =>
    `<page><title>${title}</title><ns>0</ns><revision><text>${text}</text></revision></page>`;
  const films = FILMS.map(({ name }) => page(name, 'A film.'));
  const actors = PAGES.map(([film, town], i) => page(`Actor ${i}`, sentence(`[[${film}]]`, `[[Town ${i}x|${town}]]`)));
  return newFile('dump.xml', `<mediawiki>${[...films, ...actors].join('\n')}</mediawiki>`);
}

async function train(corpus, rows) {
  const out = join(newFolder(), 'mentions.json');
  const table = rows ? ['--table', newFile('films.jsonl', rows)] : [];
  return { out, ...(await cli(['train', '--mentions', corpus, ...table, '--out', out, '--format', 'json'])) };
}

const LEARNT = { pages: 40, examples: 80, accuracy: { trained: 1, untrained: 0.5, alwaysTrue: 0.5 } };

test('a model learns from links which contexts are true, and extraction uses it', async () => {
  const { out, stdout } = await train(annotated(), FILMS);
  expect(JSON.parse(stdout)).toMatchObject({ ...LEARNT, warnings: [{ code: 'few_labels' }] });
  expect(JSON.parse(readFileSync(out, 'utf8'))).toMatchObject({ format: 'entrawl-model', job: 'mentions' });
  const others = ['Glorb', 'Snerk'].map((name) => ({ name, type: 'FILM' }));
  const text = sentence('Glorb', 'Snerk');
  expect(await (await finder(others))(text)).toEqual(['Glorb', 'Snerk']);
  expect(await (await finder(others, { mentionModel: out }))(text)).toEqual(['Glorb']);
  expect((await tableOf(others, { mentionModel: out })).fingerprint).not.toBe((await tableOf(others)).fingerprint);
});

test("a dump's own articles serve as the table", async () => {
  expect(JSON.parse((await train(dump())).stdout)).toMatchObject(LEARNT);
});

test.each([
  ['no table', undefined, /no MediaWiki dump, so give --table/],
  ['links to none of its rows', [{ name: 'Oslo' }], /0 true and 0 false mentions/],
])('a corpus with %s is refused', async (_, rows, message) => {
  const { code, stderr, out } = await train(annotated(), rows);
  expect([code, stderr, existsSync(out)]).toEqual([2, expect.stringMatching(message), false]);
});

test('a model for another job is refused', async () => {
  const mentionModel = newFile(
    'm.json',
    JSON.stringify({ format: 'entrawl-model', version: 1, job: 'query', weights: {} }),
  );
  await expect(tableOf(FILMS, { mentionModel })).rejects.toThrow(/a model for query, not for mentions/);
});

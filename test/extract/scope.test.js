import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Matcher } from '../../src/extract/evidence/matcher.ts';
import { parseQuery } from '../../src/language/parse.ts';

/** Every way to choose one item from each list. */
const choices = (lists) =>
  lists.reduce((all, list) => all.flatMap((some) => list.map((item) => [...some, item])), [[]]);

/** Each word is one letter. Capitals are entities, and a keyword matches its capital too. */
function contextOf(words) {
  const annotations = words.flatMap((id, i) =>
    /[A-Z]/.test(id) ? { id, name: id, types: ['t'], start: 2 * i, end: 2 * i + 1, confidence: 1, kind: 'name' } : [],
  );
  return { url: '', title: '', position: 0, text: words.join(' '), annotations };
}

function bruteForce(words, items, ordered, window) {
  const fits = (item, word) => (item === '#t' ? /[A-Z]/.test(word) : word.toLowerCase() === item);
  const narrowest = {};
  for (const places of choices(items.map((item) => [...words.keys()].filter((i) => fits(item, words[i]))))) {
    const bound = places.filter((_, i) => items[i] === '#t');
    const ids = bound.map((place) => words[place]);
    const width = Math.max(...places) - Math.min(...places) + 1;
    if (width > window || new Set(ids).size < ids.length) continue;
    if (places.some((place, i) => items[i] !== '#t' && bound.includes(place))) continue;
    if (ordered && places.some((place, i) => place <= places[i - 1])) continue;
    narrowest[ids.join('')] = Math.min(width, narrowest[ids.join('')] ?? width);
  }
  return narrowest;
}

test('the matcher finds the same tuples and smallest scopes as trying everything', () => {
  const property = fc.property(
    fc.array(fc.constantFrom(...'abczABC'), { maxLength: 14, size: 'max' }),
    fc.shuffledSubarray(['#t', '#t', 'a', 'b', 'c']).filter((items) => items.includes('#t')),
    fc.boolean(),
    fc.integer({ min: 1, max: 15 }),
    (words, items, ordered, window) => {
      const query = parseQuery(`${ordered ? 'ow' : 'uw'}${window}(${items.join(' ')})`);
      const matcher = new Matcher(query, query.predicates[0], [() => true, () => true], true);
      const found = matcher
        .match(contextOf(words))
        .map(({ mentions, width }) => [mentions.map(({ id }) => id).join(''), width]);
      expect(Object.fromEntries(found)).toEqual(bruteForce(words, items, ordered, window));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

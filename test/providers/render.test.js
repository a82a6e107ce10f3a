import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromHtml, fromMarkdown } from '../../src/providers/http/markup.ts';
import { renderQuery } from '../../src/providers/http/render.ts';
import { escapeHtml } from '../../src/text/escape.ts';

const render = (terms, ...operators) => renderQuery({ terms }, { operators });

test.each([
  ['!!g :fr <3 Panic! at the disco?', 'g fr 3 Panic at the disco'],
  ['site:example.org -word +must', 'site example.org word must'],
  ['Portland OR 97201 NOT here', 'Portland or 97201 not here'],
  ['12" vinyl~2 wild* 1..9', '12 vinyl 2 wild 1 9'],
  ["O'Brien B-52 AT&T C++ C# ada@example.org 1,000 5%", "O'Brien B-52 AT&T C++ C# ada@example.org 1,000 5%"],
  ['Zoë हिन्दी 東京 ORNAMENT', 'Zoë हिन्दी 東京 ORNAMENT'],
])('%s stays text', (text, rendered) => {
  expect(render([{ text }], 'phrase', 'or')).toBe(rendered);
});

test('a provider gets only the operators that it has', () => {
  const terms = [
    { text: 'Ada Lovelace', exact: true },
    { text: 'car', alternatives: ['motor car', 'auto', '!', 'car'] },
  ];
  expect(render(terms, 'phrase', 'or')).toBe('"Ada Lovelace" (car OR "motor car" OR auto)');
  expect(render(terms, 'or')).toBe('Ada Lovelace (car OR (motor car) OR auto)');
  expect(render(terms, 'phrase')).toBe('"Ada Lovelace" car');
  expect(render(terms)).toBe('Ada Lovelace car');
});

test('a query without a word is refused before it is paid for', () => {
  expect(() => render([{ text: '!!! ""' }])).toThrow(expect.objectContaining({ code: 'query_rejected' }));
});

test('rendering loses no letter or digit', () => {
  const letters = (text) => text.replace(/[^\p{L}\p{N}]/gu, '').replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      expect(letters(render([{ text: `${text} a` }]))).toBe(letters(`${text} a`));
    }),
  );
});

test('HTML becomes its text, without gluing blocks or splitting words', () => {
  expect(fromHtml('<p>New</p><p>Y<b>ork</b><script>x=1</script>&#x27;s &euro;</p>').replace(/\s+/g, ' ')).toBe(
    " New York 's € ",
  );
  expect(fromHtml('if a<b and List<String> then')).toBe('if a<b and List<String> then');
  fc.assert(fc.property(fc.string(), (text) => fromHtml(escapeHtml(text)) === text));
});

test('Markdown keeps its words', () => {
  expect(fromMarkdown('# C# ![logo](a.png)in [**Ada**](https://example.org/Ada_(language)), 2 * 3')).toBe(
    'C# in Ada, 2 * 3',
  );
});

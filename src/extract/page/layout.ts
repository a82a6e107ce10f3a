// A walk leaves these marks in the text where a browser would break it, and `laidOut` resolves them in one pass.
export const LINE = '\u0001';
export const BREAK = '\u0002';
const PARAGRAPH = '\u0003';

const each = (names: string, gap: string): [string, string][] => names.split(' ').map((name) => [name, gap]);

/** What parts an element from its neighbours. Any other is inline, and may stand within a word. */
export const GAPS: ReadonlyMap<string, string> = new Map([
  ...each('p h1 h2 h3 h4 h5 h6 hr pre blockquote ul ol dl menu table figure address form fieldset', PARAGRAPH),
  ...each('main article section aside nav header footer details dialog hgroup search', PARAGRAPH),
  ...each('div center li dt dd tr td th caption figcaption legend summary noframes noscript marquee body', LINE),
  ...each('img input button select option textarea label iframe object embed svg video audio canvas', ' '),
]);

/** Every run of spaces and control characters but a lone space, which needs no work. */
const GAP = /[\s\p{Cc}]{2,}|[^\S ]|\p{Cc}/gu;
const INVISIBLE = /[\u00ad\u200b]/g;

function gapFor(run: string): string {
  const firstBreak = run.indexOf(BREAK);
  if (run.includes(PARAGRAPH) || firstBreak !== run.lastIndexOf(BREAK)) return '\n\n';
  return firstBreak >= 0 || run.includes(LINE) ? '\n' : ' ';
}

/** Marked text with single spaces, a line break after each block, and a blank line after each paragraph. */
export function laidOut(marked: string): string {
  return marked.replace(INVISIBLE, '').replace(GAP, gapFor).trim();
}

export function oneLine(text: string): string {
  return text.replace(INVISIBLE, '').replace(GAP, ' ').trim();
}

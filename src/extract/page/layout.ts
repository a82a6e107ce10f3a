import { MAX_FIELD_LENGTH } from './limits.js';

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

/** Control characters and soft breaks. `\p{Cc}` needs Unicode mode, in which a very long run overflows the stack. */
const UNSEEN = '\\0-\\x1f\\x7f-\\x9f\\u00ad\\u200b';
/** Every run of those and of spaces but a lone space, which needs no work. */
const GAP = new RegExp(`[\\s${UNSEEN}]{2,}|[^\\S ]|[${UNSEEN}]`, 'g');
const INVISIBLE = /^[\u00ad\u200b]+$/;

function gapFor(run: string): string {
  const firstBreak = run.indexOf(BREAK);
  if (run.includes(PARAGRAPH) || firstBreak !== run.lastIndexOf(BREAK)) return '\n\n';
  if (firstBreak >= 0 || run.includes(LINE)) return '\n';
  return INVISIBLE.test(run) ? '' : ' ';
}

/**
 * Marked text with single spaces, a line break after each block, and a blank line after each paragraph. The `places`,
 * which are in order, are moved to where they stand in the result.
 */
export function laidOut(marked: string, places: readonly { offset: number }[] = []): string {
  let next = 0;
  let removed = 0;
  const text = marked.replace(GAP, (run, start: number) => {
    for (let place = places[next]; place && place.offset <= start + run.length; place = places[++next]) {
      place.offset = Math.min(place.offset, start) - removed;
    }
    const gap = gapFor(run);
    removed += run.length - gap.length;
    return gap;
  });
  const result = text.trim();
  const leading = text.length - text.trimStart().length;
  places.forEach((place, index) => {
    const offset = place.offset - (index < next ? 0 : removed) - leading;
    place.offset = Math.max(0, Math.min(offset, result.length));
  });
  return result;
}

export function oneLine(text: string): string {
  return laidOut(text).replace(/\n+/g, ' ');
}

/** A title, a description, the keywords or a heading: on one line, and cut at its limit. */
export function fieldText(text = ''): string {
  return oneLine(text).slice(0, MAX_FIELD_LENGTH);
}

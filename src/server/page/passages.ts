import { groupBy } from '../../model/collections.js';
import type { Evidence } from '../../model/results.js';
import { type Child, h, link } from './dom.js';

/** Characters kept on each side of the spans that counted. */
const MARGIN = 90;

interface Span {
  start: number;
  end: number;
}

/** The text with each span wrapped. Of spans that overlap, the first is kept. */
export function withSpans<Item extends Span>(
  text: string,
  spans: readonly Item[],
  wrap: (words: string, span: Item) => Child,
): Child[] {
  const parts: Child[] = [];
  let at = 0;
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    if (span.start < at || span.start === span.end) continue;
    parts.push(text.slice(at, span.start), wrap(text.slice(span.start, span.end), span));
    at = span.end;
  }
  return [...parts, text.slice(at)];
}

/** Shortens the text before the first mark and after the last, between words. */
function trimmed(parts: Child[]): Child[] {
  const [first, last] = [parts[0] as string, parts.at(-1) as string];
  if (parts.length === 1) return parts;
  const lead = first.length > MARGIN ? `… ${first.slice(-MARGIN).replace(/^\S*\s/, '')}` : first;
  const tail = last.length > MARGIN ? `${last.slice(0, MARGIN).replace(/\s\S*$/, '')} …` : last;
  return [lead, ...parts.slice(1, -1), tail];
}

export const shownUrl = (url: string): string => url.replace(/^https?:\/\/(www\.)?/i, '');

const labelOf = ({ attribute, predicate }: Evidence): string | undefined => attribute ?? predicate;

function passage(same: readonly Evidence[], cites: boolean): HTMLElement {
  const { text, url } = same[0]!;
  const labels = [...new Set(same.flatMap((item) => labelOf(item) ?? []))];
  const marked = withSpans(text, same, (words, item) => h('mark', { title: labelOf(item) }, words));
  const caption = [
    labels.length > 0 && h('span', { class: 'label' }, labels.join(', ')),
    cites && link(url, shownUrl(url)),
  ];
  return h('figure', {}, h('blockquote', { dir: 'auto' }, trimmed(marked)), h('figcaption', {}, caption));
}

/** Each passage once, with all its spans marked. `telling` has those that are the first to support something. */
export function passages(
  evidence: readonly Evidence[],
  cites: boolean,
): { telling: HTMLElement[]; others: HTMLElement[] } {
  const firsts = new Set([...groupBy(evidence, labelOf).values()].map(([first]) => first));
  const groups = [...groupBy(evidence, ({ url, text }) => `${url} ${text}`).values()];
  const tells = (same: readonly Evidence[]): boolean => same.some((item) => firsts.has(item));
  return {
    telling: groups.filter(tells).map((same) => passage(same, cites)),
    others: groups.filter((same) => !tells(same)).map((same) => passage(same, cites)),
  };
}

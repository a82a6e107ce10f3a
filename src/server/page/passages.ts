import type { Evidence } from '../../model/results.js';
import { type Child, h, link } from './dom.js';

/** Characters kept on each side of the spans that counted. */
const MARGIN = 90;
/** Characters on each side of a span that two passages must share to be the same place. */
const OVERLAP = 12;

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
  const labels = [...new Set(same.toSorted((a, b) => a.start - b.start).flatMap((item) => labelOf(item) ?? []))];
  const marked = withSpans(text, same, (words, item) => h('mark', { title: labelOf(item) }, words));
  const caption = [
    labels.length > 0 && h('span', { class: 'label' }, labels.join(', ')),
    cites && link(url, shownUrl(url)),
  ];
  return h('figure', {}, h('blockquote', { dir: 'auto' }, trimmed(marked)), h('figcaption', {}, caption));
}

/** The evidence as a span of another passage of its page, if that one has the same words round it. */
function placedIn(other: Evidence, item: Evidence): Evidence | undefined {
  const from = Math.max(0, item.start - OVERLAP);
  const at = other.url === item.url ? other.text.indexOf(item.text.slice(from, item.end + OVERLAP)) : -1;
  return at < 0 ? undefined : { ...item, text: other.text, start: at + item.start - from, end: at + item.end - from };
}

/** Passages are windows round their spans, so those of neighbouring spans overlap, and read better as one. */
function byPassage(evidence: readonly Evidence[]): Evidence[][] {
  const groups: Evidence[][] = [];
  for (const item of evidence) {
    const group = groups.find(([first]) => placedIn(first!, item));
    if (group) group.push(placedIn(group[0]!, item)!);
    else groups.push([item]);
  }
  return groups;
}

/** Each passage once, with all its spans marked. `telling` has those that are the first to support something. */
export function passages(
  evidence: readonly Evidence[],
  cites: boolean,
): { telling: HTMLElement[]; others: HTMLElement[] } {
  const sorted = { telling: [] as HTMLElement[], others: [] as HTMLElement[] };
  const supported = new Set<string | undefined>();
  for (const same of byPassage(evidence)) {
    const { size } = supported;
    for (const item of same) supported.add(labelOf(item));
    sorted[supported.size > size ? 'telling' : 'others'].push(passage(same, cites));
  }
  return sorted;
}

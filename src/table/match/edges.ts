// Punctuation at the edge of a name, which tokens leave out: "Yahoo!", "Macy's", "Apple Inc.", "C++", ".NET".
import type { Span } from '../../text/sentences.js';
import { tokenize } from '../../text/tokens.js';

export interface Edges {
  lead: string;
  trail: string;
  /** The terms between them, joined by spaces. */
  key: string;
}

export function edgesOf(name: string): Edges {
  const tokens = tokenize(name);
  const key = tokens.map(({ term }) => term).join(' ');
  return { lead: name.slice(0, tokens[0]?.start), trail: name.slice(tokens.at(-1)?.end), key };
}

const plain = (text: string): string => text.replaceAll('’', "'").toLowerCase();

/** The span with each edge that the text has too. */
export function widened(text: string, { start, end }: Span, { lead, trail }: Edges): Span {
  const hasLead = start >= lead.length && plain(text.slice(start - lead.length, start)) === plain(lead);
  const hasTrail = plain(text.slice(end, end + trail.length)) === plain(trail);
  return { start: hasLead ? start - lead.length : start, end: hasTrail ? end + trail.length : end };
}

const TRAILING_SIGN = /^[+#]/;

/** Whether an edge makes the name what it is: "C" is not "C++". */
export function hasSign({ lead, trail }: Edges): boolean {
  return lead === '.' || TRAILING_SIGN.test(trail);
}

export function lacksSign(text: string, span: Span, edges: Edges): boolean {
  const { start, end } = widened(text, span, edges);
  return TRAILING_SIGN.test(edges.trail) ? end === span.end : start === span.start;
}

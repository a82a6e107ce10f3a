import type { CorpusDocument, Page } from '../../model/page.js';
import type { Hit } from '../../model/session.js';
import type { Annotator } from '../annotate.js';
import type { Referent } from '../annotations/lexicon.js';
import { contextsOf } from './contexts.js';
import type { Match } from './match.js';
import type { Matcher } from './matcher.js';
import { Words } from './words.js';

/** A search result as one text, which starts with its title. */
export interface ResultDocument extends CorpusDocument {
  /** The number that the first sentence after the title has on its page. */
  firstPosition: number;
}

/** What a search result says that bears on a query. */
export interface Reading {
  subject?: Referent;
  /** The ids of all that it mentions. */
  entities: ReadonlySet<string>;
  /** For each predicate: its evidence, and whether each of its phrases occurs at all. */
  matches: Match[][];
  phrases: boolean[][];
}

/** A snippet may come from anywhere on its page, so it is not trusted as an opening sentence is. */
const SNIPPET_POSITION = 10;

export function snippetDocument({ url, title, snippet }: Hit): ResultDocument {
  return { url, title, text: `${title}\n${snippet}`, firstPosition: SNIPPET_POSITION };
}

/** Where an engine left out some of the page, however much. */
const ELLIPSIS = /\.\.\.|…/;

/**
 * Whether a snippet's match is only an accident of how the snippet was put together. Its pieces may be far apart on the
 * page, which a window or a paragraph must not span; and a page that has every part, but no match, shows that they are.
 */
export function isSpliced(match: Match, matcher: Matcher, page: Reading | undefined, predicate: number): boolean {
  if (matcher.size !== 'paragraph' && matcher.predicate.window === undefined) return false;
  if (ELLIPSIS.test(match.context.text.slice(match.start, match.end))) return true;
  if (!page) return false;
  return page.phrases[predicate]!.every(Boolean) && match.mentions.every(({ id }) => page.entities.has(id));
}

export function webDocument({ title, body, anchors = [] }: Page, hit: Hit): ResultDocument {
  const heading = title || hit.title;
  const lead = body.startsWith(`${heading}\n`) ? '' : `${heading}\n`;
  return {
    url: hit.url,
    title: heading,
    text: lead + body,
    anchors: anchors.map(({ url, offset }) => ({ url, offset: lead.length + offset })),
    firstPosition: 0,
  };
}

export function readEvidence(document: ResultDocument, annotator: Annotator, matchers: readonly Matcher[]): Reading {
  const annotated = annotator.annotate(document);
  const words = new Words(document.text);
  const occurrences = matchers.map(({ forms }) => forms.map((ways) => words.occurrences(ways)));
  const matches = matchers.map((matcher, p) => {
    const starts = occurrences[p]!.map((found) => found.map(({ from }) => words.starts[from]!));
    return contextsOf(annotated, matcher.size, starts).flatMap((context) =>
      matcher.match({ ...context, position: document.firstPosition + Math.max(0, context.position - 1) }),
    );
  });
  return {
    subject: annotated.annotations.find(({ id }) => id === annotated.subject),
    entities: new Set(annotated.annotations.map(({ id }) => id)),
    matches,
    phrases: occurrences.map((ofPredicate) => ofPredicate.map((found) => found.length > 0)),
  };
}
